import fs from "node:fs/promises";
import { InputError } from "../input-error.js";
import { membersOf, streamTable } from "../table/stream-table.js";
import type { TableCell, TableRow } from "../table/table.js";
import { headerIndex } from "./column-sources.js";
import { TITLE_ROWS } from "./layout.js";
import type { RegisterReader } from "./reading.js";
import type { FormatName, StationList } from "./station-source.js";

interface Format {
  /** It is known by a file in its zip or folder, or else by one of its first rows. */
  readonly member?: RegExp;
  readonly row?: (cells: readonly TableCell[]) => boolean;
  open(): Promise<RegisterReader>;
}

// These signs are few, so that a layout that has changed is refused by its own reader, which can name the difference.
const hasTwoOf =
  (...headers: string[]) =>
  (cells: readonly TableCell[]): boolean =>
    headers.filter((header) => headerIndex(header, cells) >= 0).length >= 2;

const isTaflRow = ([role, mhz, ...rest]: readonly TableCell[]): boolean =>
  /^[TR]X$/i.test(String(role)) && /^\d/.test(String(mhz)) && rest.length > 50;

const isHcmRecord = ([entry, , unit, ...rest]: readonly TableCell[]): boolean =>
  /^P?[TR]x$/i.test(String(entry)) &&
  (/^[kMG]$/.test(String(unit)) || rest.some((cell) => /^\d+[ew]\d+ ?\d+[ns]\d+$/i.test(String(cell))));

const isWtrHeader = hasTwoOf(
  "SID_LAT_N_S",
  "SID_LONG_E_W",
  "EFL_UPPER_LOWER",
  "Licencee Company",
  "Product Description",
);
const isUkeHeader = hasTwoOf("Dl_geo_Tx", "Sz_geo_Rx", "Nr_pozw/dec", "Symbol_planu");

export const FORMATS: Readonly<Record<FormatName, Format>> = {
  table: { open: async () => (await import("./read-list.js")).readLists },
  "fcc-uls": { member: /(^|\/)HD\.dat$/i, open: async () => (await import("./uls/read-uls.js")).readUls },
  hcm: { row: isHcmRecord, open: async () => (await import("./national/hcm.js")).readHcm },
  "ised-tafl": { row: isTaflRow, open: async () => (await import("./national/ised-tafl.js")).readTafl },
  "ofcom-wtr": { row: isWtrHeader, open: async () => (await import("./national/ofcom-wtr.js")).readWtr },
  "acma-rrl": {
    member: /(^|\/)device_details\.csv$/i,
    open: async () => (await import("./national/acma-rrl.js")).readRrl,
  },
  uke: { row: isUkeHeader, open: async () => (await import("./national/uke.js")).readUke },
};

const NAMES = Object.keys(FORMATS) as FormatName[];

/** What a list is, by its content. One whose `columns` name its headers is a table, whatever else it may be. */
export async function formatOf({
  path,
  format,
  columns = {},
  encoding,
  separator,
}: StationList): Promise<FormatName> {
  if (format !== undefined) return format;
  const members = await membersOf(path);
  const packed = NAMES.find((name) => members.some((member) => FORMATS[name].member?.test(member)));
  if (packed !== undefined || (await fs.stat(path)).isDirectory()) return packed ?? "table";
  const rows = await firstRows(path, { encoding, separator });
  const isMapped = Object.values(columns).some(
    (header) => header !== null && rows.some(({ cells }) => headerIndex(header, cells) >= 0),
  );
  return (
    (isMapped ? undefined : NAMES.find((name) => rows.some(({ cells }) => FORMATS[name].row?.(cells)))) ??
    "table"
  );
}

/** None where the file is no table. Its reader then says what is wrong. */
async function firstRows(
  file: string,
  options: Pick<StationList, "encoding" | "separator">,
): Promise<readonly TableRow[]> {
  try {
    for await (const { rows } of streamTable(file, options)) return rows.slice(0, TITLE_ROWS);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return [];
}
