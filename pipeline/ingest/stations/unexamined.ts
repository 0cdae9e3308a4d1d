import type { Station } from "./station.js";

/** Why a station may be on the air in a way that the register's stations do not show. */
export type StationDoubt =
  | { readonly kind: "rejected-row"; readonly file: string; readonly line: number; readonly reason: string }
  | { readonly kind: "left-out"; readonly id: string; readonly by: "stations" | "within_deg" | "band_mhz" }
  | { readonly kind: "suspect-value"; readonly id: string; readonly suspicion: Suspicion };

export type Suspicion =
  | "swapped-coordinates"
  | "longitude-sign"
  | "latitude-sign"
  | "null-position"
  | "frequency-in-ghz"
  | "azimuth"
  | "elevation"
  | "link-id"
  | "pattern-band"
  | "pattern-gain";

/**
 * What is known of a station that was rejected or left out, or what a suspect row may really be. An absent value
 * may be anything. A row with two ends or two frequencies gives several of these, with one doubt.
 */
export interface Unexamined {
  readonly station: Partial<Station>;
  /** How far from its position it may stand. */
  readonly rangeKm?: number;
  /** Its azimuth is known, but its beam may have any elevation. */
  readonly anyElevation?: boolean;
  /** It differs from the row as filed only in having no hop. */
  readonly onlyHop?: boolean;
  readonly doubt: StationDoubt;
}

export function suspect(station: Station, suspicion: Suspicion, instead: Partial<Station>): Unexamined {
  const doubt = { kind: "suspect-value", id: station.id, suspicion } as const;
  return { station: { ...station, ...instead }, anyElevation: suspicion === "elevation", doubt };
}
