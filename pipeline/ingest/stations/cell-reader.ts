import { InputError } from "../input-error.js";
import { type DecimalMark, decimalMarksIn, parseNumber } from "../table/number.js";
import type { TableCell } from "../table/table.js";
import { BY_USER, type Source } from "./column-sources.js";
import { type ColumnName, COLUMNS } from "./columns.js";
import { parseCoordinate } from "./coordinates.js";
import { isEmpty } from "./empty-cell.js";
import { keyOf } from "./header.js";
import type { Layout } from "./layout.js";
import { maskText, parseMask } from "./mask.js";
import { RowFault } from "./register.js";
import type { Remarks } from "./remarks.js";
import type { StationValues } from "./station-source.js";
import { type Convert, squash } from "./units.js";

/** A cell's value in our unit, or undefined for an empty one. Throws a `RowFault` for one that cannot be read. */
export type CellReader = (cell: TableCell, line: number, unit?: TableCell) => number | string | undefined;

export interface CellContext {
  readonly file: string;
  readonly decimal?: DecimalMark;
  readonly values?: StationValues;
  readonly assumptions: Remarks;
  readonly warnings: Remarks;
}

const SPREADSHEET_ERROR = /^#(REF!|VALUE!|DIV\/0!|NUM!|NULL!|NAME\?|N\/A!|SPILL!|CALC!)$/;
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
  const readerOf = (source: Source): CellReader => {
    const { units, choices } = COLUMNS[source.column];
    if (isCoordinate(source.column)) return coordinateReader(source);
    if (units) return numberReader(source, context, () => provenMarks(source));
    if (source.column === "mask") return lenient(readMask, source, context);
    if (source.column === "polarization" && choices)
      return lenient(choiceReader(choices, ""), source, context);
    return choices ? choiceReader(choices) : textReader(source.column);
  };
  return sources.map((source) => {
    const read = readerOf(source);
    const codes = new Map(
      Object.entries(context.values?.[source.column] ?? {}).map(([code, value]) => [
        code.trim().toLowerCase(),
        value ?? "",
      ]),
    );
    return (given, line, unit) => {
      const cell = codes.size === 0 ? given : (codes.get(String(given).toLowerCase()) ?? given);
      if (typeof cell === "string" && SPREADSHEET_ERROR.test(cell))
        throw new RowFault(`${cell} is a spreadsheet's error`);
      return read(cell, line, unit);
    };
  });
}

/** For a value that a station can do without: one that cannot be read costs that value alone, and no default fills it. */
function lenient(read: CellReader, { column }: Source, { file, warnings }: CellContext): CellReader {
  const fix =
    column === "mask"
      ? "Give its corners in MHz and dB, as in 0:0 12:2 14:30"
      : "Say what it means with values: { polarization: { CODE: H } }";
  return (cell, line) => {
    try {
      return read(cell, line);
    } catch (error) {
      if (!(error instanceof RowFault)) throw error;
      warnings.add(
        `${file}: a ${column} is not understood, and counts as unknown. ${fix}`,
        `"${String(cell).slice(0, 40)}"`,
        "cells",
      );
      return "";
    }
  };
}

function readMask(cell: TableCell): string | undefined {
  if (isEmpty(cell)) return undefined;
  const corners = parseMask(String(cell));
  if (!corners) throw new RowFault("it is no mask");
  return maskText(corners);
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
    const names =
      spelt.length > 0
        ? spelt.map((unit) => keyOf({ ...source, unit }))
        : [keyOf({ ...source, unit: "deg" }), keyOf({ ...source, column: "ground_elevation_m", unit: "m" })];
    const named =
      source.rank === BY_USER && /^column \d+$/.test(header) ? source.index + 1 : JSON.stringify(header);
    const fix = `put the unit in the header, or give columns: { NAME: ${named} } with NAME one of ${names.join(", ")}`;
    throw new InputError(`${value} has no unit, and a guess could be far out`, fix, {
      file,
      line,
      field: header,
    });
  };

  return (cell, line, unit = "") => {
    if (isEmpty(cell)) return undefined;
    const text = typeof cell === "string" ? plainText(cell) : "";
    let measure = typeof cell === "number" ? { value: cell, suffix: "" } : parseNumber(text);
    if (measure === "ambiguous") measure = parseNumber(text, settle(text, line));
    if (typeof measure !== "object") throw new RowFault(`"${cell}" is not a number`);
    const isMarkOnly = units?.size === 0 && /^['"]+$/.test(measure.suffix);
    const suffix = (isMarkOnly ? "" : measure.suffix) || (isEmpty(unit) ? "" : String(unit));
    if (suffix === "" && source.unitIndex !== undefined && !headerUnit)
      throw new RowFault(`${cell} has no unit in the column for that`);
    const convert =
      suffix === "" ? (headerUnit ?? bareUnit(measure.value, line)) : units?.get(squash(suffix));
    if (suffix !== "" && (!convert || suffix === "MW" || /^[^\p{L}°]/u.test(suffix))) {
      throw new RowFault(
        `"${measure.suffix === suffix ? cell : `${cell} ${suffix}`}" is not a number in a known unit`,
      );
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

/** `none` stands for the choice that has no name. */
function choiceReader(choices: Readonly<Record<string, string>>, none?: ""): CellReader {
  const values = new Map(
    Object.entries(choices).flatMap(([value, names]) => names.split(" ").map((name) => [name, value])),
  );
  return (cell) => {
    if (isEmpty(cell)) return undefined;
    const value = values.get(String(cell).toLowerCase()) ?? values.get(squash(String(cell)));
    if (value !== undefined) return value || none;
    throw new RowFault(
      `"${cell}" is not one of ${Object.keys(choices)
        .map((name) => name || "empty")
        .join(", ")}`,
    );
  };
}

function textReader(column: ColumnName): CellReader {
  // NA is Namibia, and may be anybody's name. A link_id or an operator of "-" must not join all its rows.
  const mayBeNa = column === "administration" || column === "operator";
  return (cell) => {
    if (cell === "" || (column !== "id" && isEmpty(cell) && !(mayBeNa && cell === "NA"))) return undefined;
    return plainText(String(cell)).replaceAll("\u00a0", " ").normalize("NFC") || undefined;
  };
}

/** Without the ' that keeps a spreadsheet from running text, or the ="…" that keeps its leading zeros. */
function plainText(cell: string): string {
  if (cell[0] === "'") return /^'+\s*[=+\-@]/.test(cell) ? cell.slice(1).trim() : cell;
  return cell[0] === "=" ? (/^="([^"]*)"$/.exec(cell)?.[1] ?? cell) : cell;
}
