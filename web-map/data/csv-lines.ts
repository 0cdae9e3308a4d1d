import { csvParseRows } from "d3-dsv";
import type { Cell } from "../../pipeline/output/manifest/detail.js";

/** Cuts a stream of CSV text into records, which stay unparsed: a million parsed rows would take a gigabyte. */
export function recordSplitter(): (text: string) => string[] {
  let rest = "";
  return (chunk) => {
    const text = rest + chunk;
    const records: string[] = [];
    let start = 0;
    let quoted = false;
    let quote = text.indexOf('"');
    for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", end + 1)) {
      for (; quote >= 0 && quote < end; quote = text.indexOf('"', quote + 1)) quoted = !quoted;
      if (quoted) continue;
      records.push(text.slice(start, text[end - 1] === "\r" ? end - 1 : end));
      start = end + 1;
    }
    rest = text.slice(start);
    return records;
  };
}

export function fields(record: string): string[] {
  return (csvParseRows(record)[0] ?? []).map(unguard);
}

/** One field, without parsing the others. */
export function field(record: string, column: number): string {
  let start = 0;
  for (let i = 0; i < column; i++) {
    // A doubled quote closes the text and opens it again at once.
    while (record[start] === '"') start = record.indexOf('"', start + 1) + 1 || record.length;
    start = record.indexOf(",", start) + 1;
    if (start === 0) return "";
  }
  if (record[start] === '"') return fields(record)[column] ?? "";
  const end = record.indexOf(",", start);
  return unguard(record.slice(start, end < 0 ? undefined : end));
}

/** Takes off the ' that keeps a spreadsheet from running the text. */
function unguard(text: string): string {
  return text[0] === "'" && /^'+(\s*[=+\-@]|[\t\r])/.test(text) ? text.slice(1) : text;
}

const NAMES = /^(subject|counterpart|id|name|operator|station|receiver|transmitter)$|_id$/;

/** A number only where that loses nothing, and never in a column of names: "007" and "1.10" are ids. */
export function typedCell(text: string, column: string): Cell {
  if (text === "") return undefined;
  if (NAMES.test(column)) return text;
  if (text === "true" || text === "false") return text === "true";
  return Number.isFinite(Number(text)) && String(Number(text)) === text ? Number(text) : text;
}
