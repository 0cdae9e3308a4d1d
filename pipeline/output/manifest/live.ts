import type { Detail } from "./detail.js";

/** `isoflux view` sends this header when it can compute paths. Asking a static host would log a 404. */
export const LIVE_HEADER = "isoflux-live";

/** Answers with a `LivePath`, or with a sentence of plain text and a status of 400 or more. */
export const LIVE_PATH_URL = "api/path";

/** Query parameters besides `from` and `to` (LAT,LON). A path's feature carries them under the same names. */
export const LIVE_NEEDED = ["frequency_mhz", "time_percent", "tx_height_m", "rx_height_m"] as const;
export const LIVE_OPTIONAL = ["polarization", "worst_month", "tx_gain_dbi", "rx_gain_dbi"] as const;

export interface LivePath extends Detail {
  /** The geodesic as [lon, lat], running on past 180° where it crosses that meridian. */
  readonly line: readonly (readonly [number, number])[];
}
