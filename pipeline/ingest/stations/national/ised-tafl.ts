/** ISED Canada's Technical and Administrative Frequency List, TAFL_LTAF.csv. */
import { streamTable } from "../../table/stream-table.js";
import type { TableCell, TableRow } from "../../table/table.js";
import { isNote } from "../note-row.js";
import type { StationList } from "../station-source.js";
import { squash } from "../units.js";
import { withoutPerson } from "./private-names.js";
import { nationalReader } from "./read-national.js";
import {
  type Batch,
  namesOf,
  otherLayout,
  type RegisterRow,
  textIn,
  unlessZero,
  widthFault,
} from "./register-rows.js";

const TITLE = "ISED's TAFL";
const WIDTH = 61;
const HEADER = Array<string>(WIDTH).fill("");
const CLASS_OF_STATION = 36;

/** From 1. */
const COLUMNS = {
  role: 1,
  frequency_mhz: 2,
  bandwidth_khz: 11,
  emission: 12,
  erp_dbw: 15,
  power_w: 16,
  feeder_loss_db: 17,
  antenna_model: 23,
  gain_dbi: 24,
  polarization: 28,
  height_m: 29,
  azimuth_deg: 30,
  elevation_deg: 31,
  site: 34,
  lat: 41,
  lon: 42,
  ground_elevation_m: 43,
  licence: 48,
  operator: 55,
} as const;

type Own = keyof typeof COLUMNS;
type Key = Own | "id" | "link_id" | "administration" | "station_class";

const OWN = Object.keys(COLUMNS) as Own[];
const KEEPS_ZERO: readonly Own[] = ["feeder_loss_db", "ground_elevation_m"];

export const readTafl = nationalReader<Key>({
  name: "TAFL",
  fields: {
    id: "column 48",
    link_id: "column 48",
    administration: "",
    station_class: "column 36",
    ...(Object.fromEntries(OWN.map((key) => [key, `column ${COLUMNS[key]}, ${key}`])) as Record<Own, string>),
  },
  // G is common on dual-polarized dishes, but its meaning is not confirmed.
  codes: { polarization: { A: "H", B: "V", G: "dual" } },
  serviceColumn: CLASS_OF_STATION,
  assumptions: [
    "a 0 is taken as a missing value, but for a loss or a ground height",
    "polarization G counts as unknown, and rows of every status are read",
  ],
  async open(list, reading) {
    const file = reading.nameOf(list.path);
    return { file, batches: () => batchesOf(list, file) };
  },
});

async function* batchesOf(
  { path, encoding, separator }: StationList,
  file: string,
): AsyncGenerator<Batch<RegisterRow<Key>>> {
  let hasBegun = false;
  for await (const sheet of streamTable(path, { name: file, encoding, separator })) {
    // A workbook's rows end at their last value.
    let rows = sheet.rows.map(({ line, cells }) => ({
      line,
      cells: sheet.separator === undefined ? [...cells, ...HEADER.slice(cells.length)] : cells,
    }));
    if (!hasBegun) rows = rows.slice(checkedStart(rows, file));
    hasBegun = true;
    yield { header: HEADER, rows: rows.filter(({ cells }) => !isNote(cells)).map(rowOf) };
  }
}

/** Where the rows begin, under any title or header that was added. */
function checkedStart(rows: readonly TableRow[], file: string): number {
  const start = rows.findIndex(({ cells }) => /^[TR]X$/i.test(String(cells[0])));
  if (start < 0) throw otherLayout(TITLE, "no row begins with TX or RX", file);
  const fitting = rows.filter(({ cells }) => cells.length === WIDTH);
  if (2 * fitting.length >= rows.length - start) return start;
  throw otherLayout(
    TITLE,
    `its rows have ${rows[start].cells.length} cells, and not ${WIDTH}`,
    file,
    rows[start].line,
  );
}

function rowOf({ line, cells }: TableRow): RegisterRow<Key> {
  const fault = widthFault(cells, WIDTH);
  if (fault) return { line, cells, fault };
  const cell = (key: Own): TableCell =>
    KEEPS_ZERO.includes(key) ? cells[COLUMNS[key] - 1] : unlessZero(cells[COLUMNS[key] - 1]);
  const values: Partial<Record<Key, TableCell>> = namesOf(
    cell("licence"),
    cell("frequency_mhz"),
    "MHz",
    cell("role"),
  );
  for (const key of OWN) values[key] = cell(key);
  const isFixed = ["fx", ""].includes(squash(textIn(cells[CLASS_OF_STATION - 1])));
  values.operator = withoutPerson(textIn(cell("operator")));
  values.administration = "CA";
  values.station_class = isFixed ? "fixed" : "";
  return { line, cells, values, dropped: isFixed ? undefined : "service" };
}
