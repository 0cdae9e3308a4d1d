import type { Map as MapLibre } from "maplibre-gl";
import { qualified } from "../../pipeline/output/manifest/doubts.js";
import { STATUS_LABELS } from "../../pipeline/output/manifest/format.js";
import type { Layer, VectorStyle } from "../../pipeline/output/manifest/layer.js";
import { layerEntries } from "../../pipeline/output/manifest/legend.js";
import { TONES } from "../../pipeline/output/manifest/palette.js";
import { seesMissingTerrain } from "../state/cursor.js";
import { allLayers, analysis, manifest, shown } from "../state/view.js";

const PX = { legend: 300, margin: 14, line: 17 };

interface Line {
  readonly text: string;
  readonly bold?: boolean;
  readonly swatch?: { readonly colour: string; readonly style?: VectorStyle };
  readonly colour?: string;
  readonly spaced?: boolean;
}

function layerLines(layer: Layer): Line[] {
  const colouring = layer.kind === "vector" ? layer.style.colour : layer.colour;
  const style = layer.kind === "vector" ? layer.style : undefined;
  const entries = layerEntries(layer).map(({ label, colour }) => ({
    text: label,
    swatch: { colour, style },
  }));
  const note = layer.note === undefined ? [] : [{ text: layer.note, colour: "#52606d" }];
  if (colouring.by === "tone") return [{ ...entries[0], bold: true, spaced: true }, ...note];
  return [{ text: layer.title, bold: true, spaced: true }, ...entries, ...note];
}

/** A picture travels without its page, so it carries the verdict, the cautions and the legend. */
function captionLines(): Line[] {
  const { name, synthetic, tool } = manifest();
  const entry = analysis.value;
  const verdict = entry?.verdict ? `: ${STATUS_LABELS[entry.verdict].toLowerCase()}` : "";
  const credits = document.querySelector(".maplibregl-ctrl-attrib-inner")?.textContent ?? "";
  const layers = allLayers.value.filter(({ path }) => shown.value.has(path)).toReversed();
  return [
    { text: name, bold: true },
    ...(entry ? [{ text: qualified(entry.title + verdict, entry) }] : []),
    ...(synthetic ? [{ text: "Synthetic data", bold: true, colour: "#8a5a00" }] : []),
    ...layers.flatMap(layerLines),
    ...(seesMissingTerrain.value ? [{ text: "Hatched land has no terrain data.", spaced: true }] : []),
    { text: `${tool.name} ${tool.version} ${credits}`, colour: "#52606d", spaced: true },
  ];
}

function drawSwatch(
  context: CanvasRenderingContext2D,
  { colour, style }: NonNullable<Line["swatch"]>,
  x: number,
  y: number,
): void {
  context.save();
  context.fillStyle = context.strokeStyle = colour;
  context.lineWidth = style?.draw === "line" ? 2.5 : 1.2;
  context.setLineDash(style?.dashed ? [5, 3] : []);
  const shape = { point: "m8 0a5 5 0 1 0 .01 0", line: "m0 5h16", area: "h16v10h-16z" }[
    style?.draw ?? "area"
  ];
  const path = new Path2D(`M${x} ${y}${shape}`);
  context.stroke(path);
  context.globalAlpha = style?.draw === "area" ? 0.25 : 1;
  context.fill(path);
  context.restore();
}

/** Writes the lines from the top of a column, wrapping them, and returns the height that they took. */
function write(context: CanvasRenderingContext2D, lines: readonly Line[], left: number): number {
  let y = PX.margin;
  for (const { text, bold, swatch, colour = TONES.ink, spaced } of lines) {
    y += spaced ? 8 : 0;
    context.font = `${bold ? 600 : 400} 12px ${getComputedStyle(document.body).fontFamily}`;
    if (swatch) drawSwatch(context, swatch, left + PX.margin, y + 3);
    context.fillStyle = colour;
    const indent = PX.margin + (swatch ? 23 : 0);
    const room = PX.legend - indent - PX.margin;
    const rows = [""];
    for (const word of text.split(" ")) {
      const row = rows[rows.length - 1];
      if (row !== "" && context.measureText(row + word).width > room) rows.push("");
      rows[rows.length - 1] += `${word} `;
    }
    for (const row of rows) context.fillText(row, left + indent, (y += PX.line) - 5, room);
  }
  return y + PX.margin;
}

function drawScale(context: CanvasRenderingContext2D, map: MapLibre, bottom: number): void {
  const bar = map.getContainer().querySelector<HTMLElement>(".maplibregl-ctrl-scale");
  if (!bar) return;
  const length = parseFloat(bar.style.width);
  context.fillStyle = "rgba(255,255,255,0.85)";
  context.fillRect(8, bottom - 36, length + 12, 28);
  context.fillStyle = TONES.ink;
  context.fillRect(14, bottom - 16, length, 3);
  context.fillText(bar.textContent, 14, bottom - 21);
}

export async function savePicture(map: MapLibre): Promise<void> {
  const canvas = document.createElement("canvas");
  const context = canvas.getContext("2d");
  if (!context) throw new Error("This browser cannot make a picture of the map.");
  const lines = captionLines();
  const { clientWidth: width, clientHeight: height } = map.getCanvas();
  const fullHeight = Math.max(height, write(context, lines, 0));
  const ratio = map.getPixelRatio();
  [canvas.width, canvas.height] = [(width + PX.legend) * ratio, fullHeight * ratio];
  context.scale(ratio, ratio);
  context.fillStyle = "#fff";
  context.fillRect(0, 0, width + PX.legend, fullHeight);
  // WebGL keeps a frame only until the browser shows it, so it is copied in the turn in which it is drawn.
  map.redraw();
  context.drawImage(map.getCanvas(), 0, 0, width, height);
  write(context, lines, width);
  drawScale(context, map, height);
  const picture = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!picture) throw new Error("The picture of the map is too large for this browser.");
  const link = document.createElement("a");
  link.href = URL.createObjectURL(picture);
  link.download = `${analysis.value?.id ?? "map"}.png`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
