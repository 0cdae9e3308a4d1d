import { InputError } from "../input-error.js";
import { LIMITS } from "../limits.js";
import type { Sheet, TableRow } from "./table.js";

// On a tie the earlier wins: commas also turn up as decimal marks.
const SEPARATORS = ["\t", ";", "|", ","];

interface TextRecord {
  readonly line: number;
  readonly text: string;
}

/** The rows of CSV text, whose separator is found unless it is given. Lines that start with `#` are rows too. */
export async function parseDelimited(content: string, file: string, given?: string): Promise<Sheet> {
  const lines = content.split(/\r{0,2}\n|\r/);
  if (lines.length > LIMITS.rows) {
    throw new InputError(`the file has more than ${LIMITS.rows} lines`, "split it", { file });
  }
  const declared = /^"?sep=(.)"?\s*$/i.exec(lines[0])?.[1];
  if (declared !== undefined) lines[0] = "";
  const separator = given ?? declared ?? findSeparator(lines);
  const records = joinQuotedLines(lines, separator, file);

  // A record without quotes needs no parser, and splitting it is several times as fast.
  const isQuoted = ({ text }: TextRecord): boolean => text.includes('"');
  const quoted = await parseQuoted(records.filter(isQuoted), separator, file);
  const rows: TableRow[] = [];
  let next = 0;
  for (const record of records) {
    const raw = isQuoted(record)
      ? quoted[next++]
      : separator === " "
        ? record.text.trim().split(/\s+/)
        : record.text.split(separator);
    const cells = /\s/.test(record.text) ? raw.map((cell) => cell.trim()) : raw;
    if (cells.some((cell) => cell !== "")) rows.push({ line: record.line, cells });
  }
  return { rows, separator };
}

/** The separator that splits most lines into the same number of cells, and then the one that gives more. */
function findSeparator(lines: readonly string[]): string {
  const sample = lines
    .slice(0, 200)
    .join("\n")
    .slice(0, 2 ** 17)
    .replace(/(^|[\t;|,]) *"(?:[^"]|"")*"(?= *(?:[\t;|,]|$))/gm, "$1")
    .split("\n")
    .filter((line) => line.trim() !== "");
  let best = { separator: " ", lines: 0, cells: 0 };
  for (const separator of SEPARATORS) {
    const linesWith = new Map<number, number>();
    for (const line of sample) {
      const cells = line.split(separator).length;
      if (cells > 1) linesWith.set(cells, (linesWith.get(cells) ?? 0) + 1);
    }
    const cells = Math.max(0, ...linesWith.keys());
    const count = [...linesWith.values()].reduce((sum, n) => sum + n, 0) + Math.max(0, ...linesWith.values());
    const better = count > best.lines || (count === best.lines && separator !== "," && cells > best.cells);
    if (better) best = { separator, lines: count, cells };
  }
  return best.separator;
}

/** Joins the lines that a quoted cell runs over. The CSV parser gives no line numbers, so they are kept here. */
function joinQuotedLines(lines: readonly string[], separator: string, file: string): TextRecord[] {
  const records: TextRecord[] = [];
  for (let i = 0; i < lines.length; i++) {
    const line = i + 1;
    let text = lines[i];
    for (let open = endsInQuotes(text, separator, false, file, line); open;) {
      if (++i === lines.length) throw badQuote("a quoted cell is never closed", file, line);
      text += `\n${lines[i]}`;
      open = endsInQuotes(lines[i], separator, true, file, line);
    }
    records.push({ line, text });
  }
  return records;
}

/** A quote opens a cell only at the cell's start: elsewhere it is text, as in 50°12'30"N. */
function endsInQuotes(text: string, separator: string, open: boolean, file: string, line: number): boolean {
  const atEdge = (from: number, step: number): boolean => {
    let at = from + step;
    while (text[at] !== separator && /\s/.test(text[at] ?? "")) at += step;
    return text[at] === undefined || text[at] === separator;
  };
  for (let at = text.indexOf('"'); at >= 0; at = text.indexOf('"', at + 1)) {
    if (!open) open = atEdge(at, -1);
    else if (text[at + 1] === '"') at++;
    else if (atEdge(at, 1)) open = false;
    else throw badQuote("a quoted cell is not closed, or has text after its closing quote", file, line);
  }
  return open;
}

async function parseQuoted(
  records: readonly TextRecord[],
  delimiter: string,
  file: string,
): Promise<string[][]> {
  if (records.length === 0) return [];
  const { parse } = await import("fast-csv");
  const rows: string[][] = [];
  await new Promise((resolve) => {
    const parser = parse({ delimiter }).on("data", (row: string[]) => rows.push(row));
    parser.on("error", resolve).on("end", resolve);
    for (let i = 0; i < records.length; i += 100) {
      parser.write(records.slice(i, i + 100).reduce((chunk, { text }) => `${chunk}${text}\n`, ""));
    }
    parser.end();
  });
  if (rows.length !== records.length) {
    throw badQuote("the quotes at or after this line do not pair up", file, records[rows.length]?.line);
  }
  return rows;
}

function badQuote(problem: string, file: string, line?: number): InputError {
  return new InputError(problem, 'close the quote, and write a quote inside a quoted cell as ""', {
    file,
    line,
  });
}
