import { InputError } from "../input-error.js";
import { plainCharacters } from "../table/number.js";
import type { TableCell, TableRow } from "../table/table.js";
import { quoted } from "./elements.js";
import { DOWNLOAD_AGAIN, type Omm, OMM_UNITS } from "./omm.js";

const keyOf = (cell: TableCell): string =>
  plainCharacters(String(cell))
    .trim()
    .toUpperCase()
    .replace(/[\s-]+/g, "_");

const isHeader = (cells: readonly TableCell[]): boolean =>
  cells.some((cell) => /^mean[\s_-]motion$/i.test(String(cell)));

/** A row for each message, under a header of keywords. Downloads that were joined have a header each. */
export function parseOmmTable(rows: readonly TableRow[], file: string): Omm[] {
  const header = rows.find(({ cells }) => isHeader(cells));
  if (!header)
    throw new InputError("no column is headed MEAN_MOTION", "keep the header as it was downloaded", { file });
  const messages: Omm[] = [];
  let keys = header.cells.map(keyOf);
  for (const { cells, line } of rows) {
    // An element set is never a remark: sorting can leave it above the header, and a spreadsheet may name it #NAME?.
    const isRemark =
      (line < header.line || String(cells[0]).startsWith("#")) &&
      cells.filter((cell) => cell !== "").length < OMM_UNITS.size;
    if (isHeader(cells)) keys = cells.map(keyOf);
    else if (!isRemark) messages.push(messageOf(cells, keys, file, line));
  }
  return messages;
}

function messageOf(cells: readonly TableCell[], keys: readonly string[], file: string, line: number): Omm {
  // A cell too few or too many moves every element after it into its neighbour's column.
  const width = keys.findLastIndex((key) => key !== "") + 1;
  if (cells.length < width || cells.slice(width).some((cell) => cell !== "")) {
    const fix = cells.length < width ? DOWNLOAD_AGAIN : "put a name that holds the separator in quotes";
    throw new InputError(`the header has ${width} cells, and this row ${cells.length}`, fix, { file, line });
  }
  const fields = keys.map((key, i) => ({ key, value: valueOf(key, cells.at(i) ?? "") }));
  // A spreadsheet rounds a time to what it shows, and a low satellite flies 450 km in a minute.
  const epoch = fields.find(({ key }) => key === "EPOCH")?.value;
  if (epoch !== undefined && !/:\d\d:\d\d/.test(String(epoch))) {
    const problem = `found ${quoted(String(epoch))}; expected a time with its seconds`;
    const fix = "use the file as it was downloaded, or keep this column as text in the spreadsheet";
    throw new InputError(problem, fix, { file, line, field: "EPOCH" });
  }
  return { line, fields };
}

function valueOf(key: string, cell: TableCell): TableCell {
  if (typeof cell === "number" || key === "OBJECT_NAME") return cell;
  // No element reaches a thousand, so a comma in one is a decimal mark.
  if (OMM_UNITS.has(key) || key === "EPOCH") return plainCharacters(cell).replace(",", ".");
  return cell.replace(/[.,]0$/, "");
}
