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
export function parseDelimited(content: string, file: string, given?: string): Promise<Sheet> {
  return new DelimitedText(file, given).parse(content, true);
}

/** CSV text that may come in pieces, each of whole lines. */
export class DelimitedText {
  private linesRead = 0;
  /** A record whose quoted cell runs on into the next line. */
  private open?: TextRecord;

  constructor(
    private readonly file: string,
    private separator?: string,
  ) {}

  async parse(piece: string, isLast: boolean): Promise<Sheet> {
    const { file } = this;
    const lines = piece.split(/\r{0,2}\n|\r/);
    if (!isLast) lines.pop();
    if (lines.length > LIMITS.rows) {
      throw new InputError(`the file has more than ${LIMITS.rows} lines`, "split it", { file });
    }
    const declared = this.linesRead === 0 ? /^"?sep=(.)"?\s*$/i.exec(lines[0])?.[1] : undefined;
    if (declared !== undefined) lines[0] = "";
    const separator = (this.separator ??= declared ?? findSeparator(lines));
    const records = this.joinQuotedLines(lines, separator);
    if (this.open && (isLast || this.open.text.length > LIMITS.recordBytes))
      throw badQuote("a quoted cell is never closed", file, this.open.line);

    const split = records.map(({ text }) => splitPlainly(text, separator));
    const quoted = await parseQuoted(
      records.filter((_, i) => !split[i]),
      separator,
      file,
    );
    const rows: TableRow[] = [];
    let next = 0;
    for (const [i, { line, text }] of records.entries()) {
      const raw = split[i] ?? quoted[next++];
      const cells = /\s/.test(text) ? raw.map((cell) => cell.trim()) : raw;
      if (cells.some((cell) => cell !== "")) rows.push({ line, cells });
    }
    return { rows, separator };
  }

  /** Joins the lines that a quoted cell runs over. The CSV parser gives no line numbers, so they are kept here. */
  private joinQuotedLines(lines: readonly string[], separator: string): TextRecord[] {
    const records: TextRecord[] = [];
    for (const text of lines) {
      const { open } = this;
      this.linesRead++;
      const record = open ? { ...open, text: `${open.text}\n${text}` } : { line: this.linesRead, text };
      this.open = endsInQuotes(text, separator, !!open, this.file, record.line) ? record : undefined;
      if (!this.open) records.push(record);
    }
    return records;
  }
}

/** A record with no quotes, or with quotes round every cell and no others, needs no parser. That is several times as fast. */
function splitPlainly(text: string, separator: string): string[] | undefined {
  if (!text.includes('"')) return separator === " " ? text.trim().split(/\s+/) : text.split(separator);
  if (text.length < 2 || !text.startsWith('"') || !text.endsWith('"')) return undefined;
  const cells = text.slice(1, -1).split(`"${separator}"`);
  return cells.some((cell) => cell.includes('"')) ? undefined : cells;
}

/** The separator that splits most lines into the same number of cells, and then the one that gives more. */
function findSeparator(lines: readonly string[]): string {
  const sample = lines
    .slice(0, 200)
    .join("\n")
    .slice(0, 2 ** 17)
    .replace(/(^|[\t;|,]) *"(?:[^"]|"")*"(?= *(?:[\t;|,]|$))/gm, "$1x")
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
