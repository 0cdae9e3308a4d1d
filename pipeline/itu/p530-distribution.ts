import { interpolate } from "./interpolate.js";
import { enhancementPercent, fadePercent } from "./p530.js";

/** Fading and enhancement as one distribution over the worst month. A negative fade is an enhancement. */
export interface FadeDistribution {
  /** The share of the time, 0 to 1, for which the fade is deeper than this. */
  shareDeeper(fadeDb: number): number;
  /** The inverse: at a uniform random share, a random fade. */
  fadeDb(shareDeeper: number): number;
}

const STEPS_PER_DB = 20;
// Both ends are rarer than 2^−32 for every p0.
const DEEPEST_DB = 120;
const STRONGEST_DB = 35;

/** ITU-R P.530-17 §2.3.2 and §2.3.3, joined at 0 dB and tabulated. */
export function fadeDistribution(p0: number): FadeDistribution {
  const count = (DEEPEST_DB + STRONGEST_DB) * STEPS_PER_DB + 1;
  const signalsDb = Float64Array.from({ length: count }, (_, i) => i / STEPS_PER_DB - DEEPEST_DB);
  let share = 0;
  const shares = signalsDb.map((signalDb) => {
    const percent = signalDb <= 0 ? fadePercent(p0, -signalDb) : 100 - enhancementPercent(p0, signalDb);
    // The enhancement's two formulas overlap at 10 dB. The running maximum keeps the weaker signal.
    share = Math.max(share, percent / 100);
    return share;
  });
  return {
    shareDeeper: (fadeDb) => {
      const at = Math.min(Math.max((DEEPEST_DB - fadeDb) * STEPS_PER_DB, 0), count - 1);
      const below = Math.min(Math.floor(at), count - 2);
      return shares[below] + (shares[below + 1] - shares[below]) * (at - below);
    },
    fadeDb: (shareDeeper) => -interpolate(shares, signalsDb, shareDeeper),
  };
}
