import { InputError } from "../../input-error.js";
import { nearest } from "../../nearest.js";
import { parseNumber } from "../../table/number.js";
import { streamTable } from "../../table/stream-table.js";
import type { TableCell, TableRow } from "../../table/table.js";
import { headerIndex } from "../column-sources.js";
import { isEmpty } from "../empty-cell.js";
import { TITLE_ROWS } from "../layout.js";
import { isNote } from "../note-row.js";
import type { Dropped } from "../row-filter.js";
import type { StationList } from "../station-source.js";
import { squash, tidy, UNITS } from "../units.js";

/** A row of a register, with its values under keys of `columns:`. A value may come with its unit. */
export interface RegisterRow<Key extends string = string> extends TableRow {
  readonly values?: { readonly [K in Key]?: TableCell | readonly [value: TableCell, unit: TableCell] };
  /** Why it has no values. */
  readonly fault?: string;
  readonly dropped?: Exclude<Dropped, "where">;
  readonly viaRepeater?: boolean;
}

export interface Batch<Row> {
  /** Of empty cells, for a register that has no header. */
  readonly header: readonly TableCell[];
  readonly rows: readonly Row[];
}

/** A row whose cells are found by their headers. One that the file lacks is empty. */
export interface HeadedRow extends TableRow {
  readonly fault?: string;
  cell(header: string): TableCell;
}

/** The headers that are read, in each edition of a table that is known. */
export interface KnownTable {
  readonly title: string;
  readonly editions: readonly (readonly string[])[];
}

export function otherLayout(title: string, difference: string, file: string, line?: number): InputError {
  const fix = "use the download as it is, or give format: table and name its columns";
  return new InputError(`this is not the layout of ${title} that isoflux knows: ${difference}`, fix, {
    file,
    line,
  });
}

/** The rows under a table's header. `member` names it within a zip. */
export async function* headedRows(
  table: KnownTable,
  { path, encoding, separator, member }: StationList & { member?: string },
  name: string,
): AsyncGenerator<Batch<HeadedRow>> {
  let header: readonly TableCell[] | undefined;
  const indices = new Map<string, number>();
  for await (const sheet of streamTable(path, { name, encoding, separator, member })) {
    let { rows } = sheet;
    if (!header) {
      const found = findHeader(table, rows.slice(0, TITLE_ROWS), name);
      [header, rows] = [found.cells, rows.slice(rows.indexOf(found) + 1)];
    }
    const names = header;
    const indexOf = (wanted: string): number =>
      indices.get(wanted) ?? indices.set(wanted, headerIndex(wanted, names)).get(wanted) ?? -1;
    yield {
      header,
      rows: rows
        .filter(({ cells }) => !isNote(cells) && !(cells[0] === names[0] && cells[1] === names[1]))
        .map(({ line, cells }) => ({
          line,
          cells,
          fault: sheet.separator === undefined ? undefined : widthFault(cells, names.length),
          cell: (wanted) => cells[indexOf(wanted)] ?? "",
        })),
    };
  }
  if (!header) throw otherLayout(table.title, "the file is empty", name);
}

/** A cell too many or too few moves every later value into the wrong column. */
export const widthFault = ({ length }: readonly TableCell[], width: number): string | undefined =>
  length === width ? undefined : `it has ${length} cells, and should have ${width}`;

function findHeader({ title, editions }: KnownTable, rows: readonly TableRow[], file: string): TableRow {
  const fits = rows.flatMap((row) =>
    editions.map((edition) => ({
      row,
      edition,
      lacking: edition.filter((name) => headerIndex(name, row.cells) < 0),
    })),
  );
  const best = fits.toSorted((a, b) => a.lacking.length - b.lacking.length).at(0);
  if (!best) throw otherLayout(title, "the file is empty", file);
  const { row, edition, lacking } = best;
  const others = row.cells
    .map(String)
    .filter((cell) => !editions.some((names) => headerIndex(cell, names) >= 0));
  const lacked = lacking.slice(0, 8).map((name) => {
    const guess =
      others.find((other) => squash(other).startsWith(squash(name.replace(/\s*[([].*/, "")))) ??
      nearest(name, others);
    return `it has no "${name}"${guess ? ` (it has "${guess}")` : ""}`;
  });
  const units = others.filter((other) =>
    edition.some((name) => new RegExp(`^${squash(name)}units?$`).test(squash(other))),
  );
  const twice = edition.filter(
    (name) => row.cells.filter((cell) => squash(String(cell)) === squash(name)).length > 1,
  );
  const differences = [
    ...lacked,
    ...units.map((name) => `"${name}" is new`),
    ...twice.map((name) => `it has "${name}" twice`),
  ];
  if (differences.length > 0) throw otherLayout(title, differences.join("; "), file, row.line);
  return row;
}

/** The registers write no thousands, so a lone comma is a spreadsheet's decimal mark. NaN for what is no number. */
export function numberIn(cell: TableCell): number {
  if (cell === "") return NaN;
  if (!Number.isNaN(Number(cell))) return Number(cell);
  const found = parseNumber(String(cell), ",");
  return typeof found === "object" && found.suffix === "" ? found.value : NaN;
}

/** For the columns in which a register writes 0 where it has no value. */
export const unlessZero = (cell: TableCell): TableCell => (numberIn(cell) === 0 ? "" : cell);

/** The first that is not empty. */
export const textIn = (...cells: TableCell[]): string => String(cells.find((cell) => !isEmpty(cell)) ?? "");

/** The link id of one frequency of a licence, and the id of one end of it, as in 0900001/1/12765/tx. */
export function namesOf(
  licence: TableCell,
  frequency: TableCell,
  unit: TableCell,
  role: TableCell,
): { id: string; link_id: string } {
  const mhz = UNITS.frequency.get(squash(String(unit)))?.(numberIn(frequency));
  const link = `${textIn(licence, "unnamed")}/${Number.isFinite(mhz) ? tidy(Number(mhz)) : frequency}`;
  // Rows with no licence must not all become one link.
  return { id: `${link}/${/^r/i.test(String(role)) ? "rx" : "tx"}`, link_id: isEmpty(licence) ? "" : link };
}

export const isLapsed = (status: TableCell): boolean =>
  /expired|cancel|revoked|surrender|terminated|not granted/i.test(String(status));

/** Gives each whole row its values. */
export async function* withValues<Key extends string>(
  batches: AsyncIterable<Batch<HeadedRow>>,
  valuesOf: (row: HeadedRow) => Pick<RegisterRow<Key>, "values" | "dropped">,
): AsyncGenerator<Batch<RegisterRow<Key>>> {
  for await (const { header, rows } of batches)
    yield {
      header,
      rows: rows.map((row) => (row.fault ? row : { line: row.line, cells: row.cells, ...valuesOf(row) })),
    };
}
