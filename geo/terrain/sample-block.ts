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

/** The first wanted point from `start` on that lies within the raster, or `end`. */
export function nextWithin({ raster, xs, ys, turn, out, end }: Sampling, start: number): number {
  const t = raster.toPosts;
  const a = t[0],
    b = t[1],
    c = t[2] + a * turn,
    d = t[3],
    e = t[4],
    f = t[5] + d * turn;
  for (let i = start; i < end; i++) {
    if (Number.isNaN(out[i]) && holds(raster, a * xs[i] + b * ys[i] + c, d * xs[i] + e * ys[i] + f)) return i;
  }
  return end;
}

/**
 * The hot loop of every profile: bilinear values from `start` on, for as long as all four posts lie in this block
 * and hold data. Returns the first point that it could not do.
 */
export function sampleBlock(
  { raster, xs, ys, turn, out, end }: Sampling,
  start: number,
  posts: Int16Array | Float32Array,
  left: number,
  top: number,
): number {
  const t = raster.toPosts;
  const a = t[0],
    b = t[1],
    c = t[2] + a * turn,
    d = t[3],
    e = t[4],
    f = t[5] + d * turn;
  const stride = raster.blockWidth;
  const right = Math.min(left + stride, raster.width) - 1;
  const bottom = Math.min(top + raster.blockHeight, raster.height) - 1;
  for (let i = start; i < end; i++) {
    if (!Number.isNaN(out[i])) continue;
    const column = a * xs[i] + b * ys[i] + c;
    const row = d * xs[i] + e * ys[i] + f;
    if (!(column >= left && column < right && row >= top && row < bottom)) return i;
    const west = column | 0;
    const north = row | 0;
    const at = (north - top) * stride + west - left;
    const nw = posts[at];
    const ne = posts[at + 1];
    const sw = posts[at + stride];
    const se = posts[at + stride + 1];
    if (nw === VOID || ne === VOID || sw === VOID || se === VOID) return i;
    out[i] = bilinear(nw, ne, sw, se, column - west, row - north);
  }
  return end;
}

/** The value of the nearest post, for as long as that lies in this block. A void leaves its point wanted. */
export function pickFromBlock(
  { raster, xs, ys, turn, out, end }: Sampling,
  start: number,
  posts: Int16Array | Float32Array,
  left: number,
  top: number,
): number {
  const t = raster.toPosts;
  const a = t[0],
    b = t[1],
    c = t[2] + a * turn,
    d = t[3],
    e = t[4],
    f = t[5] + d * turn;
  const right = Math.min(left + raster.blockWidth, raster.width) - 1;
  const bottom = Math.min(top + raster.blockHeight, raster.height) - 1;
  for (let i = start; i < end; i++) {
    if (!Number.isNaN(out[i])) continue;
    const column = Math.floor(a * xs[i] + b * ys[i] + c + 0.5);
    const row = Math.floor(d * xs[i] + e * ys[i] + f + 0.5);
    if (!(column >= left && column <= right && row >= top && row <= bottom)) return i;
    const post = posts[(row - top) * raster.blockWidth + column - left];
    if (post !== VOID) out[i] = post;
  }
  return end;
}
