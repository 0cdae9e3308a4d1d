import type { Station } from "../../ingest/stations/station.js";
import type { Notes } from "../analysis.js";
import { stationAntenna, transmitterAntenna } from "./antenna.js";

const COLUMNS = {
  heightM: "height_m",
  frequencyMHz: "frequency_mhz",
  bandwidthMHz: "bandwidth_mhz",
  eirpDbw: "eirp_dbw",
  gainDbi: "gain_dbi",
  azimuthDeg: "azimuth_deg",
} as const;

export type Needed = keyof typeof COLUMNS;
export type StationWith<Keys extends Needed> = Station & Required<Pick<Station, Keys>>;

/** The station, typed as having these values, or the reason for a `not-assessed` row. */
export function withValues<Keys extends Needed>(
  station: Station,
  keys: readonly Keys[],
): StationWith<Keys> | string {
  const lacking = keys.filter((key) => station[key] === undefined);
  if (lacking.length === 0) return station as StationWith<Keys>;
  return `${station.id} has no ${lacking.map((key) => COLUMNS[key]).join(", ")}`;
}

export const transmits = (station: Station): boolean => station.role !== "rx";
export const receives = (station: Station): boolean => station.role !== "tx";

// The defaults err towards interference.
export const noiseFigureDb = (station: Station): number => station.noiseFigureDb ?? 4;
export const feederLossDb = (station: Station): number => station.feederLossDb ?? 0;

/** P.452 breaks down for an antenna on the ground, and registers hold such rows. */
const LOWEST_ANTENNA_M = 1;
export const antennaHeightM = ({ heightM }: { readonly heightM: number }): number =>
  Math.max(heightM, LOWEST_ANTENNA_M);

/** Lists the defaults that apply to a station in the given part. */
export function noteDefaults(station: Station, part: "tx" | "rx", notes: Notes): void {
  const { id } = station;
  if (station.role === undefined) notes.assume("No role: taken as both transmitter and receiver", id);
  if (station.heightM !== undefined && station.heightM < LOWEST_ANTENNA_M)
    notes.assume("Antenna below 1 m: raised to 1 m", id);
  const antenna = part === "tx" ? transmitterAntenna(station) : stationAntenna(station);
  if (typeof antenna !== "string") for (const text of antenna.assumptions) notes.assume(text, id);
  if (part === "tx") return;
  if (station.noiseFigureDb === undefined) notes.assume("No noise_figure_db: taken as 4 dB", id);
  if (station.feederLossDb === undefined) notes.assume("No feeder_loss_db: taken as 0 dB", id);
}
