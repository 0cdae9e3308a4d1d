import type { Row } from "../manifest/finding.js";
import { FINDING_COLUMNS } from "../manifest/finding.js";
import { counted, formatCount } from "../manifest/format.js";
import type { AnalysisEntry, Table } from "../manifest/manifest.js";
import { type Content, markup } from "../markup.js";
import { bullets, sentence } from "./elements.js";
import { readRows } from "./read-rows.js";
import { type Column, PAGE_WIDTH, printedColumns, widthOf } from "./table-columns.js";
import { grid } from "./tables.js";

const MOST = { worst: 12, exceeding: 25, gaps: 200, reasons: 8, skipped: 20_000 };

/** The top of an analysis's findings.csv. */
export interface WorstFindings {
  readonly table?: Table;
  readonly rows: readonly Row[];
  /** The first of those not assessed. */
  readonly gaps: readonly Row[];
}

export async function readWorstFindings(
  dir: string,
  { tables, counts }: AnalysisEntry,
): Promise<WorstFindings> {
  const table = tables.find(({ name }) => name === "findings");
  if (!table) return { rows: [], gaps: [] };
  const rows = await readRows(dir, table, Math.max(MOST.worst, Math.min(counts.exceeds, MOST.exceeding)));
  const gapCount = counts.exceeds > MOST.skipped ? 0 : Math.min(counts["not-assessed"], MOST.gaps);
  return { table, rows, gaps: await readRows(dir, table, gapCount, counts.exceeds) };
}

/** The common columns, and as many of the analysis's own as the page has room for. */
export function findingsTable({ table, rows }: WorstFindings): Content {
  if (!table || rows.length === 0) return undefined;
  const numbered = rows.map((row, i) => ({ ...row, "No.": i + 1 }));
  const all = printedColumns(["No.", ...table.columns], numbered);
  const columns: Column[] = [];
  for (const column of all) {
    const isCommon = ["No.", ...FINDING_COLUMNS].includes(column.name);
    // Positions are on the map.
    if (column.name === "reason" || /(^|_)(lat|lon)$/.test(column.name)) continue;
    if (!isCommon && widthOf(columns) + column.width > PAGE_WIDTH) break;
    columns.push(column);
  }
  const scope =
    rows.length < table.rows
      ? `The worst ${rows.length} of ${formatCount(table.rows)}`
      : `All ${counted(table.rows, "finding")}`;
  const hasUnconfirmed = rows.some((row) => row.status === "not-assessed" && row.margin_db !== undefined);
  return markup`<h3>Findings</h3><p class="note keep">${scope}, worst first. A negative margin exceeds. ${hasUnconfirmed && "The margin of a finding that is not assessed is unconfirmed. "}Every row and column is in <code>${table.path}</code>.</p>
${grid(
  columns,
  numbered,
  all.find(({ name }) => name === "reason"),
)}`;
}

/** Why findings were not assessed, each reason once. */
export function gapsList({ table, gaps }: WorstFindings, total: number): Content {
  if (!table || total === 0) return undefined;
  const reasons = new Map<string, Row[]>();
  for (const row of gaps)
    reasons.set(String(row.reason ?? ""), [...(reasons.get(String(row.reason ?? "")) ?? []), row]);
  const shown = [...reasons].sort((a, b) => b[1].length - a[1].length).slice(0, MOST.reasons);
  const items = shown.map(([reason, rows]) => {
    const first = [rows[0].subject, rows[0].counterpart].filter((name) => name !== undefined).join(" – ");
    return markup`<b>${first}</b>${rows.length > 1 && ` and ${formatCount(rows.length - 1)} more`}: ${sentence(reason)}`;
  });
  const rest = total - shown.reduce((sum, [, rows]) => sum + rows.length, 0);
  return markup`<h3>Gaps</h3><p class="keep">${counted(total, "finding")} could not be assessed, and must not be read as clear.</p>
${bullets(items)}${rest > 0 && markup`<p class="note">The reasons for ${formatCount(rest)}${shown.length > 0 && " more"} are in <code>${table.path}</code>.</p>`}`;
}
