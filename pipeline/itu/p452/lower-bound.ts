import { carrierOf, DEFAULT_PRESSURE_HPA, DEFAULT_TEMPERATURE_C } from "./carrier.js";
import { lgBeta0, lgMu1 } from "./climate.js";
import { frequenciesGHz, P452_LIMITS, withinLimit } from "./limits.js";
import { focusingDbPerDecade, freeSpaceDb } from "./line-of-sight.js";
import { lg } from "./maths.js";

import { annualPercent, inverseNormal, LG_50, timeTerms } from "./time-percentage.js";
import { troposcatterLossDb, withTroposcatterDb } from "./troposcatter.js";
import type { SignalInput } from "./types.js";

export interface LowerBoundInput extends Pick<
  SignalInput,
  "frequencyGHz" | "timePercent" | "pressureHpa" | "temperatureC" | "waterVapourDensity"
> {
  readonly distanceKm: number;
  /** `timePercent` is of the worst month. */
  readonly worstMonth?: boolean;
  /** N0 at the path's midpoint, or anything higher. */
  readonly highestN0: number;
}

// The least β0 there is, 0.327 %: an endless inland path beyond 70° of latitude.
const LG_LEAST_BETA0 = lgBeta0(90, lgMu1(Infinity, 1));
const DECADES_PER_DEVIATE = (LG_LEAST_BETA0 - LG_50) / inverseNormal(LG_LEAST_BETA0);

// Covers rounding, and (172) missing 0 by 1e-9 at the median.
const SLACK_DB = 1e-3;

/**
 * A loss that P.452-18 cannot fall below, whatever the terrain, cover, zones, antenna heights, gains, polarization,
 * latitude and ΔN. docs/p452.md has the proof. Outside P.452's own domain there is no bound, and the reason is returned.
 */
export function lossLowerBoundDb(input: LowerBoundInput): number | string {
  const { distanceKm, frequencyGHz, highestN0, waterVapourDensity } = input;
  const { pressureHpa = DEFAULT_PRESSURE_HPA, temperatureC = DEFAULT_TEMPERATURE_C } = input;
  if (!withinLimit(input.timePercent, P452_LIMITS.timePercent))
    return "the time percentage is outside P.452's range";
  const percent = input.worstMonth ? leastAnnualPercent(input.timePercent) : input.timePercent;
  if (percent < P452_LIMITS.timePercent[0]) return "the annual time percentage may be under P.452's range";
  if (!withinLimit(frequencyGHz, frequenciesGHz(waterVapourDensity)))
    return "the frequency is outside P.452's range";
  if (!withinLimit(distanceKm, P452_LIMITS.distanceKm)) return "the distance is outside P.452's range";
  if (
    !withinLimit(highestN0, P452_LIMITS.n0) ||
    !withinLimit(pressureHpa, P452_LIMITS.pressureHpa) ||
    !withinLimit(temperatureC, P452_LIMITS.temperatureC)
  ) {
    return "the atmosphere is outside P.452's range";
  }

  const carrier = carrierOf(frequencyGHz, pressureHpa, temperatureC, waterVapourDensity);
  const time = timeTerms(percent);
  const decades =
    time.lgPercent < LG_LEAST_BETA0 ? time.lgPercent - LG_50 : time.deviate * DECADES_PER_DEVIATE;
  const blendedDb =
    freeSpaceDb(carrier, distanceKm) +
    carrier.leastGasDbPerKm * distanceKm +
    focusingDbPerDecade(distanceKm) * decades;
  const grazing = { distanceKm, lgDistance: lg(distanceKm), angularDistanceMrad: 0, n0: highestN0 };
  return withTroposcatterDb(blendedDb, troposcatterLossDb(grazing, carrier, time)) - SLACK_DB;
}

let latest = { worstMonthPercent: NaN, annual: NaN };

/** (1) is least at the poles, and monotonic in the sea fraction. */
function leastAnnualPercent(worstMonthPercent: number): number {
  if (latest.worstMonthPercent !== worstMonthPercent) {
    const over = (seaFraction: number): number =>
      annualPercent({ worstMonthPercent, latitudeDeg: 90, seaFraction });
    latest = { worstMonthPercent, annual: Math.min(over(0), over(1)) };
  }
  return latest.annual;
}
