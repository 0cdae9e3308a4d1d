import type { Row } from "../manifest/finding.js";
import { type Content, markup } from "../markup.js";
import type { Part } from "./analysis-section.js";
import { badge, sentence } from "./elements.js";
import { readRows } from "./read-rows.js";
import { printedColumns } from "./table-columns.js";
import { grid } from "./tables.js";

const COLUMNS = ["Administration", "status", "Section", "Worst case", "value", "limit", "unit", "margin_db"];
const MOST = { countries: 300, tabled: 6 };

/** Every analysis's administrations together: those with an excess in a table, and the others by name. */
export async function administrations(dir: string, parts: readonly Part[]): Promise<Content> {
  const all: Row[] = [];
  const tabled: Row[] = [];
  const lists: Content[] = [];
  const silent: number[] = [];
  for (const { number, entry } of parts) {
    const table = entry.tables.find(({ name }) => name === "administrations");
    if (!table) silent.push(number);
    const rows = (table ? await readRows(dir, table, MOST.countries) : []).map((row): Row => {
      const country = row.name === undefined ? row.administration : `${row.name} (${row.administration})`;
      return { ...row, Administration: country, Section: `§${number}`, "Worst case": row.subject };
    });
    all.push(...rows);
    for (const status of ["exceeds", "not-assessed"] as const) {
      const alike = rows.filter((row) => row.status === status);
      if (alike.length <= MOST.tabled) tabled.push(...alike);
      else {
        const reason = alike.every((row) => row.reason === alike[0].reason) ? alike[0].reason : undefined;
        lists.push(
          markup`<p class="small">${badge(status)} in §${number}${reason !== undefined && ` (${reason})`}: ${sentence(namesOf(alike).join(", "))}</p>`,
        );
      }
    }
  }

  const affected = new Set(namesOf(all.filter(({ status }) => status !== "clear")));
  const clear = namesOf(all).filter((country) => !affected.has(country));
  const order = namesOf(tabled);
  tabled.sort((a, b) => order.indexOf(String(a.Administration)) - order.indexOf(String(b.Administration)));
  // Where no margin is exceeded, only the reason tells why the administration is named.
  const [reasons] = printedColumns(
    ["reason"],
    tabled.map((row) => (row.margin_db === undefined || row.status !== "exceeds" ? row : {})),
  );
  return [
    tabled.length > 0 && grid(printedColumns(COLUMNS, tabled), tabled, reasons),
    lists,
    clear.length > 0 &&
      markup`<p${clear.length > MOST.tabled && markup` class="small"`}>${badge("clear")} wherever assessed: ${sentence(clear.join(", "))}</p>`,
    all.length === 0 && silent.length < parts.length && markup`<p>None was found.</p>`,
    silent.length > 0 &&
      markup`<p class="note">No administrations are listed for §${silent.join(", §")}: see the findings there.</p>`,
  ];
}

function namesOf(rows: readonly Row[]): string[] {
  return [...new Set(rows.map((row) => String(row.Administration)))].sort();
}
