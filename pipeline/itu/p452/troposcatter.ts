import type { Carrier } from "./carrier.js";
import { lg } from "./maths.js";
import type { TimeTerms } from "./time-percentage.js";
import type { PathGeometry } from "./types.js";

const LG_2 = lg(2);

/** P.452-18 §4.3: Lbs. */
export function troposcatterLossDb(
  { distanceKm, angularDistanceMrad, n0 }: Pick<PathGeometry, "distanceKm" | "angularDistanceMrad" | "n0">,
  carrier: Carrier,
  time: TimeTerms,
  bothGainsDb: number,
): number {
  const lgHalf = carrier.lgFrequency - LG_2;
  const frequencyDb = 25 * carrier.lgFrequency - 2.5 * lgHalf * lgHalf; // (45a)
  const couplingDb = 0.051 * Math.exp(0.055 * bothGainsDb); // (45b)
  const medianDb = 190 + frequencyDb + 20 * lg(distanceKm) + 0.573 * angularDistanceMrad - 0.15 * n0;
  return medianDb + couplingDb + carrier.scatterGasDbPerKm * distanceKm - time.scatterEnhancementDb; // (45)
}
