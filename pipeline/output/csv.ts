import { writeFile } from "./file-sink.js";
import type { Cell } from "./manifest/detail.js";
import type { Row } from "./manifest/finding.js";
import { rounded } from "./rounding.js";

// Spreadsheets run a cell that starts like this. A leading ' is guarded too, so that readers can undo the guard.
const FORMULA = /^'*(\s*[=+\-@]|[\t\r])/;
// Semicolons and tabs are quoted for spreadsheets that split on them.
const NEEDS_QUOTES = /[",;\t\r\n]/;

function csvCell(cell: Cell): string {
  if (cell === undefined || cell === null) return "";
  if (typeof cell === "number" && !Number.isFinite(cell)) throw new RangeError(`a CSV cell is ${cell}`);
  if (typeof cell !== "string") return String(cell);
  const text = FORMULA.test(cell) ? `'${cell}` : cell;
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** One line with its line feed. Numbers are written in full. */
export function csvLine(cells: readonly Cell[]): string {
  return `${cells.map(csvCell).join(",")}\n`;
}

/** One line of a result table, with its numbers rounded. */
export function csvRow(columns: readonly string[], row: Row): string {
  return csvLine(
    columns.map((column) => {
      const cell = row[column];
      return typeof cell === "number" ? rounded(cell, column) : cell;
    }),
  );
}

/** Returns the number of rows. The header is written even where there are none. */
export function writeCsv(
  file: string,
  columns: readonly string[],
  rows: Iterable<Row>,
  numbers: "rounded" | "exact" = "rounded",
): number {
  return writeFile(file, (sink) => {
    let count = 0;
    sink.write(csvLine(columns));
    for (const row of rows) {
      sink.write(numbers === "rounded" ? csvRow(columns, row) : csvLine(columns.map((name) => row[name])));
      count++;
    }
    return count;
  });
}
