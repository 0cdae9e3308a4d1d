import type { TableCell, TableRow } from "../table/table.js";
import { isEmpty } from "./empty-cell.js";
import { bestOf, BY_USER, candidatesIn, fits, isDate, type Source } from "./column-sources.js";
import { type ColumnName, COLUMNS } from "./columns.js";
import { type End, headerMeaning } from "./header.js";
import type { StationColumns } from "./station-source.js";
import { withUnitColumns } from "./unit-columns.js";
import { squash, UNITS } from "./units.js";

export interface Layout {
  readonly header: TableRow;
  readonly sources: readonly Source[];
  readonly unread: readonly string[];
  /** The headers that would have given a number, had there been no more specific one. */
  readonly outranked: readonly (readonly [loser: Source, winner: Source])[];
  /** Present where each row is a link, with a position for both ends. */
  readonly ends?: readonly [End, End];
  readonly body: readonly TableRow[];
}

export const TITLE_ROWS = 100;
export const SAMPLE_ROWS = 200;
const ALL_UNITS = new Set(Object.values(UNITS).flatMap((units) => [...units.keys()]));

/** The layout under the first row that names a position. Undefined where none does. */
export function findLayout(
  rows: readonly TableRow[],
  columns: StationColumns,
  file: string,
): Layout | undefined {
  for (const [at, header] of rows.slice(0, TITLE_ROWS).entries()) {
    const unitRow = isUnitRow(rows.at(at + 1)) ? rows[at + 1] : undefined;
    const headers = header.cells.map((cell, i) => withUnit(String(cell), unitRow?.cells[i]));
    const candidates = candidatesIn(headers, header.cells, columns);
    const ends = (["tx", "a"] as const)
      .map((end): [End, End] => [end, end === "tx" ? "rx" : "b"])
      .find((pair) => pair.every((end) => hasPosition(candidates, end)));
    const firstRow = rows.at(at + (unitRow ? 2 : 1));
    const usable = candidates.filter((source) => fits(source, ends, candidates) && !isDate(source, firstRow));
    const located = [undefined, "tx", "rx", "a"] as const;
    if (!located.some((end) => hasPosition(usable, end))) continue;

    const best = bestOf(usable, file, header.line);
    // With columns given by number, the file need not have a header.
    const isNumbered = best.every(({ rank, header }) => rank === BY_USER && /^column \d+$/.test(header));
    if (isNumbered && isTitle(header, best)) continue;
    if (isNumbered && !isHeader(header, best)) {
      const first = rows.findIndex((row) => row === header || !isTitle(row, best));
      const blank = { line: 0, cells: headers.map(() => "") };
      return { header: blank, sources: best, unread: [], outranked: [], ends, body: rows.slice(first) };
    }
    // Under a header that is not understood, a row may well hold the codes X and Y.
    const isByLetters = best.some(({ name, rank }) => name.length === 1 && rank !== BY_USER);
    if (isByLetters && at > 0 && header.cells.some(startsAsNumber)) continue;

    const body = rows.slice(at + (unitRow ? 2 : 1));
    const sources = withUnitColumns(best, headers, body.slice(0, SAMPLE_ROWS));
    const isRead = (i: number): boolean =>
      sources.some(({ index, unitIndex }) => i === index || i === unitIndex);
    const unread = headers.filter((text, i) => text !== "" && !isRead(i));
    const outranked = usable.flatMap((loser): [Source, Source][] => {
      const winner = best.find(({ column, end }) => column === loser.column && end === loser.end);
      const isOpen = winner && winner.rank !== BY_USER && !isRead(loser.index) && COLUMNS[loser.column].range;
      return isOpen ? [[loser, winner]] : [];
    });
    return { header, sources, unread, outranked, ends, body };
  }
  return undefined;
}

function hasPosition(sources: readonly Source[], end: End | undefined): boolean {
  const has = (name: ColumnName): boolean =>
    sources.some((source) => source.column === name && source.end === end);
  return (has("lat") && has("lon")) || (has("easting") && has("northing")) || has("coordinates");
}

function isUnitRow(row: TableRow | undefined): boolean {
  const words = row?.cells.map((cell) => squash(String(cell))).filter((word) => word !== "") ?? [];
  return words.length > 0 && words.every((word) => ALL_UNITS.has(word));
}

function withUnit(header: string, unit: TableCell | undefined): string {
  const isNew = squash(String(unit ?? "")) !== "" && headerMeaning(header)?.unit === undefined;
  return isNew ? `${header} (${String(unit).replace(/^[([]|[)\]]$/g, "")})` : header;
}

const startsAsNumber = (cell: TableCell | undefined): boolean => /^[NSEW+-]? ?\.?\d/.test(String(cell));

const numbersOf = (row: TableRow, sources: readonly Source[]): (TableCell | undefined)[] =>
  sources.flatMap(({ column, index }) =>
    COLUMNS[column].units || column === "coordinates" ? [row.cells[index]] : [],
  );

/** Words stand over the columns of numbers. A row that lacks them is data, however little it holds. */
function isHeader(row: TableRow, sources: readonly Source[]): boolean {
  const cells = numbersOf(row, sources);
  return !cells.some(startsAsNumber) && cells.some((cell) => !isEmpty(cell ?? ""));
}

function isTitle(row: TableRow, sources: readonly Source[]): boolean {
  const [first, ...others] = row.cells.filter((cell) => cell !== "");
  return others.length === 0 && /\s/.test(String(first)) && !numbersOf(row, sources).some(startsAsNumber);
}
