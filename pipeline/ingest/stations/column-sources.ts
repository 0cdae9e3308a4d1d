import { InputError } from "../input-error.js";
import { nearest } from "../nearest.js";
import type { TableCell, TableRow } from "../table/table.js";
import { type End, headerMeaning, keyOf, type Meaning, unitInHeader } from "./header.js";
import { COLUMNS } from "./columns.js";
import type { StationColumns } from "./station-source.js";
import { squash } from "./units.js";

/** A column of the file that is read. */
export interface Source extends Meaning {
  readonly index: number;
  readonly header: string;
  /** Of the column that gives its unit row by row. */
  readonly unitIndex?: number;
}

/** The rank of a column that `columns:` names. */
export const BY_USER = -1;

/** The entries of `columns:` whose header none of these rows has, each with the nearest that there is. */
export function absentHeaders(rows: readonly TableRow[], columns: StationColumns): string[] {
  const present = rows.flatMap(({ cells }) => cells.map(String));
  return Object.entries(columns).flatMap(([key, wanted]) => {
    if (wanted === null || rows.some(({ cells }) => headerIndex(wanted, cells) >= 0)) return [];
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
    const index = wanted === null ? -1 : headerIndex(wanted, cells);
    if (meaning && wanted === null) withheld.push(meaning);
    if (!meaning || index < 0) continue;
    const header = typeof wanted === "number" ? `column ${wanted}` : headers[index];
    const own = headerMeaning(headers[index]);
    const unit =
      unitInHeader(headers[index], meaning.column) ??
      (own?.column === meaning.column ? own.unit : undefined) ??
      meaning.unit;
    given.push({ ...meaning, unit, index, header, rank: BY_USER });
  }
  const found = headers.flatMap((header, index) => {
    const meaning = given.some((source) => source.index === index) ? undefined : headerMeaning(header);
    const isWithheld = withheld.some(({ column, end }) => column === meaning?.column && end === meaning.end);
    return meaning && !isWithheld ? [{ ...meaning, index, header }] : [];
  });
  return [...given, ...found].flatMap((source) => asSiteToo(source, given));
}

/** A site's name is also the id, unless `columns:` gives another. */
function asSiteToo(source: Source, given: readonly Source[]): Source[] {
  const at = source.column === "id" ? COLUMNS.site.names.split(" ").indexOf(source.name) : -1;
  if (at < 0) return [source];
  const site: Source = { ...source, column: "site", rank: source.rank === BY_USER ? BY_USER : at + 1 };
  const hasOtherId = given.some(
    (other) => other !== source && other.column === "id" && other.end === source.end,
  );
  return hasOtherId ? [site] : [source, site];
}

/** Of a header, or of a column's number. −1 where there is none. */
export function headerIndex(wanted: string | number, cells: readonly TableCell[]): number {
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

// Two columns of these are no reason to stop.
const LABELS = ["site", "antenna_model", "licence"];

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
    else if (
      (rankOf(rival) === rankOf(source) || (rival.rank === 0 && rival.name === source.name)) &&
      rival.unit === source.unit &&
      !LABELS.includes(source.column)
    ) {
      const [first, second] = [rival.index + 1, source.index + 1];
      const [near, far] = (["tx", "rx"] as const).map((end) => keyOf({ ...source, end }));
      const asEnds = source.end
        ? ""
        : `, or for the two ends of a link columns: { ${near}: ${first}, ${far}: ${second} }`;
      throw new InputError(
        `columns ${first} and ${second}, "${rival.header}" and "${source.header}", both give ${source.column}`,
        `say which to read, as in columns: { ${keyOf(source)}: ${first} }${asEnds}`,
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
