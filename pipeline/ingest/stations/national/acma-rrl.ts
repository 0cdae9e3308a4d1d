/** ACMA's Register of Radiocommunications Licences: spectra_rrl.zip, or its folder. */
import { InputError } from "../../input-error.js";
import type { TableCell } from "../../table/table.js";
import { ownCopy } from "../../text.js";
import { isEmpty } from "../empty-cell.js";
import type { Reading } from "../reading.js";
import type { StationList } from "../station-source.js";
import { squash } from "../units.js";
import { openRrl, type Rrl, rrlPatterns } from "./acma-tables.js";
import { withoutPerson } from "./private-names.js";
import { nationalReader } from "./read-national.js";
import {
  type HeadedRow,
  isLapsed,
  namesOf,
  type RegisterRow,
  textIn,
  unlessZero,
  withValues,
} from "./register-rows.js";

const CLASS = "CLASS_OF_STATION_CODE";

const FIELDS = {
  id: "SDD_ID",
  link_id: "RELATED_EFL_ID",
  licence: "LICENCE_NO",
  role: "DEVICE_TYPE",
  frequency_hz: "FREQUENCY",
  bandwidth_hz: "BANDWIDTH",
  emission: "EMISSION",
  eirp: "EIRP",
  power: "TRANSMITTER_POWER",
  polarization: "POLARISATION",
  azimuth_deg: "AZIMUTH",
  height_m: "HEIGHT",
  elevation_deg: "TILT",
  feeder_loss_db: "FEEDER_LOSS",
  lat: "LATITUDE in site.csv",
  lon: "LONGITUDE in site.csv",
  site: "NAME in site.csv",
  ground_elevation_m: "ELEVATION in site.csv",
  gain_dbi: "GAIN in antenna.csv",
  antenna_model: "MODEL in antenna.csv",
  pattern: "ANTENNA_ID",
  operator: "LICENCEE in client.csv",
  administration: "",
  station_class: CLASS,
} as const;

// prettier-ignore
const DEVICE_HEADERS = [
  "SDD_ID", "LICENCE_NO", "DEVICE_TYPE", "FREQUENCY", "BANDWIDTH", "EMISSION", "EIRP", "EIRP_UNIT", "TRANSMITTER_POWER",
  "TRANSMITTER_POWER_UNIT", "POLARISATION", "AZIMUTH", "HEIGHT", "TILT", "FEEDER_LOSS", "SITE_ID", "ANTENNA_ID", "EFL_ID",
  "RELATED_EFL_ID", CLASS,
];

/** Some cells of a table's rows, by the first of them. */
type Lookup = (key: TableCell) => string[];

interface Joined {
  readonly site: Lookup;
  readonly antenna: Lookup;
  readonly licence: Lookup;
  readonly client: Lookup;
  readonly patternOf: (antenna: TableCell) => string;
}

export const readRrl = nationalReader({
  name: "RRL",
  fields: FIELDS,
  serviceColumn: CLASS,
  assumptions: [
    "a power, gain, height, azimuth or tilt of 0 is taken as a missing value, and a negative tilt as downwards",
  ],
  async open(list, reading) {
    const rrl = await openRrl(list, reading.nameOf(list.path));
    for (const file of rrl.files) reading.files.add(file);
    if (rrl.files.length > 1) reading.files.delete(list.path);
    const joined = await join(rrl, list, reading);
    const devices = "device_details.csv";
    return {
      file: rrl.nameOf(devices),
      batches: () => withValues(rrl.rows(devices, DEVICE_HEADERS), (row) => valuesOf(row, joined)),
    };
  },
});

async function join(rrl: Rrl, list: StationList, reading: Reading): Promise<Joined> {
  const optional = (table: string, headers: readonly string[], without: string): Promise<Lookup> | Lookup => {
    if (rrl.has(table)) return lookupOf(rrl, table, headers);
    reading.assumptions.add(`RRL: there is no ${table}, so ${without}`);
    return () => [];
  };
  const patterns = await rrlPatterns(rrl);
  const patternOf = (antenna: TableCell): string => {
    const found = patterns.get(String(antenna));
    if (found instanceof InputError)
      reading.warnings.add(
        "RRL: an antenna's pattern cannot be used, so it has the default one",
        `${antenna}: ${found.problem}`,
        "antennas",
      );
    return found === undefined || found instanceof InputError
      ? ""
      : reading.patterns.shelve(list.path, String(antenna), found);
  };
  return {
    site: await lookupOf(rrl, "site.csv", ["SITE_ID", "LATITUDE", "LONGITUDE", "NAME", "ELEVATION"]),
    antenna: await lookupOf(rrl, "antenna.csv", ["ANTENNA_ID", "GAIN", "MODEL"]),
    licence: await optional(
      "licence.csv",
      ["LICENCE_NO", "CLIENT_NO", "STATUS_TEXT"],
      "every licence is taken to be in force",
    ),
    client: await optional("client.csv", ["CLIENT_NO", "LICENCEE", "ACN"], "the operators have no names"),
    patternOf,
  };
}

/** Each row is kept as one text, since there may be a million. */
async function lookupOf(rrl: Rrl, table: string, headers: readonly string[]): Promise<Lookup> {
  const texts = new Map<string, string>();
  for await (const { rows } of rrl.rows(table, headers)) {
    for (const { cell, fault } of rows) {
      const [key, ...cells] = headers.map(cell);
      if (!fault) texts.set(ownCopy(String(key)), ownCopy(cells.join("\0")));
    }
  }
  return (key) => texts.get(String(key))?.split("\0") ?? [];
}

function valuesOf(
  { cell }: HeadedRow,
  joined: Joined,
): Pick<RegisterRow<keyof typeof FIELDS>, "values" | "dropped"> {
  const [lat, lon, site, ground] = joined.site(cell("SITE_ID"));
  const [gain = "", model] = joined.antenna(cell("ANTENNA_ID"));
  const [client = "", status = ""] = joined.licence(cell(FIELDS.licence));
  const [holder = "", companyNumber = ""] = joined.client(client);
  const isPrivate = isEmpty(companyNumber) && withoutPerson(holder) !== holder;
  const [own, far] = [cell("EFL_ID"), cell("RELATED_EFL_ID")];
  const isFixed = squash(String(cell(CLASS))) === "fx";
  const sends = !/^r/i.test(String(cell(FIELDS.role)));
  const power = (header: string): readonly [TableCell, TableCell] => [
    sends ? unlessZero(cell(header)) : "",
    cell(`${header}_UNIT`),
  ];
  const { link_id: channel } = namesOf(cell(FIELDS.licence), cell(FIELDS.frequency_hz), "Hz", "");
  return {
    dropped: isLapsed(status) ? "status" : isFixed ? undefined : "service",
    values: {
      id: textIn(cell(FIELDS.id), channel),
      link_id: isEmpty(own) || isEmpty(far) ? "" : `EFL ${[own, far].map(String).sort().join("-")}`,
      licence: cell(FIELDS.licence),
      role: cell(FIELDS.role),
      frequency_hz: cell(FIELDS.frequency_hz),
      bandwidth_hz: unlessZero(cell(FIELDS.bandwidth_hz)),
      emission: cell(FIELDS.emission),
      eirp: power(FIELDS.eirp),
      power: power(FIELDS.power),
      polarization: cell(FIELDS.polarization),
      azimuth_deg: unlessZero(cell(FIELDS.azimuth_deg)),
      height_m: unlessZero(cell(FIELDS.height_m)),
      elevation_deg: unlessZero(cell(FIELDS.elevation_deg)),
      feeder_loss_db: cell(FIELDS.feeder_loss_db),
      lat,
      lon,
      // A private person's site is often named by their address.
      site: isPrivate ? "" : site,
      ground_elevation_m: ground,
      gain_dbi: unlessZero(gain),
      antenna_model: model,
      pattern: joined.patternOf(cell("ANTENNA_ID")),
      operator: isPrivate || holder === "" ? client && `client ${client}` : holder,
      administration: "AU",
      station_class: isFixed ? "fixed" : "",
    },
  };
}
