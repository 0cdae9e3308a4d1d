import type { TableCell, TableRow } from "../table/table.js";
import { bestOf, BY_USER, candidatesIn, fits, isDate, type Source } from "./column-sources.js";
import { type ColumnName, COLUMNS } from "./columns.js";
import { type End, headerMeaning } from "./header.js";
import type { StationColumns } from "./station-source.js";
import { squash, UNITS } from "./units.js";

export interface Layout {
  readonly header: TableRow;
  readonly sources: readonly Source[];
  readonly unread: readonly string[];
  /** Present where each row is a link, with a position for both ends. */
  readonly ends?: readonly [End, End];
  readonly body: readonly TableRow[];
}

const TITLE_ROWS = 100;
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

    const sources = bestOf(usable, file, header.line);
    const unread = headers.filter((text, i) => text !== "" && !sources.some(({ index }) => index === i));
    // With columns given by number, the file need not have a header.
    const isData =
      sources.every(({ rank }) => rank === BY_USER) && sources.some((s) => isPositionValue(s, header));
    const body = rows.slice(isData ? at : at + (unitRow ? 2 : 1));
    return {
      header: isData ? { line: 0, cells: headers.map(() => "") } : header,
      sources,
      unread: isData ? [] : unread,
      ends,
      body,
    };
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

function isPositionValue({ column, index }: Source, row: TableRow): boolean {
  const isPosition = [UNITS.latitude, UNITS.grid].some((units) => units === COLUMNS[column].units);
  return isPosition && /^[NS+-]? ?\d/.test(String(row.cells[index]));
}
