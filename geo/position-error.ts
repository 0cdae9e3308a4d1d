import type { Bounds } from "./position.js";

/** How far the positions in a file may be from the truth, where that is far enough to matter. */
export interface PositionError {
  readonly cause:
    | "unknown-datum"
    | "no-shift"
    | "rough-shift"
    | "beyond-shift"
    | "equirectangular"
    | "axis-order"
    | "whole-degrees"
    | "ellipsoidal-heights";
  readonly errorM: number;
}

/** The geoid lies between 107 m below the ellipsoid and 86 m above it. */
export const ELLIPSOIDAL_HEIGHTS: PositionError = { cause: "ellipsoidal-heights", errorM: 107 };

/** A file of the ground that may not lie where it is read. */
export interface Misplaced {
  readonly name: string;
  readonly bounds: readonly Bounds[];
  readonly error: PositionError;
  /** It is a map of zones or a coast, which count even on paths that need no terrain. */
  readonly givesZones: boolean;
}

export function worstError(errors: readonly (PositionError | undefined)[]): PositionError | undefined {
  return errors.reduce((worst, one) => ((one?.errorM ?? 0) > (worst?.errorM ?? 0) ? one : worst), undefined);
}

/** Rounded up to the metre, and 0 where there is none. */
export const accuracyKmOf = (error: PositionError | undefined): number =>
  Math.ceil(error?.errorM ?? 0) / 1000;

const CAUSES: Readonly<Record<PositionError["cause"], string>> = {
  "unknown-datum": "its datum is not known",
  "no-shift": "its datum has no published shift to WGS84",
  "rough-shift": "its datum's shift to WGS84 is a rough one",
  "beyond-shift": "no published shift of its datum reaches there",
  equirectangular: "programs differ on whether an equirectangular map is of the ellipsoid or of a sphere",
  "axis-order": "X is read as the easting, and this system's own users call the northing X",
  "whole-degrees": "every position of its list is in whole degrees",
  "ellipsoidal-heights": "its heights are above the ellipsoid, and are taken as above sea level",
};

/** The rest of a sentence that begins with the name of a file or a station. */
export function sayError({ cause, errorM }: PositionError): string {
  // Two figures, rounded up, so that the stations of one list share their words.
  const stepM = 10 ** Math.max(Math.floor(Math.log10(errorM)) - 1, 0);
  return `may be ${(stepM * Math.ceil(errorM / stepM)).toLocaleString("en")} m out, since ${CAUSES[cause]}`;
}
