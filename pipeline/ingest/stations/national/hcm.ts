/** The exchange files of the HCM Agreement for the fixed service. */
import { noisePowerDbw } from "../../../itu/radio.js";
import { InputError } from "../../input-error.js";
import { streamTable } from "../../table/stream-table.js";
import type { TableCell, TableRow } from "../../table/table.js";
import { designatorOf, emissionBandwidthMHz } from "../emission.js";
import { isNote } from "../note-row.js";
import type { StationList } from "../station-source.js";
import { countryOfSymbol, HCM_COUNT_FIELD, HCM_FIELD as FIELD, HCM_MASK_CORNERS } from "./hcm-record.js";
import { nationalReader } from "./read-national.js";
import { type Batch, namesOf, numberIn, otherLayout, type RegisterRow, textIn } from "./register-rows.js";

const TITLE = "an HCM exchange file";
const HEADER = Array<string>(FIELD.gainDbi).fill("");
const UNITS: Readonly<Partial<Record<string, string>>> = { K: "kHz", M: "MHz", G: "GHz" };
const POSITION = /^(\d{1,3}[ew]\d{4}) ?(\d{1,2}[ns]\d{4})$/i;

const field = (number: number, what: string): string => `field ${number}, ${what}`;

const FIELDS = {
  id: field(FIELD.name, "the name"),
  link_id: field(FIELD.name, "the name"),
  site: field(FIELD.name, "the name"),
  role: field(FIELD.entry, "the type of entry"),
  frequency: field(FIELD.frequency, "the frequency"),
  administration: field(FIELD.country, "the country"),
  lat: field(FIELD.position, "the position"),
  lon: field(FIELD.position, "the position"),
  ground_elevation_m: field(FIELD.groundM, "the height of the site"),
  emission: field(FIELD.emission, "the emission"),
  bandwidth_mhz: field(FIELD.spacingMHz, "the channel spacing"),
  mask: field(FIELD.mask, "the mask"),
  power_dbw: field(FIELD.powerDbw, "the power"),
  azimuth_deg: field(FIELD.azimuthDeg, "the azimuth"),
  elevation_deg: field(FIELD.elevationDeg, "the elevation"),
  polarization: field(FIELD.polarization, "the polarization"),
  noise_figure_db: field(FIELD.noiseDbw, "the noise, as a noise figure"),
  feeder_loss_db: field(FIELD.lossDb, "the losses"),
  height_m: field(FIELD.heightM, "the antenna's height"),
  antenna_model: field(FIELD.antennaModel, "the antenna's type"),
  gain_dbi: field(FIELD.gainDbi, "the gain"),
  station_class: "",
};

type Row = RegisterRow<keyof typeof FIELDS>;

export const readHcm = nationalReader({
  name: "HCM",
  fields: FIELDS,
  assumptions: [
    "a Tx record and the Rx record after it are a hop, and the power is that into the feeder",
    "what passive repeaters scatter is not assessed, and the wanted signal of a hop over them cannot be predicted",
  ],
  async open(list, reading) {
    const file = reading.nameOf(list.path);
    return { file, batches: () => batchesOf(list, file) };
  },
});

const entryOf = ({ cells }: TableRow): string => String(cells[0]).toLowerCase();
const isRecord = (row: TableRow): boolean => /^p?[tr]x$/.test(entryOf(row));

async function* batchesOf(
  { path, encoding, separator }: StationList,
  file: string,
): AsyncGenerator<Batch<Row>> {
  const counts = { declared: 0, found: 0 };
  let hop: TableRow[] = [];
  for await (const sheet of streamTable(path, { name: file, encoding, separator })) {
    if (counts.found === 0) checkLayout(sheet.rows, file);
    const rows: Row[] = [];
    for (const row of sheet.rows.filter(({ cells }) => !isNote(cells))) {
      if (isRecord(row)) {
        counts.found++;
        const entry = entryOf(row);
        const isNext =
          entry === "tx" ||
          (entry === "rx" &&
            (hop.length === 0 || entryOf(hop[0]) !== "tx" || hop.some((one) => entryOf(one) === "rx")));
        if (isNext) rows.push(...rowsOf(hop));
        hop = isNext ? [row] : [...hop.slice(0, 10), row];
      } else if (row.cells.length < FIELD.powerDbw)
        counts.declared += numberIn(row.cells[HCM_COUNT_FIELD - 1] ?? "") || 0;
      else rows.push({ ...row, fault: `"${String(row.cells[0]).slice(0, 20)}" is not Tx, Rx, PTx or PRx` });
    }
    yield { header: HEADER, rows };
  }
  if (counts.found < counts.declared) {
    const problem = `the header counts ${counts.declared} records, and the file has ${counts.found}`;
    throw new InputError(problem, "check that the file is whole, or correct the count", { file, line: 1 });
  }
  yield { header: HEADER, rows: rowsOf(hop) };
}

function checkLayout(rows: readonly TableRow[], file: string): void {
  const records = rows.filter(isRecord);
  if (records.length === 0) throw otherLayout(TITLE, "no record begins with Tx or Rx", file);
  const [{ cells, line }] = records;
  if (records.every((record) => record.cells.length < FIELD.gainDbi))
    throw otherLayout(
      TITLE,
      `its records have ${cells.length} fields, and not ${FIELD.gainDbi} or more`,
      file,
      line,
    );
  const at = cells.findIndex((cell) => POSITION.test(String(cell))) + 1;
  if (at > 0 && at !== FIELD.position)
    throw otherLayout(TITLE, `the position is in field ${at}, and not ${FIELD.position}`, file, line);
}

/** The ends of one hop, from its records. */
function rowsOf(hop: readonly TableRow[]): Row[] {
  const ends = hop.filter((record) => !entryOf(record).startsWith("p"));
  const names = [
    ...new Set(ends.map(({ cells, line }) => textIn(cells[FIELD.name - 1] ?? "", `line ${line}`))),
  ].join("-");
  const namesFor = ({ cells }: TableRow): ReturnType<typeof namesOf> =>
    namesOf(names, ...frequencyOf(cells), cells[0]);
  return ends.map((record) => {
    const { line, cells } = record;
    if (cells.length < FIELD.gainDbi)
      return { line, cells, fault: `it has ${cells.length} fields, and should have ${FIELD.gainDbi}` };
    const linkId = ends.length === 2 ? namesFor(ends[0]).link_id : "";
    return {
      line,
      cells,
      viaRepeater: ends.length < hop.length,
      values: { ...valuesOf(cells), id: namesFor(record).id, link_id: linkId },
    };
  });
}

function frequencyOf(cells: readonly TableCell[]): [TableCell, TableCell] {
  const [value = "", unit = ""] = [cells.at(FIELD.frequency - 1), cells.at(FIELD.frequencyUnit - 1)];
  return [value, UNITS[String(unit).toUpperCase()] ?? unit];
}

function valuesOf(cells: readonly TableCell[]): Row["values"] {
  const cell = (number: number): TableCell => cells[number - 1];
  const position = String(cell(FIELD.position));
  const [, lon = position, lat = position && `? ${position}`] = POSITION.exec(position) ?? [];
  const emission = textIn(cell(FIELD.emission));
  const spacingMHz = numberIn(cell(FIELD.spacingMHz));
  // A designator has three figures, so the spacing is the closer value where the two agree.
  const isSpacing =
    spacingMHz > 0 && (emission === "" || emission.toUpperCase().startsWith(designatorOf(spacingMHz)));
  const bandwidthMHz = isSpacing ? spacingMHz : (emissionBandwidthMHz(emission) ?? NaN);
  const noiseFigureDb = numberIn(cell(FIELD.noiseDbw)) - noisePowerDbw(bandwidthMHz, 0);
  const corners = Array.from({ length: HCM_MASK_CORNERS }, (_, i) =>
    [0, 1].map((part) => cell(FIELD.mask + 2 * i + part)),
  )
    .filter((corner) => corner.some((part) => part !== ""))
    .map((corner) => corner.map(numberIn).join(":"));
  return {
    site: cell(FIELD.name),
    role: cell(FIELD.entry),
    frequency: frequencyOf(cells),
    administration: countryOfSymbol(String(cell(FIELD.country))),
    lat,
    lon,
    ground_elevation_m: cell(FIELD.groundM),
    emission,
    bandwidth_mhz: isSpacing ? spacingMHz : "",
    mask: corners.length === 0 ? "" : `0:0 ${corners.join(" ")}`,
    power_dbw: cell(FIELD.powerDbw),
    azimuth_deg: cell(FIELD.azimuthDeg),
    elevation_deg: cell(FIELD.elevationDeg),
    polarization: cell(FIELD.polarization),
    // Noise that is no number is passed on, to be refused. Without a bandwidth the receiver is not assessed anyway.
    noise_figure_db: Number.isNaN(numberIn(cell(FIELD.noiseDbw)))
      ? cell(FIELD.noiseDbw)
      : Number.isFinite(noiseFigureDb)
        ? Number(noiseFigureDb.toFixed(2))
        : "",
    feeder_loss_db: cell(FIELD.lossDb),
    height_m: cell(FIELD.heightM),
    antenna_model: cell(FIELD.antennaModel),
    gain_dbi: cell(FIELD.gainDbi),
    station_class: "fixed",
  };
}
