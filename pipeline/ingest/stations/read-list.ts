import { InputError } from "../input-error.js";
import { parseDelimited } from "../table/delimited.js";
import { readContent } from "../table/read-table.js";
import type { Sheet } from "../table/table.js";
import { absentHeaders } from "./column-sources.js";
import { featureSheets } from "./geojson-list.js";
import { hasUnknownUnit, headerMeaning } from "./header.js";
import { findLayout, type Layout } from "./layout.js";
import { readRows } from "./read-rows.js";
import type { Reading } from "./reading.js";
import type { Draft } from "./register.js";
import type { StationList } from "./station-source.js";

export interface ListStations {
  /** From the rows that have one position. */
  antennas: Draft[];
  /** From each row that has two. */
  links: Draft[][];
}

/** The stations of a CSV, TSV, xlsx or GeoJSON file. `list` has the study's own keys merged in. */
export async function readList(list: StationList, reading: Reading): Promise<ListStations> {
  const file = reading.nameOf(list.path);
  const rejectedBefore = reading.rejected.length;
  const { sheets, crs } = await openSheets(list, file, reading);
  const found: ListStations = { antennas: [], links: [] };
  for (const sheet of sheets) {
    const layout = findLayout(sheet.rows, list.columns ?? {}, file);
    if (!layout) throw noHeader(sheet, list, file);
    remarkOnColumns(layout, list, file, reading);
    const rows = await readRows(sheet, layout, { ...list, crs }, reading);
    if (layout.ends) found.links = found.links.concat(rows);
    else found.antennas = found.antennas.concat(rows.flat());
  }
  const isEmpty = found.antennas.length + found.links.length === 0;
  const first = reading.rejected.at(rejectedBefore);
  if (isEmpty && first) {
    const problem = `no row can be used, and this is the first: ${first.reason.replace(/[.?]$/, "")}`;
    throw new InputError(problem, "", { file, line: first.line });
  }
  if (isEmpty) reading.warnings.add(`${file} holds no stations`);
  return found;
}

async function openSheets(
  list: StationList,
  file: string,
  reading: Reading,
): Promise<{ sheets: Sheet[]; crs: StationList["crs"] }> {
  const content = await readContent(list.path, { name: file, encoding: list.encoding });
  if ("sheets" in content) return { sheets: [chooseSheet(content.sheets, list, file)], crs: list.crs };
  const { text, guessedEncoding } = content;
  if (guessedEncoding !== undefined) {
    reading.assumptions.add(
      `${file}: not UTF-8, so read as ${guessedEncoding}. If its names look wrong, give its encoding`,
    );
  }
  if (/^\s*</.test(text))
    throw new InputError("this is XML or a web page", "save the list as CSV or xlsx", { file });
  const isJson = /^\s*(\{|\[\s*\{)/.test(text) || /json$/i.test(file);
  if (!isJson) return { sheets: [await parseDelimited(text, file, list.separator)], crs: list.crs };
  const { sheets, crs, rejected } = featureSheets(text, file);
  for (const row of rejected) reading.reject(row);
  return { sheets, crs: crs ?? list.crs };
}

function chooseSheet(sheets: readonly Sheet[], list: StationList, file: string): Sheet {
  const names = (some: readonly Sheet[]): string => some.map(({ name }) => `"${name}"`).join(", ");
  const wanted = list.sheet;
  if (wanted !== undefined) {
    const named = sheets.find(({ name }) => name?.toLowerCase() === String(wanted).toLowerCase());
    const chosen = named ?? (typeof wanted === "number" ? sheets.at(wanted - 1) : undefined);
    if (chosen) return chosen;
    throw new InputError(`there is no sheet "${wanted}"`, `give one of ${names(sheets)}`, {
      file,
      field: "sheet",
    });
  }
  const lists = sheets.filter(({ rows }) => findLayout(rows, list.columns ?? {}, file));
  if (lists.length <= 1) return lists.at(0) ?? sheets.find(({ rows }) => rows.length > 0) ?? { rows: [] };
  const fix = "choose with sheet:, and list the file once for each sheet that you want";
  throw new InputError(`the sheets ${names(lists)} all hold stations`, fix, { file });
}

function noHeader({ rows }: Sheet, list: StationList, file: string): InputError {
  if (rows.length === 0)
    return new InputError("the file is empty", "give it a header with id, lat and lon", { file });
  const top = rows.slice(0, 30);
  const score = ({ cells }: Sheet["rows"][number]): number =>
    cells.reduce<number>(
      (sum, cell) => sum + (headerMeaning(String(cell)) ? 2 : /^\D/.test(String(cell)) ? 1 : 0),
      0,
    );
  const likeliest = top.reduce((best, row) => (score(row) > score(best) ? row : best));
  const headers = likeliest.cells
    .filter((cell) => cell !== "")
    .map((cell) => `"${String(cell).slice(0, 40)}"`);
  const problem = [
    `no header names a latitude and a longitude, or an easting and a northing, among ${headers.slice(0, 30).join(", ")}`,
    ...absentHeaders(top, list.columns ?? {}),
  ].join("; ");
  return new InputError(problem, "name them, as in columns: { lat: HEADER, lon: HEADER }", {
    file,
    line: likeliest.line,
  });
}

function remarkOnColumns(
  { header, unread }: Layout,
  list: StationList,
  file: string,
  reading: Reading,
): void {
  for (const absent of absentHeaders([header], list.columns ?? {}))
    reading.warnings.add(`${file}: ${absent}`);
  for (const name of unread) {
    if (hasUnknownUnit(name))
      reading.warnings.add(
        `${file}: a column is not read, since its unit is not known`,
        `"${name}"`,
        "columns",
      );
  }
  const others = unread.filter((name) => !hasUnknownUnit(name)).map((name) => `"${name.slice(0, 40)}"`);
  if (others.length > 0)
    reading.assumptions.add(`${file}: these columns are not read: ${others.slice(0, 60).join(", ")}`);
}
