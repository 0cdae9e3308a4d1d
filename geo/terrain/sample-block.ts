import { bilinear, holds, type Raster, VOID } from "./raster.js";

/** Points in a raster's own coordinates, and where their values go. NaN in `out` marks those still wanted. */
export interface Sampling {
  readonly raster: Raster;
  readonly xs: Float64Array;
  readonly ys: Float64Array;
  /** Added to every x. */
  readonly turn: number;
  readonly out: Float64Array;
  readonly end: number;
}

// These loops run for every point of every profile. `| 0` keeps the indices in whole-number registers, and imported
// names are copied to local ones, since the compiler looks an import up again on every pass.

/** The first wanted point from `start` on that lies within the raster, or `end`. */
export function nextWithin({ raster, xs, ys, turn, out, end }: Sampling, start: number): number {
  const { 0: a, 1: b, 2: c, 3: d, 4: e, 5: f } = raster.toPosts;
  for (let i = start; i < end; i++) {
    if (!Number.isNaN(out[i])) continue;
    if (holds(raster, a * (xs[i] + turn) + b * ys[i] + c, d * (xs[i] + turn) + e * ys[i] + f)) return i;
  }
  return end;
}

/** Bilinear values for as long as all four posts lie in this block and hold data. Returns the first point left undone. */
export function sampleBlock(
  sampling: Sampling,
  start: number,
  posts: Int16Array | Float32Array,
  left: number,
  top: number,
): number {
  const { raster, xs, ys, out } = sampling;
  const { 0: a, 1: b, 2: c, 3: d, 4: e, 5: f } = raster.toPosts;
  const firstColumn = left - c - a * sampling.turn;
  const firstRow = top - f - d * sampling.turn;
  const stride = raster.blockWidth | 0;
  const columns = Math.min(stride, raster.width - left) - 1;
  const rows = Math.min(raster.blockHeight, raster.height - top) - 1;
  const none = VOID | 0;
  const blend = bilinear;
  const end = sampling.end | 0;
  for (let i = start | 0; i < end; i++) {
    if (!Number.isNaN(out[i])) continue;
    const column = a * xs[i] + b * ys[i] - firstColumn;
    const row = d * xs[i] + e * ys[i] - firstRow;
    if (!(column >= 0 && column < columns && row >= 0 && row < rows)) return i;
    const west = column | 0;
    const north = row | 0;
    const at = (Math.imul(north, stride) + west) | 0;
    const below = (at + stride) | 0;
    const nw = posts[at];
    const ne = posts[(at + 1) | 0];
    const sw = posts[below];
    const se = posts[(below + 1) | 0];
    if (nw === none || ne === none || sw === none || se === none) return i;
    out[i] = blend(nw, ne, sw, se, column - west, row - north);
  }
  return end;
}

/** The nearest post, for as long as that lies in this block. A void leaves its point wanted. */
export function pickFromBlock(
  sampling: Sampling,
  start: number,
  posts: Int16Array | Float32Array,
  left: number,
  top: number,
): number {
  const { raster, xs, ys, turn, out, end } = sampling;
  const { 0: a, 1: b, 2: c, 3: d, 4: e, 5: f } = raster.toPosts;
  const columns = Math.min(raster.blockWidth, raster.width - left);
  const rows = Math.min(raster.blockHeight, raster.height - top);
  for (let i = start; i < end; i++) {
    if (!Number.isNaN(out[i])) continue;
    const column = a * (xs[i] + turn) + b * ys[i] + c + 0.5 - left;
    const row = d * (xs[i] + turn) + e * ys[i] + f + 0.5 - top;
    if (!(column >= 0 && column < columns && row >= 0 && row < rows)) return i;
    const post = posts[Math.imul(row, raster.blockWidth) + (column | 0)];
    if (post !== VOID) out[i] = post;
  }
  return end;
}
