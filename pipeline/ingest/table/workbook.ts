import { InputError } from "../input-error.js";
import type { Sheet, TableCell } from "./table.js";

/** The sheets of an xlsx file, in order. */
export async function parseWorkbook(bytes: Uint8Array, file: string): Promise<Sheet[]> {
  const { default: readWorkbook } = await import("read-excel-file/node");
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const sheets = await readWorkbook(buffer).catch((error: Error) => {
    const problem = `the workbook cannot be read (${error.message.slice(0, 100)})`;
    throw new InputError(problem, "save it again as xlsx or CSV", { file });
  });
  return sheets.map(({ sheet, data }) => ({
    name: sheet,
    rows: data
      .map((row, i) => ({ line: i + 1, cells: row.map(toCell) }))
      .filter(({ cells }) => cells.some((cell) => cell !== "")),
  }));
}

/** A date stays text, so that a number which a spreadsheet turned into a date is refused and not misread. */
function toCell(value: unknown): TableCell {
  if (typeof value === "number" && Number.isFinite(value)) return value;
  if (value instanceof Date && Number.isFinite(value.getTime())) return value.toISOString().slice(0, 10);
  return String(value ?? "").trim();
}
