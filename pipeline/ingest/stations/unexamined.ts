import { destination } from "../../../geo/geodesic.js";
import type { LatLon } from "../../../geo/position.js";
import { accuracyKmOf, type PositionError } from "../../../geo/position-error.js";
import type { Station } from "./station.js";

/** Why a station may be on the air in a way that the register's stations do not show. */
export type StationDoubt =
  | { readonly kind: "rejected-row"; readonly file: string; readonly line: number; readonly reason: string }
  | {
      readonly kind: "left-out";
      readonly id: string;
      readonly by: "stations" | "within_deg" | "band_mhz" | "where" | "service";
    }
  | { readonly kind: "suspect-value"; readonly id: string; readonly suspicion: Suspicion }
  | { readonly kind: "position"; readonly id: string; readonly error: PositionError };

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

/** Why a station may not be where it is read: it is then `instead`, or else anywhere within the error. */
export interface Misplacement {
  readonly error: PositionError;
  readonly instead?: LatLon;
}

export function misplaced(station: Station, { error, instead }: Misplacement): Unexamined {
  const doubt = { kind: "position", id: station.id, error } as const;
  if (!instead) return { station, rangeKm: accuracyKmOf(error), doubt };
  // The far end of its hop moves too, and the azimuth may have been taken from that.
  const azimuthDeg = station.linkId === undefined ? station.azimuthDeg : undefined;
  return { station: { ...station, ...instead, azimuthDeg }, doubt };
}

/**
 * A station whose position is unsure, at the four corners of the square round its error. That spans what it could do
 * wherever a result changes smoothly with the position. Any other row is returned as it is.
 */
export function displaced(row: Unexamined): Unexamined[] {
  const { station, rangeKm, doubt } = row;
  const { lat, lon } = station;
  if (doubt.kind !== "position" || !rangeKm || lat === undefined || lon === undefined) return [row];
  return [45, 135, 225, 315].map((azimuthDeg) => ({
    station: { ...station, ...destination({ lat, lon }, azimuthDeg, Math.SQRT2 * rangeKm) },
    doubt,
  }));
}

export function suspect(station: Station, suspicion: Suspicion, instead: Partial<Station>): Unexamined {
  const doubt = { kind: "suspect-value", id: station.id, suspicion } as const;
  return { station: { ...station, ...instead }, anyElevation: suspicion === "elevation", doubt };
}
