import type { Affine } from "../../../geo/terrain/raster.js";
import type { Projection } from "../projection.js";
import type { Stored, ValueCoding } from "./values.js";

export interface NamedProjection extends Projection {
  /** Rasters with the same definition share their lattices. */
  readonly definition: string;
}

/** What a header says, and the way to the values. No file is held open. */
export interface RasterFile {
  readonly file: string;
  readonly width: number;
  readonly height: number;
  readonly blockWidth: number;
  readonly blockHeight: number;
  /** Absent for longitude and latitude on WGS84. */
  readonly projection?: NamedProjection;
  readonly toPosts: Affine;
  readonly coding: ValueCoding;
  readonly warning?: string;
  /** A block as it is stored, row by row and `blockWidth` wide. */
  read(block: number): Promise<Stored>;
}

/** For a raster on WGS84 whose first post is its north-western one. */
export function postsFrom(westDeg: number, northDeg: number, perLonDeg: number, perLatDeg: number): Affine {
  return [perLonDeg, 0, -westDeg * perLonDeg, 0, -perLatDeg, northDeg * perLatDeg];
}
