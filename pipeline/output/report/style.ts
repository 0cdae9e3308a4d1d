import { TONES } from "../manifest/palette.js";
import { Markup } from "../markup.js";

const MUTED = "#52606d";
const RULE = "#d9dee3";

/** Every character but letters and digits as an escape, so that no text can end the string or the style. */
const cssString = (text: string): string =>
  `"${text.replace(/[^\p{L}\p{N} ]/gu, (character) => `\\${character.codePointAt(0)?.toString(16).padStart(6, "0")} `)}"`;

/** `footer` stands on every printed page, beside its number. */
export function styleSheet(footer: string): Markup {
  return new Markup(`
@page { size: A4; margin: 16mm 15mm 18mm;
  @bottom-left { content: ${cssString(footer)}; font: 7.5pt Arial, sans-serif; color: ${MUTED} }
  @bottom-right { content: "Page " counter(page) " of " counter(pages); font: 7.5pt Arial, sans-serif; color: ${MUTED}; white-space: nowrap } }
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact }
body { margin: 0; font: 9.5pt/1.4 Arial, "Liberation Sans", Helvetica, sans-serif; color: ${TONES.ink}; overflow-wrap: break-word }
@media screen { html { background: #e9edf1 } body { max-width: 210mm; margin: 8mm auto; padding: 15mm; background: white }
  .analysis { margin-top: 14mm } }
@media screen and (max-width: 700px) { body { margin: 0; padding: 4mm } .data { display: block; overflow-x: auto } }
h1, h2, h3, h4, h5, .keep, .constants, figcaption:first-child, .has-reason { break-after: avoid }
h1 { margin: 0; font-size: 20pt; line-height: 1.15 }
h2 { margin: 7mm 0 3mm; padding-bottom: 1.5mm; border-bottom: 1.5px solid; font-size: 13.5pt; line-height: 1.25 }
h3 { margin: 5.5mm 0 1.5mm; font-size: 11pt }
h3 small { margin-left: 2mm; font-size: 8pt; font-weight: normal; color: ${MUTED} }
h4 { margin: 4mm 0 1.5mm; font-size: 10pt }
h5, caption, figure > figcaption:first-child { margin: 3mm 0 1mm; font-size: 8.5pt; font-weight: bold; text-align: left }
p, ul { margin: 1.5mm 0 } ul { padding-left: 5mm } li { margin: .6mm 0; break-inside: avoid }
a { color: inherit; font-weight: bold; text-decoration: none }
code, .hash { font-family: "Liberation Mono", Consolas, Menlo, monospace; font-size: .92em }
.kind { margin: 0 0 1mm; font-size: 9pt; letter-spacing: .08em; text-transform: uppercase; color: ${MUTED} }
.note, .small { font-size: 8pt } .note { color: ${MUTED} }
.analysis { break-before: page } .analysis > h2 { margin-top: 0 }
h2 .badge, h4 .badge { margin-left: 2mm; vertical-align: 1px } h2 .badge { font-size: 10pt }
.exceeds { --tone: ${TONES.exceeds}; --text: #a8340f; --tint: #fbece7; --sign: "▲" }
.not-assessed { --tone: ${TONES["not-assessed"]}; --text: #7d5800; --tint: #fdf5e0; --sign: "◆" }
.clear { --tone: ${TONES.clear}; --text: #005c90; --tint: #e6f1f8; --sign: "●" }
.none { --tone: ${TONES.neutral}; --text: ${MUTED}; --tint: #f1f3f5; --sign: "○" }
.badge { font-weight: bold; color: var(--text); white-space: nowrap }
.badge::before { content: var(--sign); margin-right: .35em; font-size: .85em; color: var(--tone) }
.verdict { display: flex; gap: 5mm; align-items: baseline; padding: 3mm 4mm; border-left: 4px solid var(--tone); background: var(--tint); font-size: 11pt }
.verdict .badge { font-size: 14pt }
.synthetic { padding: 2mm 4mm; border: 1px dashed ${MUTED}; font-weight: bold }
.warnings { padding: 1.5mm 3mm 1.5mm 7mm; border-left: 3px solid ${RULE}; background: #f6f7f9; font-size: 8.5pt }
.doubts, .accepted { margin: 1.5mm 0; padding: .3mm 4mm; border-left: 4px solid ${TONES["not-assessed"]}; font-size: 8.5pt; break-inside: avoid }
.doubts { background: #fdf8ea } .accepted { border-color: ${TONES.ink}; background: #f1f3f5 }
.doubt { margin: 1mm 0 0; padding-left: 2mm; border-left: 2px solid ${TONES["not-assessed"]}; color: ${TONES.ink} }
.doubt code, .doubts code { white-space: nowrap }
.acceptance { font-size: 8pt; font-weight: normal; white-space: normal } td .acceptance { display: block; min-width: 36mm }
.marker { display: inline-block; min-width: 4.4mm; border-radius: 1mm; background: ${TONES.ink}; color: white; font-size: 8pt; line-height: 4.4mm; text-align: center }
table { width: 100%; margin: 1.5mm 0 3mm; border-collapse: collapse; font-size: 7.75pt; line-height: 1.25; font-variant-numeric: tabular-nums }
table.narrow { width: auto; min-width: 50% } .unbroken, tr, figure, .abreast, .facts table { break-inside: avoid }
th, td { padding: .65mm 1.2mm; border-bottom: .5px solid ${RULE}; text-align: left; vertical-align: top }
th { border-bottom: 1px solid; vertical-align: bottom } th small { display: block; font-size: 1em; font-weight: normal; color: ${MUTED} }
.data td { white-space: nowrap } .data .wraps, .data .reason td { white-space: normal; overflow-wrap: anywhere } .data td.wraps { min-width: 30mm }
.long { font-size: 7.25pt; line-height: 1.1 } .long td { padding-block: .12mm; border: 0 } .long tr:nth-child(even) td { background: #f1f3f5 }
.number { text-align: right } td.number, .role, .unit { white-space: nowrap }
.has-reason td { padding-bottom: 0; border-bottom: 0 } .reason td { padding-top: .2mm; color: ${MUTED} }
.verdicts { margin-top: 3mm; font-size: 8.5pt } .verdicts .has-reason td { padding-top: 1.5mm } .verdicts .reason td { padding-bottom: 1.5mm; font-size: 8pt }
.data .hash { font-size: 6.5pt; line-height: 1.5; white-space: nowrap }
.constants { font-size: 8pt; margin-top: 3mm } .constants span { margin-right: 3mm }
.abreast { display: flex; gap: 4mm; align-items: start } .abreast table { flex: 1; width: auto; min-width: 0 }
.facts { display: grid; grid-template-columns: 1fr 1fr; gap: 0 7mm; align-items: start } .facts > * { min-width: 0 }
.settings { font-size: 8pt } .settings span { display: inline-block; margin-right: 3mm; overflow-wrap: anywhere } .settings code { color: ${MUTED} }
.facts table { margin-top: 0 } .facts td { padding-block: .45mm }
.unit { width: 1%; color: ${MUTED} } .words { text-align: right } .prose { overflow-wrap: anywhere } .prose span { color: ${MUTED} } .total td { font-weight: bold }
figure { margin: 2mm 0 } figure > svg { display: block; width: 100%; height: auto }
.map text { font-size: 10px; fill: ${TONES.ink} }
.map .label { stroke: white; stroke-width: 2.5px; stroke-linejoin: round; paint-order: stroke }
.map .country { font-size: 11px; letter-spacing: .08em; fill: ${MUTED} }
.map .tick { fill: ${MUTED} } .map .number { font-weight: bold; fill: white }
.legend { margin: 1.5mm 0; font-size: 8pt } .legend > div { display: inline-block; margin: .4mm 4mm .4mm 0 }
.legend .entry { display: inline-block; margin-right: 3mm } .legend b { margin-right: 2mm }
.legend svg { margin-right: 1mm; vertical-align: -2px } .legend i { color: ${MUTED} }
`);
}
