import type { Position } from "geojson";
import { InputError, type Place } from "../input-error.js";

/** One feature of a file, with its coordinates as they were found. */
export interface Outline {
  readonly properties: Readonly<Record<string, unknown>>;
  /** Each an outer ring and its holes. */
  readonly polygons: Position[][][];
  readonly lines: Position[][];
  readonly place: Place;
  /** The table of a GeoPackage, or the object of a topology, that holds it. */
  readonly layer?: string;
}

/** Features that share a coordinate system. */
export interface Drawing {
  readonly outlines: readonly Outline[];
  /** Absent for longitude and latitude on WGS84. */
  readonly crs?: string;
  readonly warnings?: readonly string[];
}

export const DEEPEST_COLLECTION = 16;
/** Of a GeoPackage or a topology, in all its layers. */
export const MOST_POSITIONS = 5_000_000;

export const tooManyPositions = (file: string): InputError =>
  new InputError(`the file has more than ${MOST_POSITIONS} positions`, "cut it down to the study's area", {
    file,
  });
