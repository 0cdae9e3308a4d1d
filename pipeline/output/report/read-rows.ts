import fs from "node:fs";
import path from "node:path";
import { parse } from "fast-csv";
import type { Cell } from "../manifest/detail.js";
import type { Row } from "../manifest/finding.js";
import type { Table } from "../manifest/manifest.js";

// An id such as 0042 or 1e3 must be shown as it was typed.
const TEXT_COLUMN =
  /^(subject|counterpart|id|station|receiver|transmitter|satellite|name|operator|reason|text|file)$|_id$/;
const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]\d+)?$/;

/** `count` rows of a result table after the first `skip`. The file is read no further than that. */
export async function readRows(dir: string, table: Table, count: number, skip = 0): Promise<Row[]> {
  const rows: Row[] = [];
  if (Math.min(count, table.rows - skip) <= 0) return rows;
  const file = fs.createReadStream(path.join(dir, table.path), { highWaterMark: 1 << 13 });
  const parser = file.pipe(parse<string[], string[]>());
  file.on("error", (error) => parser.destroy(error));
  try {
    let index = -1;
    for await (const cells of parser as AsyncIterable<string[]>) {
      if (index++ < skip) continue;
      rows.push(
        Object.fromEntries(table.columns.map((column, i) => [column, cellOf(cells[i] ?? "", column)])),
      );
      if (rows.length === count) break;
    }
  } finally {
    file.destroy();
  }
  return rows;
}

function cellOf(text: string, column: string): Cell {
  if (text === "") return undefined;
  if (/^'+(\s*[=+\-@]|[\t\r])/.test(text)) return text.slice(1);
  if (TEXT_COLUMN.test(column)) return text;
  return NUMBER.test(text) ? Number(text) : text === "true" || text === "false" ? text === "true" : text;
}
