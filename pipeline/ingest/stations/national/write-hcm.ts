import { course } from "../../../../geo/geodesic.js";
import type { LatLon } from "../../../../geo/position.js";
import { noisePowerDbw } from "../../../itu/radio.js";
import { InputError } from "../../input-error.js";
import { designatorOf } from "../emission.js";
import { SAME_FREQUENCY_MHZ } from "../facing.js";
import { siteOf } from "../identity.js";
import { parseMask } from "../mask.js";
import { Remarks } from "../remarks.js";
import type { Station } from "../station.js";
import { KEPT_COLUMNS } from "../station-row.js";
import { tidy } from "../units.js";
import { HCM_COUNT_FIELD, HCM_FIELD as FIELD, HCM_MASK_CORNERS, symbolOfCountry } from "./hcm-record.js";

type Entry = readonly [type: "Tx" | "Rx", station: Station];

/** What a receiving administration needs of each record, and of a receiver's. */
const NEEDED =
  "administration ground_elevation_m height_m bandwidth_mhz gain_dbi azimuth_deg elevation_deg polarization mask".split(
    " ",
  );
/** What changes a result, and has no field. */
const LOST =
  /^(pattern|diameter_m|.*beamwidth_deg|.*temperature_k|fade_margin_db|geoclimatic_factor|modulation|synthetic)$/;
const SECONDS_PER_DEGREE = 3600;

/** Stations as the lines of an HCM exchange file, with what it could not hold. */
export function hcmFile(stations: readonly Station[]): { lines: string[]; warnings: string[] } {
  const remarks = new Remarks();
  const entries = entriesOf(stations);
  const header = Array.from({ length: HCM_COUNT_FIELD + 1 }, (_, i) =>
    i + 1 === HCM_COUNT_FIELD ? entries.length : "",
  );
  const lines = [header, ...entries.map((entry) => recordOf(entry, remarks))].map(
    (cells) => `${cells.join(";")}\r\n`,
  );
  return { lines, warnings: remarks.lines() };
}

/** Each transmitter before its receiver. Receivers that have none come first, so that none follows a stranger. */
function entriesOf(stations: readonly Station[]): Entry[] {
  const unheard = new Set(stations.filter(({ role }) => role !== "tx"));
  const receivers = new Map<string | undefined, Station[]>();
  for (const rx of unheard)
    if (rx.linkId !== undefined) receivers.set(rx.linkId, [...(receivers.get(rx.linkId) ?? []), rx]);
  const hops = stations
    .filter(({ role }) => role !== "rx")
    .flatMap((tx): Entry[] => {
      const link = receivers.get(tx.linkId) ?? [];
      const far = link.filter((rx) => unheard.has(rx) && siteOf(rx) !== siteOf(tx));
      const tuned = far.filter(
        (rx) => Math.abs(Number(rx.frequencyMHz) - Number(tx.frequencyMHz)) < SAME_FREQUENCY_MHZ,
      );
      const candidates = link.length === 1 ? far : new Set(tuned.map(siteOf)).size === 1 ? tuned : [];
      const rx = candidates.find(({ polarization }) => polarization === tx.polarization) ?? candidates.at(0);
      if (rx) unheard.delete(rx);
      return rx
        ? [
            ["Tx", tx],
            ["Rx", rx],
          ]
        : [["Tx", tx]];
    });
  return [...[...unheard].map((rx): Entry => ["Rx", rx]), ...hops];
}

function recordOf([type, station]: Entry, remarks: Remarks): (string | number)[] {
  const {
    id,
    frequencyMHz,
    bandwidthMHz,
    eirpDbw,
    gainDbi = station.patternTable?.gainDbi,
    feederLossDb,
    noiseFigureDb,
  } = station;
  const refuse = (column: string): never => {
    throw new InputError(
      `${id} has no ${column}, which an HCM record needs`,
      `add it, or give --default ${column}=VALUE`,
    );
  };
  const corners =
    parseMask(station.mask ?? "")?.filter(([offsetMHz, db], i) => i > 0 || offsetMHz > 0 || db > 0) ?? [];
  const fields: Partial<Record<keyof typeof FIELD, string | number>> = {
    entry: type,
    frequency: frequencyMHz ?? refuse("frequency_mhz"),
    frequencyUnit: "M",
    stationClass: "FX",
    name: plain(station.site ?? station.linkId ?? id),
    country: station.administration && plain(symbolOfCountry(station.administration)),
    position: positionOf(station),
    groundM: station.groundElevationM,
    // X is Appendix 1's symbol for a class that is not otherwise covered.
    emission: bandwidthMHz && `${designatorOf(bandwidthMHz)}XXX`,
    spacingMHz: bandwidthMHz,
    powerDbw:
      type === "Rx" || eirpDbw === undefined
        ? undefined
        : tidy(eirpDbw - (gainDbi ?? refuse("gain_dbi")) + (feederLossDb ?? 0)),
    azimuthDeg: station.azimuthDeg,
    elevationDeg: station.elevationDeg,
    polarization: station.polarization === "C" ? "CR" : station.polarization,
    noiseDbw:
      type === "Rx" && bandwidthMHz && noiseFigureDb !== undefined
        ? Number(noisePowerDbw(bandwidthMHz, noiseFigureDb).toFixed(3))
        : undefined,
    lossDb: feederLossDb,
    heightM: station.heightM,
    antennaModel: station.antennaModel && plain(station.antennaModel),
    gainDbi,
  };
  const cells = Array<string | number>(FIELD.gainDbi).fill("");
  for (const [name, value = ""] of Object.entries(fields))
    cells[FIELD[name as keyof typeof FIELD] - 1] = value;
  if (corners.length <= HCM_MASK_CORNERS) cells.splice(FIELD.mask - 1, 2 * corners.length, ...corners.flat());
  else remarks.add(`A mask of more than ${HCM_MASK_CORNERS} corners is left out`, id);
  remarkOn(station, type, remarks);
  return cells;
}

function remarkOn(station: Station, type: Entry[0], remarks: Remarks): void {
  const { id } = station;
  const needed = [...NEEDED, type === "Tx" ? "eirp_dbw" : "noise_figure_db"];
  for (const { column, key } of KEPT_COLUMNS) {
    if (station[key] === undefined && needed.includes(column))
      remarks.add(`No ${column}: its field is left empty`, id);
    if (station[key] !== undefined && LOST.test(column))
      remarks.add(`An HCM record has no field for ${column}`, id);
  }
  if ((station.stationClass ?? "fixed") !== "fixed")
    remarks.add("A station that is not fixed is written as a fixed one", id);
  if (station.polarization === "C") remarks.add("Circular polarization is written as right-handed", id);
  if (station.viaRepeater) remarks.add("A hop's passive repeaters are not written", id);
  const [lat, lon] = [station.lat, station.lon].map(
    (deg) => Math.round(deg * SECONDS_PER_DEGREE) / SECONDS_PER_DEGREE,
  );
  if (course(station, { lat, lon }).distanceKm > 0.001)
    remarks.add("A position is rounded to the second, which moves it by up to 22 m", id);
}

/** As in 035e054504n2542. */
function positionOf({ lat, lon }: LatLon): string {
  const part = (deg: number, width: number, hemispheres: string): string => {
    const seconds = Math.round(Math.abs(deg) * SECONDS_PER_DEGREE);
    const [whole, ...rest] = [seconds / 3600, (seconds / 60) % 60, seconds % 60].map((value, i) =>
      String(Math.floor(value)).padStart(i === 0 ? width : 2, "0"),
    );
    return `${whole}${hemispheres[Number(deg < 0)]}${rest.join("")}`;
  };
  return part(lon, 3, "ew") + part(lat, 2, "ns");
}

/** The format has no quotes. A leading ' keeps a spreadsheet from running the text. */
const plain = (text: string): string =>
  text
    .replace(/[;"\p{Cc}]/gu, " ")
    .trim()
    .replace(/^(?='*[=+\-@])/, "'");
