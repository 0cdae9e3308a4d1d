import type { Carrier } from "./carrier.js";
import { exp } from "./exp-log.js";
import { lg, softExcess } from "./maths.js";
import type { TimeTerms } from "./time-percentage.js";
import type { PathGeometry } from "./types.js";

const LG_2 = lg(2);

/** P.452-18 §4.3: Lbs without the antennas' coupling loss. */
export function troposcatterLossDb(
  path: Pick<PathGeometry, "distanceKm" | "lgDistance" | "angularDistanceMrad" | "n0">,
  carrier: Carrier,
  time: TimeTerms,
): number {
  const lgHalf = carrier.lgFrequency - LG_2;
  const frequencyDb = 25 * carrier.lgFrequency - 2.5 * lgHalf * lgHalf; // (45a)
  const medianDb =
    190 + frequencyDb + 20 * path.lgDistance + 0.573 * path.angularDistanceMrad - 0.15 * path.n0;
  return medianDb + carrier.scatterGasDbPerKm * path.distanceKm - time.scatterEnhancementDb; // (45)
}

/** Lc (45b) */
export function apertureCouplingDb(bothGainsDb: number): number {
  return 0.051 * exp(0.055 * bothGainsDb);
}

const SUM_SCALE_DB = 5 * Math.LOG10E;

/** Lb (64), in a form that cannot overflow. */
export function withTroposcatterDb(Lbam: number, Lbs: number): number {
  return Math.min(Lbam, Lbs) - SUM_SCALE_DB * softExcess(Math.abs(Lbam - Lbs) / SUM_SCALE_DB);
}
