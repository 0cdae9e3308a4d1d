import { BINS_PER_DB, countAbove, type Distributions, type Histogram } from "../../itu/m1469/index.js";

/** A cumulative distribution at every half decibel: the time under each level of C, or over each level of I/N. */
export interface Curve {
  readonly levelsDb: readonly number[];
  readonly percents: readonly number[];
}

export type Curves = Readonly<Record<"cOverNPlusI" | "cOverN" | "iOverN", Curve>>;

const STEP_DB = 0.5;

// Lower than any objective may be, and it spares the long flat run up from "no station active".
const LOWEST_I_OVER_N_DB = -100;

export function curvesOf({ nPlusIOverC, nOverC, iOverN, steps }: Distributions): Curves {
  const negated = ({ levelsDb, percents }: Curve): Curve => ({
    levelsDb: levelsDb.map((levelDb) => -levelDb).reverse(),
    percents: percents.toReversed(),
  });
  return {
    cOverNPlusI: negated(curveOf(nPlusIOverC, steps)),
    cOverN: negated(curveOf(nOverC, steps)),
    iOverN: curveOf(iOverN, steps, LOWEST_I_OVER_N_DB),
  };
}

function curveOf(histogram: Histogram, steps: number, lowestDb = -Infinity): Curve {
  const { firstBin, counts } = histogram;
  if (counts.length === 0) return { levelsDb: [], percents: [] };
  const first = Math.floor(Math.max((firstBin - 1) / BINS_PER_DB, lowestDb) / STEP_DB);
  const last = Math.max(Math.ceil((firstBin + counts.length - 1) / BINS_PER_DB / STEP_DB), first);
  const levelsDb = Array.from({ length: last - first + 1 }, (_, i) => (first + i) * STEP_DB);
  return { levelsDb, percents: levelsDb.map((levelDb) => (100 * countAbove(histogram, levelDb)) / steps) };
}
