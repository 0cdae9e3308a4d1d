import { type Affine, invertAffine, type Raster } from "../../../geo/terrain/raster.js";
import type { Projection } from "../projection.js";
import type { Stored, ValueCoding } from "./values.js";

export interface NamedProjection extends Projection {
  /** Rasters with the same definition share their lattices. */
  readonly definition: string;
}

export type Content = "result" | "classes" | "hillshade" | "aspect" | "slope";

/** What a header says, and the way to the values. No file is held open. */
export interface RasterFile {
  /** On disk. */
  readonly file: string;
  /** What messages call it. The name of a file in a zip goes on from the zip's. */
  readonly name: string;
  /** The other files that were read or looked for, and so decide what this one means. */
  readonly sidecars?: readonly string[];
  /** The VRT that lists it. */
  readonly vrt?: string;
  /** The columns and rows that the VRT cuts it to. */
  readonly window?: Raster["extent"];
  /** What its header shows it to be, where that is not heights. */
  readonly content?: Content;
  readonly width: number;
  readonly height: number;
  readonly blockWidth: number;
  readonly blockHeight: number;
  /** Absent for longitude and latitude on WGS84. */
  readonly projection?: NamedProjection;
  readonly toPosts: Affine;
  readonly coding: ValueCoding;
  /** A block as it is stored, row by row and `blockWidth` wide. */
  read(block: number): Promise<Stored>;
}

/** For a raster on WGS84 whose first post is its north-western one. */
export function postsFrom(westDeg: number, northDeg: number, perLonDeg: number, perLatDeg: number): Affine {
  return [perLonDeg, 0, -westDeg * perLonDeg, 0, -perLatDeg, northDeg * perLatDeg];
}

/** From the place of a pixel's corner. The value of a pixel that stands for an area belongs to its centre. */
export function postsFromCorners([a, b, c, d, e, f]: readonly number[]): Affine {
  return invertAffine([a, b, c + (a + b) / 2, d, e, f + (d + e) / 2]);
}

type Blocking = Pick<RasterFile, "width" | "height" | "blockWidth" | "blockHeight">;

const BLOCK_POSTS = 2 ** 20;

/** For a file that is stored row by row, and read a band of whole rows at a time. */
export function inBands(width: number, height: number): Blocking {
  return { width, height, blockWidth: width, blockHeight: Math.min(Math.ceil(BLOCK_POSTS / width), height) };
}

/** The first column and row of a block, and how many of each lie within the raster. */
export function blockWindow(
  { width, height, blockWidth, blockHeight }: Blocking,
  block: number,
): { left: number; top: number; columns: number; rows: number } {
  const across = Math.ceil(width / blockWidth);
  const [left, top] = [(block % across) * blockWidth, Math.floor(block / across) * blockHeight];
  return {
    left,
    top,
    columns: Math.min(blockWidth, width - left),
    rows: Math.min(blockHeight, height - top),
  };
}
