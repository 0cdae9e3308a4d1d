import { gunzip, isGzip, isZip, listZip, readZip } from "../archive.js";
import { InputError } from "../input-error.js";
import { decodeText, readBytes } from "../text.js";
import { parseDelimited } from "./delimited.js";
import type { Sheet, TableOptions } from "./table.js";

/** A file's content once it is unpacked: the sheets of a workbook, or text. */
export type Content =
  { readonly sheets: Sheet[] } | { readonly text: string; readonly guessedEncoding?: string };

/** The rows of a CSV or TSV file, or of a workbook's first sheet with anything in it. */
export async function readTable(file: string, options: TableOptions = {}): Promise<Sheet> {
  const name = options.name ?? file;
  const content = await readContent(file, options);
  if ("sheets" in content) return content.sheets.find(({ rows }) => rows.length > 0) ?? { rows: [] };
  const sheet = await parseDelimited(content.text, name, options.separator);
  return { ...sheet, guessedEncoding: content.guessedEncoding };
}

/** Goes by what the file holds, not by its name: registers are often CSV named .xls, or zipped. */
export async function readContent(file: string, { name = file, encoding }: TableOptions): Promise<Content> {
  let bytes = await readBytes(file, name);
  if (isGzip(bytes)) bytes = gunzip(bytes, name);
  else if (isZip(bytes)) {
    const table = await tableInZip(file, name);
    if (table === undefined)
      return { sheets: await (await import("./workbook.js")).readWorkbook(file, name) };
    [bytes] = (await readZip(file, (member) => member === table, name)).values();
  }
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf && bytes[2] === 0x11) {
    const problem = "this is an old Excel file, or a workbook with a password";
    throw new InputError(problem, "save it as xlsx or CSV", { file: name });
  }
  return decodeText(bytes, name, encoding);
}

/** The one file of text in a zip. Undefined where the zip is a workbook. */
export async function tableInZip(file: string, name: string): Promise<string | undefined> {
  const members = (await listZip(file, name)).map((member) => member.name);
  if (members.includes("xl/workbook.xml")) return undefined;
  const lists = members.filter((member) => /\.(csv|tsv|geojson)$/i.test(member));
  const wanted = lists.length > 0 ? lists : members.filter((member) => /\.txt$/i.test(member));
  if (wanted.length === 1) return wanted[0];
  const problem = `the archive holds ${wanted.length === 0 ? "no" : "more than one"} CSV or GeoJSON file`;
  throw new InputError(problem, "unpack it and name the list, or save a spreadsheet as xlsx", { file: name });
}
