import type { Sgp4Satellite } from "../../../geo/orbits/satellite.js";
import { InputError, type Place } from "../input-error.js";

/** A satellite as read, with where it stands in its file. `name` is empty where the file gives none. */
export interface Entry {
  readonly satellite: Sgp4Satellite;
  readonly place: Place;
}

export const FETCH_AGAIN = "take this element set again from its source, unedited, or remove it";

const RANGES = {
  // From a period of 100 days to an orbit that grazes the ground.
  meanMotionRevPerDay: [0.01, 17],
  eccentricity: [0, 0.9999999],
  inclinationDeg: [0, 180],
  ascendingNodeDeg: [0, 360],
  argumentOfPerigeeDeg: [0, 360],
  meanAnomalyDeg: [0, 360],
  bstar: [-100, 100],
} as const;

export type Element = keyof typeof RANGES;

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

export function quoted(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}

/** One element from its text. Unlike `Number`, it takes neither a blank for 0 nor "0x10" for 16. */
export function elementValue(element: Element, text: string, place: Place): number {
  const [lowest, highest] = RANGES[element];
  const value = DECIMAL.test(text.trim()) ? Number(text) : NaN;
  if (value >= lowest && value <= highest) return value;
  throw new InputError(
    `found ${quoted(text)}; expected a number from ${lowest} to ${highest}`,
    FETCH_AGAIN,
    place,
  );
}

// I and O are left out, being too like digits.
const ALPHA_5 = "ABCDEFGHJKLMNPQRSTUVWXYZ";

/** In digits with no leading zeros, so that a TLE's "A0001" and an OMM's 100001 are one satellite. */
export function parseCatalogueNumber(text: string): string | undefined {
  const field = text.trim();
  if (/^\d+$/.test(field)) return field.replace(/^0+(?=\d)/, "");
  return /^[A-HJ-NP-Z]\d{4}$/.test(field) ? `${ALPHA_5.indexOf(field[0]) + 10}${field.slice(1)}` : undefined;
}

export function catalogueNumber(text: string, place: Place): string {
  const number = parseCatalogueNumber(text);
  if (number !== undefined) return number;
  throw new InputError(
    `found ${quoted(text)}; expected digits, or a letter and four digits`,
    FETCH_AGAIN,
    place,
  );
}

/** Type 4 is SGP4-XP, whose elements look the same but mean something else. */
export function checkEphemerisType(text: string, place: Place): void {
  if (/^[023]?$/.test(text.trim())) return;
  throw new InputError(
    `found ${quoted(text)}; expected 0, for elements fitted to SGP4`,
    "use the standard SGP4 elements of this satellite",
    place,
  );
}
