import { checkRange } from "../domain.js";
import { fromDb } from "../radio.js";

/*
 * Each path's I/N, in hundredths of a dB, at shares of the time that halve every fourth node (8/16, 7/16, … 4/16,
 * 7/32, … 2^−32). Those are the shares at which a binary number's leading bits change, so 32 random bits find
 * their place with no logarithm. The other half of the time is the mirror image. The table is stored node by node,
 * which keeps the few nodes that most draws read in the processor's cache.
 */
const NODES = 125;

const NODE_SHARES: readonly number[] = Array.from(
  { length: NODES },
  (_, node) => (8 - (node % 4)) / 16 / 2 ** (node >> 2),
);

const LEVELS_PER_DB = 100;
const SILENT = -30_000;
const LOUDEST = 25_000;
const LOWEST = 2 * SILENT - LOUDEST;

/** A function of I/N, as a power ratio, tabulated at every level that a path or its mirror image can hold. */
export function levelFunction(of: (iOverN: number) => number): Float32Array {
  const values = levelPowers()
    .slice()
    .fill(of(0), 0, SILENT - LOWEST + 1);
  for (let at = SILENT - LOWEST + 1; at < values.length; at++) values[at] = of(values[at]);
  return values;
}

let powerByLevel: Float32Array | undefined;
export const levelPowers = (): Float32Array =>
  (powerByLevel ??= new Float32Array(LOUDEST - LOWEST + 1).map((_, at) =>
    at + LOWEST > SILENT ? fromDb((at + LOWEST) / LEVELS_PER_DB) : 0,
  ));

/** A table in which no path contributes. */
export function silentTable(paths: number): Int16Array {
  return new Int16Array(paths * NODES).fill(SILENT);
}

export function silencePath(table: Int16Array, path: number): void {
  for (let at = path; at < table.length; at += table.length / NODES) table[at] = SILENT;
}

/** Copies each path of one table to its place in another. One whose place is negative is left out. */
export function copyPaths(from: Int16Array, into: Int16Array, places: Int32Array): void {
  for (let node = 0; node < NODES; node++) {
    const start = node * (into.length / NODES);
    for (let i = 0; i < places.length; i++)
      if (places[i] >= 0) into[start + places[i]] = from[node * places.length + i];
  }
}

/** Sets a path from the I/N exceeded for a percentage of the time. Where that wavers, the higher level is kept. */
export function setPath(table: Int16Array, path: number, iOverNDb: (percent: number) => number): void {
  let level = SILENT;
  for (let node = 0; node < NODES; node++) {
    const db = iOverNDb(100 * NODE_SHARES[node]);
    checkRange("I/N (dB)", db, -Infinity, LOUDEST / LEVELS_PER_DB);
    level = Math.max(level, Math.round(db * LEVELS_PER_DB));
    table[node * (table.length / NODES) + path] = level;
  }
}

/**
 * Puts into `powers` the I/N of each of the first `count` paths, at the moment that its 32 random bits stand for,
 * and returns the sum. Read as unsigned and over 2^32, bits under 1/2 are the share of the time for which the
 * level is exceeded; the others give its mirror image.
 */
export function drawPowers(
  table: Int16Array,
  paths: Int32Array,
  bits: Int32Array,
  count: number,
  powers: Float64Array,
): number {
  const powerOf = levelPowers();
  const stride = (table.length / NODES) | 0;
  let sum = 0;
  for (let i = 0; i < count; i++) {
    const tail = (bits[i] & 0x7fffffff) | 1;
    const zeros = Math.clz32(tail);
    const withinOctave = ~(tail << zeros);
    const node = ((zeros - 1) << 2) | (withinOctave >>> 29);
    const at = (Math.imul(node, stride) + paths[i]) | 0;
    const weight = (withinOctave >>> 19) & 1023;
    const median = table[paths[i]];
    const below = table[at];
    const rise = (below - median + ((Math.imul(table[at + stride] - below, weight) + 512) >> 10)) | 0;
    const mirror = bits[i] >> 31;
    const power = powerOf[(median + ((rise ^ mirror) - mirror) - LOWEST) | 0];
    powers[i] = power;
    sum += power;
  }
  return sum;
}

/** The mean over time of a `levelFunction` on one path, by Simpson's rule between the nodes. */
export function meanOverTime(table: Int16Array, path: number, values: Float32Array): number {
  const stride = table.length / NODES;
  const twiceMedian = 2 * table[path];
  const bothHalves = (level: number): number => values[level - LOWEST] + values[twiceMedian - level - LOWEST];
  let sum = 0;
  for (let node = 0; node < NODES - 1; node++) {
    const from = table[node * stride + path];
    const to = table[(node + 1) * stride + path];
    const mean = (bothHalves(from) + 4 * bothHalves((from + to) >> 1) + bothHalves(to)) / 6;
    sum += mean * (NODE_SHARES[node] - NODE_SHARES[node + 1]);
  }
  return sum;
}

/** Rough sums count the levels in bands of 16, from the first that can matter. */
const FAINTEST = -15_008;
export const BANDS = ((LOUDEST - FAINTEST) >> 4) + 1;
export const bandDb = (band: number): number => (FAINTEST + 16 * band + 8) / LEVELS_PER_DB;
const bandOf = (level: number): number => Math.max(level - FAINTEST, 0) >> 4;
export const bandOfDb = (db: number): number => bandOf(Math.min(Math.round(db * LEVELS_PER_DB), LOUDEST));

export const medianBand = (table: Int16Array, path: number): number => bandOf(table[path]);

/** They take the middle node of each octave of the time, and two for the mirrored half. */
const ROUGH_NODES = [
  ...Array.from({ length: 22 }, (_, octave) => ({
    node: 4 * octave + 2,
    share: 2 ** -(octave + 2),
    side: 1,
  })),
  ...[2, 8].map((node) => ({ node, share: 1 / 4, side: -1 })),
];

/** Roughly, the mean number of entries in each band, from some paths with these mean numbers of carriers. */
export function entriesByBand(table: Int16Array, paths: Int32Array, carriers: Float64Array): Float64Array {
  const entries = new Float64Array(BANDS);
  for (const { node, share, side } of ROUGH_NODES) {
    const start = node * (table.length / NODES);
    for (let i = 0; i < paths.length; i++) {
      const median = table[paths[i]];
      entries[bandOf(median + side * (table[start + paths[i]] - median))] += share * carriers[i];
    }
  }
  return entries;
}

/** Roughly, each path's mean over time of a value that is given for each band. */
export function roughMeans(table: Int16Array, byBand: Float64Array): Float64Array {
  const means = new Float64Array(table.length / NODES);
  for (const { node, share, side } of ROUGH_NODES) {
    const start = node * means.length;
    for (let path = 0; path < means.length; path++)
      means[path] += share * byBand[bandOf(table[path] + side * (table[start + path] - table[path]))];
  }
  return means;
}
