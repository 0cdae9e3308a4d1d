import {
  chunksOf,
  type Hop,
  type Population,
  type Scenario,
  setPath,
  silentTable,
} from "../../../../pipeline/itu/m1469/index.js";
import { addDistributions, NO_STEPS, simulate } from "../../../../pipeline/itu/m1469/index.js";

export const allDay = (value: number) => new Array(24).fill(value);

export function population(
  terminals: number | undefined,
  busyHourCarriers: number,
  more: Partial<Population> = {},
): Population {
  return { terminals, busyHourCarriers, dailyProfile: allDay(1), timeOffsetH: 0, ...more };
}

/** With one population, spread evenly over the paths. */
export function hop(
  points: number,
  iOverNDb: (point: number, percent: number) => number,
  id = "R",
  p0 = 10,
): Hop {
  const levels = silentTable(points);
  for (let point = 0; point < points; point++) setPath(levels, point, (percent) => iOverNDb(point, percent));
  const shares = points > 0 ? [new Float64Array(points).fill(1 / points)] : [];
  return { id, levels, shares, wanted: { cOverNDb: 50, occurrenceByHour: allDay(p0) } };
}

export function scenario(populations: Population[], hops: Hop[], more: Partial<Scenario> = {}): Scenario {
  return { seed: 1, populations, hops, repeaters: "regenerative", correlated: false, ...more };
}

export const run = (given: Scenario, steps: number) =>
  chunksOf(steps).reduce((sum, chunk) => addDistributions(sum, simulate(given, chunk)), NO_STEPS);

/** By how many standard deviations a count differs from a binomial one. */
export const deviations = (count: number, trials: number, share: number) =>
  Math.abs(count - trials * share) / Math.sqrt(trials * share * (1 - share));
