import { InputError } from "../input-error.js";
import { type DecimalMark, decimalMarksIn, parseNumber } from "../table/number.js";
import type { TableCell } from "../table/table.js";
import type { Source } from "./column-sources.js";
import { type ColumnName, COLUMNS } from "./columns.js";
import { parseCoordinate } from "./coordinates.js";
import type { Layout } from "./layout.js";
import { RowFault } from "./register.js";
import type { Remarks } from "./remarks.js";
import { type Convert, squash } from "./units.js";

/** A cell's value in our unit, or undefined for an empty one. Throws a `RowFault` for one that cannot be read. */
export type CellReader = (cell: TableCell, line: number) => number | string | undefined;

export interface CellContext {
  readonly file: string;
  readonly decimal?: DecimalMark;
  readonly assumptions: Remarks;
}

const NO_VALUE = /^(-+|[–—?]|n\/?a|n\/s|n\.a\.|#n\/a|null|nan|\\n|unknown)$/i;
const isEmpty = (cell: TableCell): boolean =>
  cell === "" || (typeof cell === "string" && NO_VALUE.test(cell));
const isCoordinate = (column: ColumnName): boolean => column === "lat" || column === "lon";

/** One reader for each of the layout's sources. */
export function cellReaders({ sources, body }: Layout, context: CellContext): CellReader[] {
  // Worked out only when a number needs it, since it takes a pass over the file.
  const marks = new Map<Source, Set<DecimalMark>>();
  const marksOf = (source: Source): DecimalMark[] => {
    const cells = (): (TableCell | undefined)[] => body.slice(0, 5000).map((row) => row.cells[source.index]);
    if (!marks.has(source)) marks.set(source, decimalMarksIn(cells(), isSmall(source)));
    return [...(marks.get(source) ?? [])];
  };
  const provenMarks = (source: Source): DecimalMark[] => {
    const own = marksOf(source);
    return own.length > 0
      ? own
      : [...new Set(sources.filter(({ column }) => COLUMNS[column].units).flatMap(marksOf))];
  };
  return sources.map((source) => {
    const { units, choices } = COLUMNS[source.column];
    if (isCoordinate(source.column)) return coordinateReader(source);
    if (units) return numberReader(source, context, () => provenMarks(source));
    return choices ? choiceReader(choices) : textReader(source.column);
  });
}

/** Whether a column's values stay below 1000, so that a mark in them can only be the decimal one. */
function isSmall({ column, unit }: Source): boolean {
  return /^(lat|lon)|_(deg|db|dbi|factor)$/.test(column) || /^(ghz|db)/.test(unit ?? "");
}

function coordinateReader({ column, unit }: Source): CellReader {
  const axis = column === "lat" ? "lat" : "lon";
  const isReversed = COLUMNS[axis].units?.get(unit ?? "")?.(1) === -1;
  return (cell) => {
    if (isEmpty(cell)) return undefined;
    const isPlain = typeof cell === "number" || /^-?\d+(\.\d+)?$/.test(cell);
    const value = isPlain ? Number(cell) : parseCoordinate(plainText(cell), axis);
    if (!isReversed || /[NSEW]/i.test(String(cell))) return value;
    if (value < 0) throw new RowFault(`${cell} is negative, under a header that already says south or west`);
    return -value;
  };
}

function numberReader(source: Source, context: CellContext, provenMarks: () => DecimalMark[]): CellReader {
  const { column, header } = source;
  const { units, bare } = COLUMNS[column];
  const { file, assumptions } = context;
  const headerUnit = units?.get(source.unit ?? "");
  const stem = column.replace(/_[^_]+$/, "");

  const settle = (text: string, line: number): DecimalMark => {
    const own = text.includes(",") ? "," : ".";
    if (isSmall(source)) return own;
    const proven = context.decimal === undefined ? provenMarks() : [context.decimal];
    if (proven.length === 1 && proven[0] !== own) {
      assumptions.add(
        `${file}: "${own}" in "${header}" is taken to group thousands, since the decimal mark is "${proven[0]}"`,
      );
    }
    if (proven.length === 1) return proven[0];
    if (proven.length === 0 && own === ".") return own;
    const problem = `in "${text}", "${own}" may be the decimal mark or may group thousands`;
    throw new InputError(problem, 'set decimal: "." or decimal: "," for this file', {
      file,
      line,
      field: header,
    });
  };

  const bareUnit = (value: number, line: number): Convert | undefined => {
    if (bare === undefined) return undefined;
    const [lowest, highest] =
      bare === "refused" ? [Infinity, Infinity] : (bare.range ?? [-Infinity, Infinity]);
    if (bare !== "refused" && value >= lowest && value <= highest) {
      assumptions.add(`${file}: "${header}" names no unit, and is taken as ${bare.unit}`);
      return undefined;
    }
    const spelt = [...(units?.keys() ?? [])].filter((unit) => /^(.?hz|dbw|dbm|w)$/.test(unit));
    const names = spelt.length > 0 ? spelt.map((unit) => `${stem}_${unit}`) : [column, "ground_elevation_m"];
    const fix = `put the unit in the header, or give columns: { NAME: ${header} } with NAME one of ${names.join(", ")}`;
    throw new InputError(`${value} has no unit, and a guess could be far out`, fix, {
      file,
      line,
      field: header,
    });
  };

  return (cell, line) => {
    if (isEmpty(cell)) return undefined;
    const text = typeof cell === "string" ? plainText(cell) : "";
    let measure = typeof cell === "number" ? { value: cell, suffix: "" } : parseNumber(text);
    if (measure === "ambiguous") measure = parseNumber(text, settle(text, line));
    if (typeof measure !== "object") throw new RowFault(`"${cell}" is not a number`);
    const isMarkOnly = units?.size === 0 && /^['"]+$/.test(measure.suffix);
    const hasUnit = measure.suffix !== "" && !isMarkOnly;
    const convert = hasUnit
      ? units?.get(squash(measure.suffix))
      : (headerUnit ?? bareUnit(measure.value, line));
    if (hasUnit && (!convert || measure.suffix === "MW" || /^[^\p{L}°]/u.test(measure.suffix))) {
      throw new RowFault(`"${cell}" is not a number in a known unit`);
    }
    return checkRange(column, convert ? convert(measure.value) : measure.value, cell);
  };
}

/** `cell` is the value as the file has it. */
export function checkRange(column: ColumnName, value: number, cell: TableCell = value): number {
  const [lowest, highest] = COLUMNS[column].range ?? [-Infinity, Infinity];
  if (value >= lowest && value <= highest) return value;
  const hint = !column.endsWith("frequency_mhz")
    ? ""
    : `: if it is in ${value < lowest ? "GHz" : "kHz"}, say so in the header`;
  throw new RowFault(`${cell} is not within ${column}'s range of ${lowest} to ${highest}${hint}`);
}

function choiceReader(choices: Readonly<Record<string, string>>): CellReader {
  const values = new Map(
    Object.entries(choices).flatMap(([value, names]) => names.split(" ").map((name) => [name, value])),
  );
  return (cell) => {
    if (isEmpty(cell)) return undefined;
    const value = values.get(String(cell).toLowerCase()) ?? values.get(squash(String(cell)));
    if (value !== undefined) return value || undefined;
    throw new RowFault(
      `"${cell}" is not one of ${Object.keys(choices)
        .map((name) => name || "empty")
        .join(", ")}`,
    );
  };
}

function textReader(column: ColumnName): CellReader {
  // NA is Namibia, and may be anybody's id. A link_id of "-" must not join all its rows into one hop.
  const keepsAll = column === "id" || column === "operator";
  return (cell) => {
    if (cell === "" || (!keepsAll && isEmpty(cell) && !(column === "administration" && cell === "NA")))
      return undefined;
    return plainText(String(cell)).replaceAll("\u00a0", " ").normalize("NFC") || undefined;
  };
}

/** Without the ' that keeps a spreadsheet from running text, or the ="…" that keeps its leading zeros. */
function plainText(cell: string): string {
  if (cell[0] === "'") return /^'+\s*[=+\-@]/.test(cell) ? cell.slice(1).trim() : cell;
  return cell[0] === "=" ? (/^="([^"]*)"$/.exec(cell)?.[1] ?? cell) : cell;
}
