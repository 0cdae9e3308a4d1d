import type { Position } from "geojson";
import type { Place } from "../input-error.js";

/** One feature of a file, with its coordinates as they were found. */
export interface Outline {
  readonly properties: Readonly<Record<string, unknown>>;
  /** Each an outer ring and its holes. */
  readonly polygons: Position[][][];
  readonly lines: Position[][];
  readonly place: Place;
}

/** Features that share a coordinate system. */
export interface Drawing {
  readonly outlines: readonly Outline[];
  /** Absent for longitude and latitude on WGS84. */
  readonly crs?: string;
  readonly warnings?: readonly string[];
}
