import { VOID } from "../../../geo/terrain/raster.js";
import { legendOf } from "../ground/legends.js";
import { blockWindow, type Content, type RasterFile } from "./raster-file.js";

const SAMPLED_ROWS = 48;
/** Fewer pairs of neighbours prove nothing. */
const LEAST_PAIRS = 300;
/** The length of the diagonals along which shading is summed, and their number along each side. */
const [RAY_POSTS, RAYS] = [64, 12];
/** Level ground under a light 45° up. */
const LEVEL_GREY = 180.5;

/** What a block's values show it to be, where that is not heights. `bytes` says that they are stored in 8 bits. */
export function contentOf(
  raster: RasterFile,
  block: number,
  posts: Int16Array | Float32Array,
  bytes: boolean,
): Content | undefined {
  const { columns, rows } = blockWindow(raster, block);
  const pairs: [number, number][] = [];
  const [rowStep, columnStep] = [Math.ceil(rows / SAMPLED_ROWS), Math.ceil(columns / 256)];
  for (let row = 0; row < rows - 1; row += rowStep) {
    for (let column = 0; column < columns - 1; column += columnStep) {
      const at = row * raster.blockWidth + column;
      const post = posts[at];
      if (post !== VOID && (post < -1 || post > 999)) return undefined;
      // 0 and −1 may be the sea, fill or level ground, and so say nothing.
      for (const next of [posts[at + 1], posts[at + raster.blockWidth]])
        if (post > 0 && next > 0) pairs.push([post, next]);
    }
  }
  if (pairs.length < LEAST_PAIRS) return undefined;
  const values = Float32Array.from(pairs, ([post]) => post).sort();
  if (isAspect(pairs, values)) return "aspect";
  if (values.every(Number.isInteger) && isClasses(pairs, values, bytes)) return "classes";
  if (values[values.length - 1] > 255) return undefined;
  const shaded =
    (bytes && Math.min(columns, rows) >= 48 && isRestless(pairs, values)) ||
    isLitFromNorthWest(posts, raster.blockWidth, columns, rows, bytes);
  return shaded ? "hillshade" : undefined;
}

type Pairs = readonly (readonly [number, number])[];

const shareOf = (pairs: Pairs, test: (a: number, b: number) => boolean): number =>
  pairs.filter(([a, b]) => test(a, b)).length / pairs.length;

/** All directions occur, and jump from 360° to 0° where the ground faces north. */
function isAspect(pairs: Pairs, sorted: Float32Array): boolean {
  const greatest = sorted[sorted.length - 1];
  return greatest > 350 && greatest <= 360 && shareOf(pairs, (a, b) => Math.abs(a - b) > 320) > 0.003;
}

/** A few values in patches. Ground passes through every height between two others, and classes do not. */
function isClasses(pairs: Pairs, sorted: Float32Array, bytes: boolean): boolean {
  const codes = [...new Set(sorted)];
  const changes = pairs.filter(([a, b]) => a !== b);
  if (codes.length < (bytes ? 2 : 3) || codes.length > 50 || changes.length > 0.6 * pairs.length)
    return false;
  if (legendOf(codes)) return codes[codes.length - 1] - codes[0] >= 10;
  const skipped = shareOf(changes, (a, b) => Math.abs(codes.indexOf(a) - codes.indexOf(b)) > 1);
  const byChance = 1 - 2 / codes.length;
  return bytes && changes.length >= 100 && changes.length < 0.4 * pairs.length && skipped > 0.6 * byChance;
}

/** The shading of hills changes about as much from pixel to pixel as it does over the whole map. */
function isRestless(pairs: Pairs, sorted: Float32Array): boolean {
  const median = sorted[sorted.length >> 1];
  const spread = meanOf(Array.from(sorted, (value) => Math.abs(value - median)));
  return (
    median > 120 &&
    median < 220 &&
    spread > 15 &&
    meanOf(pairs.map(([a, b]) => Math.abs(a - b))) > 0.3 * spread
  );
}

/** Shading is the slope towards the light, so that along the light what goes up and what comes down cancel. */
function isLitFromNorthWest(
  posts: Int16Array | Float32Array,
  stride: number,
  columns: number,
  rows: number,
  bytes: boolean,
): boolean {
  if (Math.min(columns, rows) < 2 * RAY_POSTS || columns * rows < (3 * RAY_POSTS) ** 2) return false;
  const ray = (start: number, step: number): number[] =>
    Array.from({ length: RAY_POSTS }, (_, i) => posts[start + i * step]);
  const crosses = Array.from({ length: RAYS * RAYS }, (_, i) => {
    const column = Math.floor(((i % RAYS) * (columns - RAY_POSTS)) / RAYS);
    const start = Math.floor((Math.floor(i / RAYS) * (rows - RAY_POSTS)) / RAYS) * stride + column;
    return [ray(start, stride + 1), ray(start + RAY_POSTS - 1, stride - 1)];
  }).filter((cross) => cross.every((values) => values.every((value) => value > 0)));
  if (crosses.length < 60) return false;
  const values = crosses.flat(2);
  const [mean, deviation] = [meanOf(values), deviationOf(values)];
  const [along, across] = [0, 1].map((side) => deviationOf(crosses.map((cross) => meanOf(cross[side]))));
  // Gentle country is shaded in few greys, all near that of level ground.
  if (bytes && along < across && Math.abs(mean - LEVEL_GREY) < 1) return true;
  if (!(along < 0.35 * deviation)) return false;
  const oneWay = along < 0.75 * across && mean > 100 && mean < 200;
  // Heights are seldom stored in 8 bits. In any other type the brightest slopes must also stop just short of white.
  if (!bytes) return oneWay && Math.abs(Math.max(...values) - 252) <= 3;
  return oneWay || deviation > 40 || Math.abs(mean - LEVEL_GREY) < 2;
}

const meanOf = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

function deviationOf(values: readonly number[]): number {
  const mean = meanOf(values);
  return Math.sqrt(meanOf(values.map((value) => (value - mean) ** 2)));
}
