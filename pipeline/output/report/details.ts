import fs from "node:fs/promises";
import path from "node:path";
import type { Detail, Fact, Panel } from "../manifest/detail.js";
import type { Row } from "../manifest/finding.js";
import { formatCell, formatNumber, isStatus } from "../manifest/format.js";
import { type Content, type Markup, markup } from "../markup.js";
import { chartFigure } from "./charts.js";
import { badge } from "./elements.js";
import { dataTable } from "./tables.js";

const MOST_ROWS = 80;

/** The "why" of one finding: its charts, then its budgets side by side, then its tables. */
export async function detailSection(dir: string, finding: Row, number: number): Promise<Markup> {
  const { title, panels } = JSON.parse(await fs.readFile(path.join(dir, String(finding.detail)), "utf8")) as Detail;
  const figures: Markup[] = [];
  for (const panel of panels) if (panel.kind === "chart") figures.push(await chartFigure(panel.chart));
  const facts = panels.map((panel) => panel.kind === "facts" && factsTable(panel.title, panel.facts));
  return markup`<section class="detail"><h4><span class="marker">${number}</span> ${title} ${isStatus(finding.status) && badge(finding.status)}</h4>
${figures}<div class="facts">${facts}</div>${panels.map(panelTable)}</section>\n`;
}

function factsTable(title: string, facts: readonly Fact[]): Markup {
  const rows = facts.map(({ label, value, unit, total }) => {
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
  const shown = rows.slice(0, MOST_ROWS).map((cells) => Object.fromEntries(columns.map((column, i) => [column, cells[i]])));
  return markup`<h5>${title}${rows.length > MOST_ROWS && ` (the first ${MOST_ROWS} of ${rows.length} rows)`}</h5>${dataTable(columns, shown)}`;
}
