import type { Mark } from "./chart.js";
import { TONES } from "./palette.js";

// Text cannot be measured outside a browser, so a letter's width is a generous average.
const PX = { perLetter: 6.2, swatch: 22, gap: 12, row: 16 };

export function svgElement(
  document: Document,
  tag: string,
  attributes: Record<string, string | number>,
): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}

/** The ground is solid; any other band lets it show through. */
export function bandOpacity({ tone }: Mark): number {
  return tone === "terrain" || tone === "sea" || tone === "coast" ? 1 : 0.22;
}

/** One entry for each label, in as many rows as the width needs. */
export function chartLegend(
  document: Document,
  marks: readonly Mark[],
  width: number,
): { element: SVGElement; height: number } {
  const element = svgElement(document, "g", { "aria-label": "legend", "text-anchor": "start" });
  const seen = new Set<string>();
  let [x, y] = [0, PX.row / 2];
  for (const mark of marks) {
    if (!mark.label || seen.has(mark.label)) continue;
    seen.add(mark.label);
    const needed = PX.swatch + Math.ceil(mark.label.length * PX.perLetter);
    if (x > 0 && x + needed > width) [x, y] = [0, y + PX.row];
    const text = svgElement(document, "text", { x: x + PX.swatch, y: y + 4 });
    text.textContent = mark.label;
    element.append(swatch(document, mark, x + 2, y), text);
    x += needed + PX.gap;
  }
  return { element, height: seen.size === 0 ? 0 : y + PX.row / 2 + 2 };
}

function swatch(document: Document, mark: Mark, x: number, y: number): SVGElement {
  const colour = TONES[mark.tone];
  if (mark.draw === "band") {
    const opacity = bandOpacity(mark);
    return svgElement(document, "rect", { x, y: y - 5, width: 16, height: 10, fill: colour, opacity });
  }
  if (mark.draw === "dots" || mark.draw === "note") {
    return svgElement(document, "circle", { cx: x + 8, cy: y, r: 3.5, fill: colour });
  }
  const dashes = mark.dashed ? "5 3" : "none";
  const stroke = { stroke: colour, "stroke-width": 2, "stroke-dasharray": dashes };
  return svgElement(document, "path", { d: `M${x},${y}h16`, ...stroke });
}
