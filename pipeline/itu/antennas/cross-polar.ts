import { fromDb, toDb } from "../radio.js";

/** An antenna's gains in one direction: in its own polarization, and in the other. */
export interface PolarGains {
  readonly coDbi: number;
  readonly crossDbi: number;
}

/** The discrimination on the axis that a dish of at least this gain is taken to have. */
const ASSUMED: readonly (readonly [gainDbi: number, discriminationDb: number])[] = [
  [30, 30],
  [27, 25],
  [23, 20],
  [20, 15],
];

/** For an antenna with no cross-polar pattern. Away from the beam it is the co-polar gain. */
export function assumedCrossDbi(coDbi: number, maxGainDbi: number): number {
  const discriminationDb = ASSUMED.find(([leastDbi]) => maxGainDbi >= leastDbi)?.[1] ?? 0;
  return Math.min(coDbi, maxGainDbi - discriminationDb);
}

const inPhaseDb = (u: number, v: number): number => u + 2 * toDb(1 + fromDb((v - u) / 2));

/**
 * What takes the place of Gt + Gr: two routes couple the antennas, and at worst their fields are in phase. It rises
 * with each gain, and behind two dishes lies 6 dB above Gt + Gr.
 */
export function couplingGainDb(
  tx: PolarGains,
  rx: PolarGains,
  polarizations: "same" | "opposite" | "unknown",
): number {
  const sameDb =
    polarizations === "opposite" ? -Infinity : inPhaseDb(tx.coDbi + rx.coDbi, tx.crossDbi + rx.crossDbi);
  const oppositeDb =
    polarizations === "same" ? -Infinity : inPhaseDb(tx.coDbi + rx.crossDbi, tx.crossDbi + rx.coDbi);
  return Math.max(sameDb, oppositeDb);
}
