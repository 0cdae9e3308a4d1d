import fs from "node:fs/promises";
import path from "node:path";
import type { Detail, Fact, Panel } from "../manifest/detail.js";
import type { Row } from "../manifest/finding.js";
import { formatCell, formatNumber, isStatus } from "../manifest/format.js";
import type { AnalysisEntry } from "../manifest/manifest.js";
import { type Content, type Markup, markup } from "../markup.js";
import { roundedJson } from "../rounding.js";
import { chartFigure, MOST_CHARTS } from "./charts.js";
import { badge } from "./elements.js";
import { dataTable } from "./tables.js";

const MOST_DETAILS = 3;
const MOST_ROWS = 80;
const LONGEST_BESIDE = 28;

export interface Explained {
  readonly row: Row;
  /** In the table of findings. */
  readonly number: number;
  readonly detail: Detail;
}

/** The worst finding, and the next that exceed. Those with a profile or another chart go before those without. */
export async function chooseDetails(dir: string, rows: readonly Row[]): Promise<Explained[]> {
  const charted: Explained[] = [];
  const plain: Explained[] = [];
  const seen = new Set<unknown>([undefined]);
  for (const [i, row] of rows.entries()) {
    if (charted.length === MOST_DETAILS || (charted.length > 0 && row.status !== "exceeds")) break;
    if (seen.has(row.detail)) continue;
    seen.add(row.detail);
    const detail = JSON.parse(await fs.readFile(path.join(dir, String(row.detail)), "utf8")) as Detail;
    const leads = charted.length === 0 || detail.panels.some(({ kind }) => kind === "chart");
    (leads ? charted : plain).push({ row, number: i + 1, detail });
  }
  return [...charted, ...plain].slice(0, MOST_DETAILS).sort((a, b) => a.number - b.number);
}

/** The "why" of one finding: its charts, then its budgets side by side, then its tables. */
export async function detailSection(
  { row: finding, number, detail }: Explained,
  entry: AnalysisEntry,
): Promise<Markup> {
  const { title, panels: all } = detail;
  const panels = all.filter((panel) => !isPrintedElsewhere(panel, entry));
  const figures: Markup[] = [];
  for (const panel of panels) if (panel.kind === "chart") figures.push(await chartFigure(panel.chart));
  const facts = panels.map((panel) => panel.kind === "facts" && factsTable(panel.title, panel.facts));
  return markup`<section class="detail"><h4><span class="marker">${number}</span> ${title} ${isStatus(finding.status) && badge(finding.status)}</h4>
${figures}<div class="facts">${facts}</div>${panels.map(panelTable)}</section>\n`;
}

function isPrintedElsewhere(panel: Panel, { charts, tables }: AnalysisEntry): boolean {
  if (panel.kind === "chart")
    return charts
      .slice(0, MOST_CHARTS)
      .some((chart) => chart.title === panel.chart.title && roundedJson(chart) === roundedJson(panel.chart));
  if (panel.kind === "facts" || panel.rows.length < 36) return false;
  return tables.some(
    ({ in_report, columns, rows }) =>
      in_report && rows === panel.rows.length && panel.columns.every((name) => columns.includes(name)),
  );
}

function factsTable(title: string, facts: readonly Fact[]): Markup {
  const rows = facts.map(({ label, value, unit, total }) => {
    if (typeof value === "string" && value.length > LONGEST_BESIDE) {
      return markup`<tr><td class="prose" colspan="3">${label}: <span>${value}${unit && ` ${unit}`}</span></td></tr>`;
    }
    const cells =
      typeof value === "number"
        ? markup`<td class="number">${unit?.startsWith("dB") ? formatCell(value, "value") : formatNumber(value, unit?.includes("°") ? 4 : 3)}</td><td class="unit">${unit}</td>`
        : markup`<td class="words" colspan="2">${value}${unit && ` ${unit}`}</td>`;
    return markup`<tr${total === true && markup` class="total"`}><td>${label}</td>${cells}</tr>`;
  });
  return markup`<table><caption>${title}</caption><tbody>${rows}</tbody></table>\n`;
}

function panelTable(panel: Panel): Content {
  if (panel.kind !== "table" || panel.rows.length === 0) return undefined;
  const { title, columns, rows } = panel;
  const shown = rows
    .slice(0, MOST_ROWS)
    .map((cells) => Object.fromEntries(columns.map((column, i) => [column, cells[i]])));
  return markup`<h5>${title}${rows.length > MOST_ROWS && ` (the first ${MOST_ROWS} of ${rows.length} rows)`}</h5>${dataTable(columns, shown)}`;
}
