import { checkRange } from "../domain.js";
import { checkLimit, P452_LIMITS } from "./limits.js";
import { exp10, lg, power } from "./maths.js";

/** P.452-18 Attachment 3 (172): the inverse of the normal distribution, from lg of a percentage of 0.0001 to 50. */
export function inverseNormal(lgPercent: number): number {
  const T = Math.sqrt(2 * Math.LN10 * (2 - lgPercent));
  const numerator = (0.010328 * T + 0.802853) * T + 2.515516698;
  return numerator / (((0.001308 * T + 0.189269) * T + 1.432788) * T + 1) - T;
}

/** What the sub-models take from the time percentage alone. */
export interface TimeTerms {
  readonly percent: number;
  readonly lgPercent: number;
  /** I(p/100) */
  readonly deviate: number;
  /** How far troposcatter loss lies under its median (45). */
  readonly scatterEnhancementDb: number;
}

export const LG_50 = lg(50);

let latest: TimeTerms | undefined;

export function timeTerms(percent: number): TimeTerms {
  if (latest === undefined || latest.percent !== percent) {
    checkLimit("timePercent", percent, P452_LIMITS.timePercent);
    latest = {
      percent,
      lgPercent: lg(percent),
      deviate: inverseNormal(lg(percent)),
      scatterEnhancementDb: 10.1 * Math.log10(50 / percent) ** 0.7,
    };
  }
  return latest;
}

export interface WorstMonthInput {
  readonly worstMonthPercent: number;
  /** Of the path's midpoint. */
  readonly latitudeDeg: number;
  readonly seaFraction: number;
}

/** P.452-18 §3.2.1 (1): the percentage of the average year that matches one of the worst month. */
export function annualPercent(input: WorstMonthInput): number {
  return annualPercents(input)(input.worstMonthPercent);
}

/** `annualPercent` for many percentages of one path. */
export function annualPercents({
  latitudeDeg,
  seaFraction,
}: Omit<WorstMonthInput, "worstMonthPercent">): (worstMonthPercent: number) => number {
  checkRange("latitudeDeg", latitudeDeg, -90, 90);
  checkRange("seaFraction", seaFraction, 0, 1);
  const swing = power(Math.abs(Math.cos((latitudeDeg * Math.PI) / 90)), 0.7);
  const lgGL = 0.5 * lg(Math.abs(latitudeDeg) <= 45 ? 1.1 + swing : 1.1 - swing); // (1a)
  return (worstMonthPercent) => {
    checkRange("worstMonthPercent", worstMonthPercent, 0, 100);
    const exponent =
      (lg(worstMonthPercent) + lgGL - 0.186 * seaFraction - 0.444) / (0.816 + 0.078 * seaFraction);
    return Math.max(worstMonthPercent / 12, exp10(exponent));
  };
}
