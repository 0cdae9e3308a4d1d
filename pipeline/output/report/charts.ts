import type { Chart } from "../manifest/chart.js";
import { Markup, markup } from "../markup.js";

/** Of an analysis's own charts. */
export const MOST_CHARTS = 6;

let page: Document | undefined;

/** A chart as a figure, as wide as the page. Plot and its document are loaded only if the report has a chart. */
export async function chartFigure(chart: Chart): Promise<Markup> {
  const { plotChart } = await import("../manifest/plot.js");
  page ??= await blankPage();
  const svg = plotChart(chart, { document: page, width: 720, height: 240 });
  return markup`<figure><figcaption>${chart.title}</figcaption>${new Markup(svg.outerHTML)}</figure>\n`;
}

async function blankPage(): Promise<Document> {
  // The worker build is one file, and loads in half the time.
  const { parseHTML } = await import("linkedom/worker");
  return parseHTML("<html></html>").document;
}
