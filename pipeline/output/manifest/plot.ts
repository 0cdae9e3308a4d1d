import * as Plot from "@observablehq/plot";
import type { Axis, Chart, Mark } from "./chart.js";
import { formatNumber } from "./format.js";
import { TONES } from "./palette.js";
import { bandOpacity, chartLegend, svgElement } from "./plot-legend.js";

export interface PlotOptions {
  /** Needed outside a browser. */
  readonly document?: Document;
  readonly width?: number;
  /** Without the legend, which adds its rows below. */
  readonly height?: number;
}

const MARGIN = { top: 22, right: 14, bottom: 38, left: 44 };
const NOTE_PX = { perLetter: 6, line: 13 };

/** One self-contained SVG element with its legend. The title is only its accessible name: show it beside it. */
export function plotChart(chart: Chart, options: PlotOptions = {}): SVGSVGElement {
  const { document = globalThis.document, width = 640, height = 300 } = options;
  const legend = chartLegend(document, chart.marks, width);
  const clip = clipToFrame(document);
  const svg = Plot.plot({
    document,
    width,
    height: height + legend.height,
    marginTop: MARGIN.top,
    marginRight: MARGIN.right,
    marginBottom: MARGIN.bottom + legend.height,
    marginLeft: MARGIN.left,
    className: "chart",
    ariaLabel: chart.title,
    x: { ...scale(chart.x, width / 70), labelAnchor: "center", labelOffset: 33 },
    y: { ...scale(chart.y, height / 45), nice: chart.y.domain === undefined },
    marks: [
      Plot.frame({ stroke: "#cbd2d9" }),
      ...chart.marks.map((mark) => plotMark(mark, chart, clip)),
      notes(chart.marks),
    ],
  }) as SVGSVGElement;
  // As an attribute: Plot would assign to `style`, which only a browser's DOM allows.
  svg.setAttribute("style", `font-size:11px;font-family:inherit;color:${TONES.ink};background:none`);
  svg.setAttribute("role", "img");
  legend.element.setAttribute("transform", `translate(0,${height + 2})`);
  svg.append(legend.element);
  return svg;
}

function scale({ label, log, domain }: Axis, ticks: number): Plot.ScaleOptions {
  const common = { label, labelArrow: "none", domain, grid: true, ticks } as const;
  if (!log) return { ...common, type: "linear", tickFormat: (value: number) => formatNumber(value, 6) };
  // A specifier, unlike a function, lets the scale leave its minor ticks unlabelled.
  return { ...common, type: "log", tickFormat: "~g" };
}

function plotMark(mark: Mark, chart: Chart, render: Plot.RenderFunction): Plot.Markish {
  const colour = TONES[mark.tone];
  const stroke = {
    stroke: colour,
    strokeWidth: 1.5,
    strokeDasharray: mark.dashed ? "5 4" : undefined,
    render,
  };
  const [x, y] = [chart.x, chart.y].map(
    ({ log }) =>
      (values: readonly (number | null | undefined)[]) =>
        values.map((value) => (typeof value === "number" && (!log || value > 0) ? value : NaN)),
  );
  switch (mark.draw) {
    case "line":
      return Plot.line(mark.x, { x: x(mark.x), y: y(mark.y), ...stroke });
    case "dots": {
      const r = mark.x.length > 100 ? 1.8 : 3.5;
      return Plot.dot(mark.x, { x: x(mark.x), y: y(mark.y), fill: colour, r });
    }
    case "band": {
      const fillOpacity = bandOpacity(mark);
      return Plot.area(mark.x, {
        x1: x(mark.x),
        y1: y(mark.y0),
        y2: y(mark.y),
        fill: colour,
        fillOpacity,
        render,
      });
    }
    case "rule":
      return [
        mark.x === undefined ? null : Plot.ruleX(x([mark.x]), stroke),
        mark.y === undefined ? null : Plot.ruleY(y([mark.y]), stroke),
      ];
    case "note":
      return Plot.dot([[mark.x, mark.y]], { fill: colour, r: 2.5 });
  }
}

/** The notes' texts, kept inside the frame and moved apart where they would collide. */
function notes(marks: readonly Mark[]): Plot.Markish {
  const all = marks.filter((mark) => mark.draw === "note");
  const render: Plot.RenderFunction = (index, scales, values, frame, context, next) => {
    const [x, y] = [Array.from<number>(values.x ?? []), Array.from<number>(values.y ?? [])];
    const half = all.map((note) => (note.text.length * NOTE_PX.perLetter) / 2 + 3);
    index.forEach((i, placed) => {
      x[i] = Math.min(Math.max(x[i], frame.marginLeft + half[i]), frame.width - frame.marginRight - half[i]);
      const at = y[i];
      const isFree = (tried: number): boolean =>
        tried > frame.marginTop + 5 &&
        index
          .slice(0, placed)
          .every((j) => Math.abs(x[i] - x[j]) > half[i] + half[j] || Math.abs(tried - y[j]) >= NOTE_PX.line);
      y[i] = [-10, -24, 12, 26, -38, 40].map((shift) => at + shift).find(isFree) ?? at + 12;
    });
    return next?.(index, scales, Object.assign({}, values, { x, y }), frame, context) ?? null;
  };
  if (all.length === 0) return null;
  return Plot.text(all, { x: "x", y: "y", text: "text", fill: TONES.ink, stroke: "white", render });
}

/** A nested viewport clips without the numbered ids that would make two runs' reports differ. */
function clipToFrame(document: Document): Plot.RenderFunction {
  return (index, scales, values, frame, context, next) => {
    const [x, y] = [frame.marginLeft, frame.marginTop];
    const [width, height] = [frame.width - x - frame.marginRight, frame.height - y - frame.marginBottom];
    const viewport = svgElement(document, "svg", {
      x,
      y,
      width,
      height,
      viewBox: `${x} ${y} ${width} ${height}`,
    });
    const drawn = next?.(index, scales, values, frame, context);
    if (drawn) viewport.append(drawn);
    return viewport;
  };
}
