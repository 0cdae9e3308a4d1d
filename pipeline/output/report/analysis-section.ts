import { formatCount, formatNumber } from "../manifest/format.js";
import { columnHeading } from "../manifest/headings.js";
import type { AnalysisEntry, Table } from "../manifest/manifest.js";
import { currentOptions } from "../manifest/settings.js";
import { type Content, type Markup, markup } from "../markup.js";
import { chartFigure, MOST_CHARTS } from "./charts.js";
import { chooseDetails, detailSection } from "./details.js";
import { doubtsInFull } from "./doubts.js";
import { bullets, sentence, verdictBadge } from "./elements.js";
import { findingsTable, gapsList, type WorstFindings } from "./findings.js";
import type { Backdrop } from "./map/backdrop.js";
import { mapFigures } from "./map/map-figure.js";
import { readRows } from "./read-rows.js";
import { dataTable } from "./tables.js";

const MOST = { tableRows: 2000, optionCharacters: 300 };

export interface Part {
  /** Of its section in the report. */
  readonly number: number;
  readonly entry: AnalysisEntry;
  readonly worst: WorstFindings;
}

export async function analysisSection(
  dir: string,
  { number, entry, worst }: Part,
  backdrop: Backdrop,
): Promise<Markup> {
  const { id, title, summary, warnings, assumptions, standards } = entry;
  const explained = await chooseDetails(dir, worst.rows);
  const map = mapFigures(dir, entry, backdrop, explained);
  const blocks: Content[] = [findingsTable(worst), gapsList(worst, entry.counts["not-assessed"])];
  for (const [i, chart] of entry.charts.slice(0, MOST_CHARTS).entries()) {
    blocks.push(i === 0 && markup`<h3>Charts</h3>`, await chartFigure(chart));
  }
  if (entry.charts.length > MOST_CHARTS)
    blocks.push(markup`<p class="note">The viewer has ${entry.charts.length - MOST_CHARTS} more.</p>`);
  if (explained.length > 0)
    blocks.push(markup`<h3>The worst ${explained.length === 1 ? "finding" : "findings"} in detail</h3>`);
  for (const finding of explained) blocks.push(await detailSection(finding, entry));
  for (const table of entry.tables)
    if (table.in_report && table.name !== "findings") blocks.push(await wholeTable(dir, table));

  return markup`<section class="analysis" id="analysis-${id}">
<h2>${number}. ${title} ${verdictBadge(entry)}</h2>
<p>${summary}</p>
${bullets(warnings.map(sentence), "warnings")}${map}${doubtsInFull(entry)}${blocks}
<h3>Method and assumptions</h3>
${standards.length > 0 && markup`<p>Applied: ${sentence(standards.join("; "))}</p>`}
${bullets(assumptions.map(sentence))}
${settings(currentOptions(entry))}${workDone(entry.statistics)}
</section>\n`;
}

async function wholeTable(dir: string, table: Table): Promise<Content> {
  const rows = await readRows(dir, table, MOST.tableRows);
  if (rows.length === 0) return undefined;
  const part =
    rows.length < table.rows &&
    `the first ${formatCount(rows.length)} of ${formatCount(table.rows)} rows of `;
  return markup`<h3>${table.title} <small>${part}<code>${table.path}</code></small></h3>${dataTable(table.columns, rows)}`;
}

/** The keys as the study spells them, so that the other administration can run the same analysis. */
function settings(options: unknown): Markup {
  const items = settingsOf(options, "").map(([key, value]) => {
    const text =
      value.length > MOST.optionCharacters
        ? `${value.slice(0, MOST.optionCharacters)}… (in full in manifest.json)`
        : value;
    return markup`<span><code>${key}:</code> ${text}</span> `;
  });
  return markup`<h5>Settings, with the defaults filled in</h5><p class="settings">${items}</p>`;
}

function settingsOf(value: unknown, key: string): [key: string, value: string][] {
  if (value === undefined || key === "title") return [];
  if (typeof value !== "object" || value === null) return [[key, String(value)]];
  if (Array.isArray(value))
    return [[key, JSON.stringify(value).slice(1, -1).replaceAll('"', "").replace(/[,:]/g, "$& ")]];
  return Object.entries(value).flatMap(([name, inner]) =>
    settingsOf(inner, key === "" ? name : `${key}.${name}`),
  );
}

function workDone(statistics: AnalysisEntry["statistics"]): Content {
  const items = Object.entries(statistics).map(
    ([name, count]) =>
      markup`<span>${columnHeading(name)}: ${Number.isInteger(count) ? formatCount(count) : formatNumber(count)}</span> `,
  );
  return items.length > 0 && markup`<h5>Work done</h5><p class="settings">${items}</p>`;
}
