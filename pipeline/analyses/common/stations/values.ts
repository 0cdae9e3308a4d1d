import type { Gap } from "../../../../geo/gap.js";
import type { Station } from "../../../ingest/stations/station.js";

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

export function lacks({ id }: Pick<Station, "id">, ...columns: string[]): Gap {
  return { kind: "missing-value", gap: `${id} has no ${columns.join(", ")}` };
}

/** The station, typed as having these values. */
export function withValues<Keys extends Needed>(
  station: Station,
  keys: readonly Keys[],
): StationWith<Keys> | Gap {
  const lacking = keys.filter((key) => station[key] === undefined);
  return lacking.length === 0
    ? (station as StationWith<Keys>)
    : lacks(station, ...lacking.map((key) => COLUMNS[key]));
}

/** A row with no role may do both. */
export const transmits = ({ role }: Pick<Station, "role">): boolean => role !== "rx";
export const receives = ({ role }: Pick<Station, "role">): boolean => role !== "tx";

/** P.452 breaks down for an antenna on the ground, and registers hold such rows. */
export const LOWEST_ANTENNA_M = 1;
export const antennaHeightM = ({ heightM }: { readonly heightM: number }): number =>
  Math.max(heightM, LOWEST_ANTENNA_M);
