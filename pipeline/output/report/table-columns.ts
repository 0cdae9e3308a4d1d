import type { Row } from "../manifest/finding.js";
import { formatColumn } from "../manifest/format.js";
import { columnParts } from "../manifest/headings.js";

/** A column as it is printed. */
export interface Column {
  readonly name: string;
  readonly label: string;
  readonly unit?: string;
  readonly texts: readonly string[];
  readonly isNumeric: boolean;
  readonly wraps: boolean;
  /** In characters, padding included. */
  readonly width: number;
}

/** The characters of table type that fit across the page. */
export const PAGE_WIDTH = 122;
const LONGEST_UNWRAPPED = 26;
const PADDING = 2;

/** The columns that hold anything. The path of a detail file means nothing on paper. */
export function printedColumns(names: readonly string[], rows: readonly Row[]): Column[] {
  // Where every value has the same unit, that stands in the headings.
  const units = new Set(rows.map(({ unit }) => unit).filter((unit) => unit !== undefined));
  const sharedUnit = units.size === 1 && names.includes("value") ? String([...units][0]) : undefined;
  return names.flatMap((name) => {
    if (name === "unit" && sharedUnit !== undefined) return [];
    const cells = rows.map((row) => row[name]);
    const texts = formatColumn(cells, name);
    if (name === "detail" || texts.every((text) => text === "")) return [];
    const { label, unit = /^(value|limit)$/.test(name) ? sharedUnit : undefined } = columnParts(name);
    const longest = (all: readonly string[]): number =>
      all.reduce((most, text) => Math.max(most, text.length), 0);
    const cellWidth = name.endsWith("status")
      ? longest(texts) + 4
      : Math.min(longest(texts.map(inDigitWidths)), LONGEST_UNWRAPPED);
    const width = Math.max(cellWidth, longest([...label.split(" "), unit ?? ""]), label.length / 3) + PADDING;
    return [
      {
        name,
        label,
        unit,
        texts,
        isNumeric: cells.some((cell) => typeof cell === "number"),
        wraps: longest(texts) > LONGEST_UNWRAPPED,
        width,
      },
    ];
  });
}

/** A capital is about a third wider than a digit. */
const inDigitWidths = (text: string): string => text + text.replace(/[^A-Z]/g, "").replace(/.{1,3}/g, "0");

export const widthOf = (columns: readonly Column[]): number =>
  columns.reduce((sum, { width }) => sum + width, 0);

/** Sets of columns that each fit the page, and that all start with the first `keys`. */
export function acrossPages(columns: readonly Column[], keys: number): Column[][] {
  if (widthOf(columns) <= PAGE_WIDTH) return [[...columns]];
  const [leading, rest] = [columns.slice(0, keys), columns.slice(keys)];
  const room = PAGE_WIDTH - widthOf(leading);
  const evenWidth = widthOf(rest) / Math.ceil(widthOf(rest) / room);
  const sets: Column[][] = [[]];
  for (const column of rest) {
    const last = sets[sets.length - 1];
    if (last.length > 0 && (widthOf(last) + column.width > room || widthOf(last) >= evenWidth))
      sets.push([column]);
    else last.push(column);
  }
  return sets.map((set) => [...leading, ...set]);
}
