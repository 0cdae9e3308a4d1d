import type { Row } from "../manifest/finding.js";
import { type Content, markup } from "../markup.js";
import type { Part } from "./analysis-section.js";
import { badge, sentence } from "./elements.js";
import { readRows } from "./read-rows.js";
import { printedColumns } from "./table-columns.js";
import { grid } from "./tables.js";

const COLUMNS = [
  "Administration",
  "Territory",
  "status",
  "Section",
  "Worst case",
  "value",
  "limit",
  "unit",
  "margin_db",
];
const MOST = { countries: 300, tabled: 6 };

/** Every analysis's administrations together, by state: those with an excess in a table, and the others by name. */
export async function administrations(dir: string, parts: readonly Part[]): Promise<Content> {
  const all: Row[] = [];
  const tabled: Row[] = [];
  const lists: Content[] = [];
  const silent: number[] = [];
  for (const { number, entry } of parts) {
    const table = entry.tables.find(({ name }) => name === "administrations");
    if (!table) silent.push(number);
    const rows = (table ? await readRows(dir, table, MOST.countries) : []).map((row): Row => ({
      ...row,
      ...partiesOf(row),
      Section: `§${number}`,
      "Worst case": row.subject,
    }));
    all.push(...rows);
    for (const status of ["exceeds", "not-assessed"] as const) {
      const alike = rows.filter((row) => row.status === status);
      if (alike.length <= MOST.tabled) tabled.push(...alike);
      else {
        const reason = alike.every((row) => row.reason === alike[0].reason) ? alike[0].reason : undefined;
        lists.push(
          markup`<p class="small">${badge(status)} in §${number}${reason !== undefined && ` (${reason})`}: ${byState(alike)}</p>`,
        );
      }
    }
  }

  const affected = new Set(all.filter(({ status }) => status !== "clear").map(answererOf));
  const clear = all.filter((row) => !affected.has(answererOf(row)));
  const order = [...new Set(tabled.map(answererOf))].sort();
  tabled.sort((a, b) => order.indexOf(answererOf(a)) - order.indexOf(answererOf(b)));
  // Where no margin is exceeded, only the reason tells why the administration is named.
  const [reasons] = printedColumns(
    ["reason"],
    tabled.map((row) => (row.margin_db === undefined || row.status !== "exceeds" ? row : {})),
  );
  return [
    tabled.length > 0 && grid(printedColumns(COLUMNS, tabled), tabled, reasons),
    lists,
    clear.length > 0 &&
      markup`<p${new Set(clear.map(answererOf)).size > MOST.tabled && markup` class="small"`}>${badge("clear")} wherever assessed: ${byState(clear)}</p>`,
    all.length === 0 && silent.length < parts.length && markup`<p>None was found.</p>`,
    silent.length > 0 &&
      markup`<p class="note">No administrations are listed for §${silent.join(", §")}: see the findings there.</p>`,
  ];
}

const named = (name: Row[string], code: Row[string]): string =>
  name === undefined || name === code ? String(code) : `${name} (${code})`;

/** The state, where there is one, and the territory, where that is not the state itself. */
function partiesOf({ administration, name, state, state_name }: Row): Row {
  return {
    Administration: state && named(state_name, state),
    Territory: state === administration ? undefined : named(name, administration),
  };
}

const answererOf = (row: Row): string => String(row.Administration ?? row.Territory);

/** "France (FR); United Kingdom (GB), for Isle of Man (IM). No state is named for Antarctica (AQ)." */
function byState(rows: readonly Row[]): string {
  const distinct = (some: readonly Row[], column: string): string[] =>
    [...new Set(some.flatMap((row) => (row[column] === undefined ? [] : String(row[column]))))].sort();
  const rowsOf = (state?: string): Row[] => rows.filter((row) => row.Administration === state);
  const states = distinct(rows, "Administration").map((state) => {
    const territories = distinct(rowsOf(state), "Territory").join(", ");
    const isItself = rowsOf(state).some((row) => row.Territory === undefined);
    return territories ? `${state}, ${isItself ? "also " : ""}for ${territories}` : state;
  });
  const stateless = distinct(rowsOf(undefined), "Territory").join(", ");
  return [states.join("; "), stateless && `No state is named for ${stateless}`]
    .filter(Boolean)
    .map(sentence)
    .join(" ");
}
