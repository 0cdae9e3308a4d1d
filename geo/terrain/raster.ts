import type { Bounds } from "../position.js";

/** Stands for no data in every block of posts. */
export const VOID = -32768;

/** column = a·x + b·y + c and row = d·x + e·y + f, with posts at whole numbers. */
export type Affine = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

/** Where a raster's posts lie. It is known from the file's header, without reading any of them. */
export interface Raster {
  /** Its number in requests for blocks. */
  readonly id: number;
  readonly file: string;
  /** The header, .prj, world file or VRT that is read with it. */
  readonly sidecars: readonly string[];
  /** Holds every point that the raster can answer. */
  readonly bounds: readonly Bounds[];
  readonly width: number;
  readonly height: number;
  /** The columns and rows that it answers for, which may lie a little past its outer posts. */
  readonly extent: readonly [left: number, top: number, right: number, bottom: number];
  /** Blocks are numbered row by row. Those at the edges are as wide as the rest. */
  readonly blockWidth: number;
  readonly blockHeight: number;
  /** The number of its coordinate system; −1 where x and y are longitude and latitude on WGS84. */
  readonly crs: number;
  /** x is an angle in degrees, the same after 360. */
  readonly geographic: boolean;
  readonly toPosts: Affine;
  /** Between posts, as an angle at the Earth's centre. */
  readonly spacingDeg: number;
}

export function invertAffine([a, b, c, d, e, f]: Affine): Affine {
  const det = a * e - b * d;
  return [e / det, -b / det, (b * f - e * c) / det, -d / det, a / det, (d * c - a * f) / det];
}

export function applyAffine(affine: Affine, x: number, y: number): [number, number] {
  const { 0: a, 1: b, 2: c, 3: d, 4: e, 5: f } = affine;
  return [a * x + b * y + c, d * x + e * y + f];
}

export function holds({ extent }: Raster, column: number, row: number): boolean {
  return column >= extent[0] && row >= extent[1] && column <= extent[2] && row <= extent[3];
}

/** What to add to a longitude to bring it nearest to a raster that runs past 180°. */
export function turnDeg(raster: Raster, x: number): number {
  if (!raster.geographic) return 0;
  const { 0: a, 1: b, 2: c, 3: d, 4: e, 5: f } = raster.toPosts;
  const middle = (e * ((raster.width - 1) / 2 - c) - b * ((raster.height - 1) / 2 - f)) / (a * e - b * d);
  return 360 * Math.round((middle - x) / 360);
}

export function bilinear(nw: number, ne: number, sw: number, se: number, u: number, v: number): number {
  const north = nw + (ne - nw) * u;
  return north + (sw + (se - sw) * u - north) * v;
}
