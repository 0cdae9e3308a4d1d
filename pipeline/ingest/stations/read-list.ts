import { InputError } from "../input-error.js";
import { parseDelimited } from "../table/delimited.js";
import { readContent } from "../table/read-table.js";
import type { Sheet, TableRow } from "../table/table.js";
import { absentHeaders, BY_USER, headerIndex } from "./column-sources.js";
import { isEmpty } from "./empty-cell.js";
import { featureSheets } from "./geojson-list.js";
import { guessColumns, pasteColumns } from "./guess-columns.js";
import { hasUnknownUnit, headerMeaning } from "./header.js";
import { LinkNames } from "./identity.js";
import { findLayout, type Layout, SAMPLE_ROWS } from "./layout.js";
import { questionStrays, questionValues } from "./plausibility.js";
import { isNote } from "./note-row.js";
import { openRowReader, type RowSource } from "./read-rows.js";
import type { Reading, RegisterReader } from "./reading.js";
import type { Draft } from "./register.js";
import { DROPPED_NOTES, RowFilter } from "./row-filter.js";
import { leaveOut, select, selectionNote, selects } from "./selection.js";
import type { StationList } from "./station-source.js";
import { openTrial } from "./trial.js";
import { questionWholeDegrees } from "./whole-degrees.js";

interface ListStations {
  /** From the rows that have one position. */
  antennas: Draft[];
  /** From each row that has two. */
  links: Draft[][];
}

/** CSV, TSV, xlsx and GeoJSON files of any layout. */
export const readLists: RegisterReader = async (lists, reading) => {
  const linkNames = new LinkNames(reading);
  const filled: StationList[] = [];
  for (const list of lists) if (await addList(list, reading, linkNames)) filled.push(list);
  return filled;
};

/** Whether any of its stations is kept. */
async function addList(list: StationList, reading: Reading, linkNames: LinkNames): Promise<boolean> {
  const file = reading.nameOf(list.path);
  reading.files.add(list.path);
  const { links, antennas } = await readList(list, reading);
  for (const ends of links) linkNames.claim(ends);
  linkNames.claim(antennas);
  const all = antennas.concat(links.flat());
  questionStrays(all, file, reading);
  questionValues(all, reading);
  const kept = select(all, list, reading);
  if (selects(list)) reading.assumptions.add(selectionNote(list), file, "files");
  for (const station of kept) reading.stations.push(station);
  return kept.length > 0;
}

async function readList(list: StationList, reading: Reading): Promise<ListStations> {
  const file = reading.nameOf(list.path);
  const rejectedBefore = reading.rejected.length;
  const { sheets, crs } = await openSheets(list, file, reading);
  const found: ListStations = { antennas: [], links: [] };
  for (const sheet of sheets) {
    const layout = findLayout(sheet.rows, list.columns ?? {}, file);
    if (!layout) throw noHeader(sheet, list, file);
    remarkOnColumns(layout, list, file, reading);
    const rows = await readRows(
      layout,
      { list: { ...list, crs }, file, separator: sheet.separator },
      reading,
    );
    questionWholeDegrees(rows.flat(), layout, list, reading);
    if (layout.ends) found.links = found.links.concat(rows);
    else found.antennas = found.antennas.concat(rows.flat());
  }
  const isBare = found.antennas.length + found.links.length === 0;
  const first = reading.rejected.at(rejectedBefore);
  if (isBare && first) {
    const problem = `no row can be used, and this is the first: ${first.reason.replace(/[.?]$/, "")}`;
    throw new InputError(problem, "", { file, line: first.line });
  }
  if (isBare) reading.warnings.add(`${file} holds no stations`);
  return found;
}

/** The stations of each row under a header. */
async function readRows(layout: Layout, source: RowSource, reading: Reading): Promise<Draft[][]> {
  const { header, sources, body } = layout;
  const { list, file } = source;
  const { assumptions, options } = reading;
  const filter = new RowFilter(
    list,
    header.cells,
    file,
    (key) => sources.find(({ column }) => column === key)?.index,
  );
  const read = await openRowReader(layout, source, reading);
  const tryRow = list.where && options.leftOut?.length ? await openTrial(layout, source, reading) : undefined;
  // It stands again at the top of each printed page.
  const isHeader = (cells: TableRow["cells"]): boolean =>
    header.line > 0 && sources.every(({ index }) => cells[index] === header.cells[index]);
  const groups: Draft[][] = [];
  let number = 0;
  for (const [at, row] of body.entries()) {
    const { cells, line } = row;
    if (at % 10_000 === 0) options.onProgress?.(file, at, body.length);
    if (isNote(cells) || isHeader(cells)) {
      assumptions.add(`${file}: notes and repeated headers are skipped`, `line ${line}`, "lines");
      continue;
    }
    number++;
    // In a row whose cells have shifted, another value stands in the column that chooses.
    const isShifted =
      cells.slice(header.cells.length).some((cell) => cell !== "") ||
      (cells.length < header.cells.length && cells.length < body[0].cells.length);
    const dropped = list.where && !isShifted ? filter.drops(cells) : undefined;
    if (dropped) assumptions.add(`${file}: ${DROPPED_NOTES[dropped]}`, `line ${line}`, "rows");
    else groups.push(await read(row, number));
    if (dropped === "where" && tryRow)
      for (const station of (await tryRow(row, number)).stations)
        leaveOut(station, list, reading, { by: dropped });
  }
  options.onProgress?.(file, body.length, body.length);
  filter.refuseEmpty();
  return groups.filter((stations) => stations.length > 0);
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
  const isHeaderless = score(likeliest) < likeliest.cells.length / 2;
  const sample = rows.slice(rows.indexOf(likeliest) + (isHeaderless ? 0 : 1)).slice(0, SAMPLE_ROWS);
  const guesses = guessColumns(
    isHeaderless ? { line: 0, cells: likeliest.cells.map(() => "") } : likeliest,
    sample,
  );
  const known = Object.entries(list.columns ?? {}).filter(
    ([, name]) => name === null || headerIndex(name, likeliest.cells) >= 0,
  );
  const columns = { ...guesses, ...Object.fromEntries(known) };
  const named = [...Object.keys(columns), ...likeliest.cells.map(String)].map(
    (key) => headerMeaning(key)?.column,
  );
  const lacking = (["lat", "lon"] as const)
    .filter((axis) => !named.includes(axis))
    .map((axis) => [axis, "HEADER"] as const);
  return new InputError(problem, pasteColumns({ ...Object.fromEntries(lacking), ...columns }), {
    file,
    line: likeliest.line,
  });
}

function remarkOnColumns(
  { header, unread, outranked, sources, body }: Layout,
  list: StationList,
  file: string,
  reading: Reading,
): void {
  for (const absent of absentHeaders([header], list.columns ?? {}))
    reading.warnings.add(`${file}: ${absent}`);
  for (const [loser, winner] of outranked)
    reading.warnings.add(
      `${file}: "${winner.header}" and "${loser.header}" could each give ${winner.column}, and the first is read as the more specific`,
    );
  const second = header.cells.findIndex(
    (cell, i) =>
      /^#[2-9].*frequency/i.test(String(cell)) && body.some(({ cells }) => !isEmpty(cells[i] ?? "")),
  );
  if (second >= 0 && !sources.some(({ column, rank }) => column === "frequency_mhz" && rank === BY_USER)) {
    const fix =
      'list the file once for each channel, naming both its ends, as in columns: { a_frequency_mhz: "#1 Design frequency S1", b_frequency_mhz: "#1 Design frequency S2" }';
    throw new InputError(`"${header.cells[second]}" holds a further channel, which would not be read`, fix, {
      file,
      line: header.line,
    });
  }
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
