import { binomialQuantiles } from "./binomial.js";
import { countAbove, levelPassedByDb } from "./histogram.js";
import type { Objective } from "./scenario.js";
import type { Distributions } from "./simulate.js";

/** A percentage is resolved when at least this many steps lie on either side of it. */
const LEAST_STEPS_IN_TAIL = 10;

export const CONFIDENCE_PERCENT = 95;

export function stepsToResolve(timePercent: number): number {
  return Math.ceil((100 * LEAST_STEPS_IN_TAIL) / Math.min(timePercent, 100 - timePercent) - 1e-6);
}

/**
 * How many of the steps may fail an objective: by its percentage, and at the two ends of the confidence interval.
 * The number of steps beyond the true quantile is binomial whatever the distribution, so the interval is exact.
 */
export function allowedFailures(
  steps: number,
  timePercent: number,
): { fewest: number; expected: number; most: number } {
  const quantile = binomialQuantiles(steps, timePercent / 100);
  const outside = (1 - CONFIDENCE_PERCENT / 100) / 2;
  const expected = Math.floor((steps * timePercent) / 100 + 1e-6);
  return { fewest: quantile(outside) - 1, expected, most: quantile(1 - outside) };
}

/** The histograms hold (N+I)/C, so C/(N+I) changes its sign on the way in and out. */
export const signOf = ({ quantity }: Objective): number => (quantity === "iOverN" ? 1 : -1);

export interface Estimate {
  /** The objective's quantity at its percentage. */
  readonly valueDb: number;
  /** Negative where the objective is missed; with the ends of its confidence interval. */
  readonly marginDb: number;
  readonly marginLowDb: number;
  readonly marginHighDb: number;
  /** The percentage of the steps that were beyond the threshold. */
  readonly failingPercent: number;
}

/** ITU-R M.1469-2 Annex 1 §5. Undefined where there are too few steps to resolve the percentage. */
export function estimate(run: Distributions, objective: Objective): Estimate | undefined {
  const histogram = objective.quantity === "iOverN" ? run.iOverN : run.nPlusIOverC;
  if (run.steps < stepsToResolve(objective.timePercent) || histogram.counts.length === 0) return undefined;
  const sign = signOf(objective);
  const limitDb = sign * objective.thresholdDb;
  const { fewest, expected, most } = allowedFailures(run.steps, objective.timePercent);
  const levelDb = levelPassedByDb(histogram, expected);
  return {
    valueDb: sign * levelDb,
    marginDb: limitDb - levelDb,
    marginLowDb: limitDb - levelPassedByDb(histogram, fewest),
    marginHighDb: limitDb - levelPassedByDb(histogram, most),
    failingPercent: (100 * countAbove(histogram, limitDb)) / run.steps,
  };
}

/** How much lower and how much higher a margin may be on an infinitely fine grid. */
export interface GridError {
  readonly lowerDb: number;
  readonly higherDb: number;
}

/** With the grid's error in the interval too. It is independent of the steps', so the two add as squares. */
export function withGridError(found: Estimate, { lowerDb, higherDb }: GridError): Estimate {
  const { marginDb, marginLowDb, marginHighDb } = found;
  return {
    ...found,
    marginLowDb: marginDb - Math.hypot(marginDb - marginLowDb, lowerDb),
    marginHighDb: marginDb + Math.hypot(marginHighDb - marginDb, higherDb),
  };
}

/** The same steps with every mobile station silent, for an objective on C/(N+I). */
export function withoutInterference(run: Distributions): Distributions {
  return { ...run, nPlusIOverC: run.nOverC };
}
