import path from "node:path";
import { Parser } from "htmlparser2";
import { listZip, streamZipMember } from "../archive.js";
import { InputError } from "../input-error.js";
import { LIMITS } from "../limits.js";
import { type CellFormat, cellFormat } from "./cell-format.js";
import type { Sheet, TableCell, TableRow } from "./table.js";

export interface Worksheet {
  readonly name: string;
  /** Its rows that are not blank, some at a time. Each ends at its last value. */
  batches(): AsyncGenerator<TableRow[]>;
}

type Attributes = Readonly<Partial<Record<string, string>>>;

/** Names come without their prefixes. */
interface Listener {
  open?(name: string, attributes: Attributes): void;
  close?(name: string, text: string): void;
}

const MOST_COLUMNS = 16_384;
const EPOCHS_MS = { 1900: Date.UTC(1899, 11, 30), 1904: Date.UTC(1904, 0, 1) };

/** Every sheet of an xlsx file, with its rows all of one length. */
export async function readWorkbook(file: string, name: string): Promise<Sheet[]> {
  const sheets: Sheet[] = [];
  for (const sheet of await openWorkbook(file, name)) {
    const rows: TableRow[] = [];
    let width = 0;
    for await (const batch of sheet.batches()) {
      for (const row of batch) [width, rows[rows.length]] = [Math.max(width, row.cells.length), row];
      if (width * rows.length > LIMITS.cells)
        throw new InputError(`a sheet has more than ${LIMITS.cells} cells`, "save it as CSV", { file: name });
    }
    const padded = ({ line, cells }: TableRow): TableRow => ({
      line,
      cells: cells.length === width ? cells : cells.concat(Array<string>(width - cells.length).fill("")),
    });
    sheets.push({ name: sheet.name, rows: rows.map(padded) });
  }
  return sheets;
}

/** The libraries that read xlsx hold whole sheets, and give neither a cell's format nor its error. */
export async function openWorkbook(file: string, name: string): Promise<Worksheet[]> {
  const members = new Set((await listZip(file, name)).map((member) => member.name));
  const read = async (member: string | undefined, listener: Listener): Promise<void> => {
    if (member === undefined || !members.has(member)) return;
    const steps = listen(file, member, name, listener);
    while (!(await steps.next()).done);
  };
  const parts = new Map<string | undefined, string>();
  await read("xl/_rels/workbook.xml.rels", {
    open(_, { Id: id, Type: type, Target: target }) {
      if (target === undefined) return;
      const member = path.posix.resolve("/xl", target).slice(1);
      parts.set(id, member).set(type?.split("/").pop(), member);
    },
  });
  const sheets: { name: string; member?: string }[] = [];
  let epochMs = EPOCHS_MS[1900];
  await read("xl/workbook.xml", {
    open(tag, attributes) {
      if (/^(1|true)$/.test(attributes.date1904 ?? "")) epochMs = EPOCHS_MS[1904];
      const id = Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1];
      if (tag === "sheet") sheets.push({ name: attributes.name ?? "", member: parts.get(id) });
    },
  });
  const formats: (CellFormat | undefined)[] = [];
  await read(parts.get("styles") ?? "xl/styles.xml", formatsInto(formats, epochMs));
  const strings: string[] = [];
  await read(
    parts.get("sharedStrings") ?? "xl/sharedStrings.xml",
    textsOf("si", (text) => strings.push(text)),
  );

  if (sheets.length === 0) throw damaged("it lists no sheet", name);
  return sheets.map(({ name: sheet, member }) => ({
    name: sheet,
    async *batches() {
      if (member === undefined || !members.has(member))
        throw damaged(`the sheet "${sheet}" is missing`, name);
      const rows: TableRow[] = [];
      const steps = listen(file, member, name, rowsInto(rows, strings, formats, name));
      try {
        while (!(await steps.next()).done) if (rows.length > 0) yield rows.splice(0);
      } finally {
        await steps.return();
      }
    },
  }));
}

function damaged(why: string, file: string): InputError {
  return new InputError(`the workbook cannot be read (${why})`, "save it again as xlsx or CSV", { file });
}

/** Takes a step for each piece of the member that it has passed to the listener. */
async function* listen(
  file: string,
  member: string,
  name: string,
  listener: Listener,
): AsyncGenerator<void, void> {
  let [text, depth, isWhole] = ["", 0, false];
  const local = (tag: string): string => tag.slice(tag.indexOf(":") + 1);
  const parser = new Parser(
    {
      onopentag(tag, attributes) {
        [text, depth] = ["", depth + 1];
        listener.open?.(local(tag), attributes);
      },
      ontext: (piece) => (text += piece),
      onclosetag(tag) {
        isWhole = --depth === 0;
        listener.close?.(local(tag), text);
      },
    },
    { xmlMode: true },
  );
  const decoder = new TextDecoder();
  for await (const chunk of streamZipMember(file, member, name)) {
    parser.write(decoder.decode(chunk, { stream: true }));
    if (text.length > LIMITS.recordBytes) throw damaged("a cell has no end", name);
    yield;
  }
  if (!isWhole) throw damaged(`${member} is cut short`, name);
}

function formatsInto(formats: (CellFormat | undefined)[], epochMs: number): Listener {
  const codes = new Map<number, string | undefined>();
  let isOfCells = false;
  return {
    open(tag, { numFmtId = "0", formatCode }) {
      const id = Number(numFmtId);
      if (tag === "numFmt" && !codes.has(id)) codes.set(id, formatCode);
      else if (tag === "cellXfs") isOfCells = true;
      else if (tag === "xf" && isOfCells) formats.push(cellFormat(id, codes.get(id), epochMs));
    },
    close: (tag) => (isOfCells &&= tag !== "cellXfs"),
  };
}

/** The text of each element of one name: its runs joined, without their phonetic readings. */
function textsOf(element: string, take: (text: string) => void): Required<Listener> {
  let [whole, isPhonetic] = ["", false];
  return {
    open: (tag) => (isPhonetic ||= tag === "rPh"),
    close(tag, text) {
      if (tag === "rPh") isPhonetic = false;
      else if (tag === "t" && !isPhonetic) whole += text;
      else if (tag === element) {
        take(
          whole
            .replace(/_x([\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
            .trim(),
        );
        whole = "";
      }
    },
  };
}

function rowsInto(
  rows: TableRow[],
  strings: readonly string[],
  formats: readonly (CellFormat | undefined)[],
  file: string,
): Listener {
  let [line, column, cell]: [number, number, Attributes] = [0, -1, {}];
  let cells: TableCell[] = [];
  let [stored, formula]: (string | undefined)[] = [];
  const inline = textsOf("is", (text) => (stored = text));

  const valueOf = ({ t: type = "n", s: style }: Attributes): TableCell => {
    // A formula that no spreadsheet has worked out is no empty cell.
    if (!stored) return formula === undefined || (type === "str" && stored === "") ? "" : `=${formula}`;
    if (type === "s") return strings.at(Number(stored)) ?? "#REF!";
    if (type === "b") return String(stored === "1");
    // Typed in a list, #N/A marks an empty cell. Here it is a look-up that failed.
    if (type === "e") return stored.replace(/[^!?]$/, "$&!");
    const number = type === "n" ? Number(stored) : NaN;
    return Number.isFinite(number) ? (formats[Number(style)]?.(number) ?? number) : stored;
  };
  return {
    open(tag, attributes) {
      if (tag === "row") [line, column, cells] = [Number(attributes.r) || line + 1, -1, []];
      else if (tag !== "c") inline.open(tag, attributes);
      else {
        [cell, column] = [attributes, attributes.r === undefined ? column + 1 : columnOf(attributes.r)];
        stored = formula = undefined;
        if (!(column >= cells.length && column < MOST_COLUMNS))
          throw damaged(`a cell of row ${line} is out of place`, file);
      }
    },
    close(tag, text) {
      if (tag === "v") stored = text.trim();
      else if (tag === "f") formula = text;
      else if (tag === "row" && cells.length > 0) rows.push({ line, cells });
      else if (tag !== "c") inline.close(tag, text);
      else {
        const value = valueOf(cell);
        if (value === "") return;
        while (cells.length < column) cells.push("");
        cells.push(value);
      }
    },
  };
}

/** From 0, for a reference such as AB12. */
function columnOf(reference: string): number {
  let column = 0;
  for (let i = 0; reference.charCodeAt(i) >= 65; i++) column = 26 * column + reference.charCodeAt(i) - 64;
  return column - 1;
}
