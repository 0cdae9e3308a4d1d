import { checkRange } from "../domain.js";
import { fromDb } from "../radio.js";

/*
 * One row for each path: its I/N, in hundredths of a dB, at shares of the time that halve every second node
 * (1/2, 3/8, 1/4, 3/16, … 2^−32). Those are the shares at which a binary number's leading bits change, so 32 random
 * bits find their place in a row with no logarithm. The other half of the time is the row's mirror image.
 */
export const NODES = 63;

export const NODE_SHARES: readonly number[] = Array.from(
  { length: NODES },
  (_, node) => (node % 2 === 0 ? 0.5 : 0.375) / 2 ** (node >> 1),
);

const LEVELS_PER_DB = 100;
const SILENT = -30_000;
const LOUDEST = 25_000;
const LOWEST = 2 * SILENT - LOUDEST;

/** A function of I/N, as a power ratio, tabulated at every level that a row or its mirror image can hold. */
export function levelFunction(of: (iOverN: number) => number): Float32Array {
  const values = new Float32Array(LOUDEST - LOWEST + 1).fill(of(0));
  for (let level = SILENT + 1; level <= LOUDEST; level++)
    values[level - LOWEST] = of(fromDb(level / LEVELS_PER_DB));
  return values;
}

let powers: Float32Array | undefined;
export const levelPowers = (): Float32Array => (powers ??= levelFunction((iOverN) => iOverN));

/** A table in which no path contributes. */
export function silentTable(paths: number): Int16Array {
  return new Int16Array(paths * NODES).fill(SILENT);
}

export function silencePath(table: Int16Array, path: number): void {
  table.fill(SILENT, path * NODES, (path + 1) * NODES);
}

/** Fills a row from the I/N exceeded for a percentage of the time. Where that wavers, the higher level is kept. */
export function setPath(table: Int16Array, path: number, iOverNDb: (percent: number) => number): void {
  let level = SILENT;
  for (let node = 0; node < NODES; node++) {
    const db = iOverNDb(100 * NODE_SHARES[node]);
    checkRange("I/N (dB)", db, -Infinity, LOUDEST / LEVELS_PER_DB);
    level = Math.max(level, Math.round(db * LEVELS_PER_DB));
    table[path * NODES + node] = level;
  }
}

/**
 * A path's I/N as a power ratio, at the moment that 32 random bits stand for: read as unsigned and over 2^32,
 * those under 1/2 are the share of the time for which the level is exceeded.
 */
export function drawPower(table: Int16Array, powerOf: Float32Array, path: number, bits: number): number {
  const tail = (bits & 0x7fffffff) | 1;
  const zeros = Math.clz32(tail);
  const withinOctave = ~(tail << zeros);
  const row = path * NODES;
  const node = row + 2 * (zeros - 1) + (withinOctave >>> 30);
  const weight = (withinOctave >>> 20) & 1023;
  const median = table[row];
  const rise = table[node] - median + (((table[node + 1] - table[node]) * weight + 512) >> 10);
  const mirror = bits >> 31;
  return powerOf[median + ((rise ^ mirror) - mirror) - LOWEST];
}

/** The mean over time of a `levelFunction` on one path, by Simpson's rule between the nodes. */
export function meanOverTime(table: Int16Array, path: number, values: Float32Array): number {
  const row = path * NODES;
  const twiceMedian = 2 * table[row];
  const bothHalves = (level: number): number => values[level - LOWEST] + values[twiceMedian - level - LOWEST];
  let sum = 0;
  for (let node = 0; node < NODES - 1; node++) {
    const from = table[row + node];
    const to = table[row + node + 1];
    const mean = (bothHalves(from) + 4 * bothHalves((from + to) >> 1) + bothHalves(to)) / 6;
    sum += mean * (NODE_SHARES[node] - NODE_SHARES[node + 1]);
  }
  return sum;
}
