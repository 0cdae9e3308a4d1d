import { InputError } from "../input-error.js";
import { nearest } from "../nearest.js";
import type { TableCell, TableRow } from "../table/table.js";
import { type End, headerMeaning, type Meaning, unitInHeader } from "./header.js";
import type { StationColumns } from "./station-source.js";
import { squash } from "./units.js";

/** A column of the file that is read. */
export interface Source extends Meaning {
  readonly index: number;
  readonly header: string;
}

/** The rank of a column that `columns:` names. */
export const BY_USER = -1;

/** The entries of `columns:` whose header none of these rows has, each with the nearest that there is. */
export function absentHeaders(rows: readonly TableRow[], columns: StationColumns): string[] {
  const present = rows.flatMap(({ cells }) => cells.map(String));
  return Object.entries(columns).flatMap(([key, wanted]) => {
    if (wanted === null || rows.some(({ cells }) => indexOf(wanted, cells) >= 0)) return [];
    const guess = nearest(
      String(wanted),
      present.filter((cell) => cell.length < 100),
    );
    return [`${key} is to come from "${wanted}", which is not a header${guess ? ` ("${guess}" is)` : ""}`];
  });
}

/** Every header that means one of our columns. */
export function candidatesIn(
  headers: readonly string[],
  cells: readonly TableCell[],
  columns: StationColumns,
): Source[] {
  const given: Source[] = [];
  const withheld: Meaning[] = [];
  for (const [key, wanted] of Object.entries(columns)) {
    const meaning = headerMeaning(key);
    const index = wanted === null ? -1 : indexOf(wanted, cells);
    if (meaning && wanted === null) withheld.push(meaning);
    if (!meaning || index < 0) continue;
    const header = typeof wanted === "number" ? `column ${wanted}` : headers[index];
    const unit = unitInHeader(headers[index], meaning.column) ?? meaning.unit;
    given.push({ ...meaning, unit, index, header, rank: BY_USER });
  }
  const found = headers.flatMap((header, index) => {
    const meaning = given.some((source) => source.index === index) ? undefined : headerMeaning(header);
    const isWithheld = withheld.some(({ column, end }) => column === meaning?.column && end === meaning.end);
    return meaning && !isWithheld ? [{ ...meaning, index, header }] : [];
  });
  return [...given, ...found];
}

function indexOf(wanted: string | number, cells: readonly TableCell[]): number {
  if (typeof wanted === "number") return wanted <= cells.length ? wanted - 1 : -1;
  const exact = cells.findIndex((cell) => String(cell) === wanted.trim());
  return exact >= 0
    ? exact
    : cells.findIndex((cell) => cell !== "" && squash(String(cell)) === squash(wanted));
}

/** Whether a header can be trusted to mean what it seems to, given the others. */
export function fits(source: Source, ends: readonly End[] | undefined, all: readonly Source[]): boolean {
  const { column, end, unit, rank, header } = source;
  if (rank === BY_USER) return true;
  // Alone, a bare "Elevation" is more often the ground's than the beam's.
  const isBareElevation = column === "elevation_deg" && unit === undefined && !/angle|tilt/i.test(header);
  if (isBareElevation && (ends || !all.some((other) => other.column === "azimuth_deg"))) return false;
  // "Rx power" is the level received.
  if (column === "power_dbw" && end === "rx") return false;
  // The name of a link's end is its site's, which other links share.
  if (column === "id" && end !== undefined && ends && rank > 3) return false;
  if (end === undefined || end === "tx" || end === "rx") return true;
  return ends?.includes(end) ?? false;
}

/** One source for each column of each end. */
export function bestOf(candidates: readonly Source[], file: string, line: number): Source[] {
  const rankOf = ({ column, end, unit = "", rank }: Source): number => {
    // Beside a column of minutes, the latitude that counts is the one in whole degrees.
    const hasMinutes = candidates.some((other) => other.column === `${column}_minutes` && other.end === end);
    return rank === BY_USER || !hasMinutes ? rank : /^(d|deg|degrees?)$/.test(unit) ? 0 : rank + 1;
  };
  const best = new Map<string, Source>();
  for (const source of candidates.toSorted(
    (a, b) => rankOf(a) - rankOf(b) || Number(!a.unit) - Number(!b.unit),
  )) {
    const key = `${source.end ?? ""} ${source.column}`;
    const rival = best.get(key);
    if (!rival) best.set(key, source);
    else if (rankOf(rival) === rankOf(source) && rival.unit === source.unit) {
      throw new InputError(
        `columns ${rival.index + 1} and ${source.index + 1}, "${rival.header}" and "${source.header}", both give ${source.column}`,
        `say which to read, as in columns: { ${source.column}: ${rival.index + 1} }, or name them tx_${source.column} and rx_${source.column}`,
        { file, line },
      );
    }
  }
  return [...best.values()].sort((a, b) => a.index - b.index);
}

/** In many languages, "Datum" heads a date. */
export function isDate({ column, index }: Source, row: TableRow | undefined): boolean {
  return column === "datum" && /^\d+[-./] ?\d+[-./] ?\d+/.test(String(row?.cells[index]).slice(0, 20));
}
