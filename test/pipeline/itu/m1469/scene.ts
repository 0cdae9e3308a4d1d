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
  points: number,
  busyHourCarriers: number,
  more: Partial<Population> = {},
): Population {
  return { firstPoint: 0, points, busyHourCarriers, dailyProfile: allDay(1), timeOffsetH: 0, ...more };
}

export function hop(
  points: number,
  iOverNDb: (point: number, percent: number) => number,
  id = "R",
  p0 = 10,
): Hop {
  const levels = silentTable(points);
  for (let point = 0; point < points; point++) setPath(levels, point, (percent) => iOverNDb(point, percent));
  return { id, levels, wanted: { cOverNDb: 50, occurrenceByHour: allDay(p0) } };
}

export function scenario(populations: Population[], hops: Hop[], more: Partial<Scenario> = {}): Scenario {
  return { seed: 1, populations, hops, repeaters: "regenerative", correlated: false, ...more };
}

export const run = (given: Scenario, steps: number) =>
  chunksOf(1, steps).reduce((sum, chunk) => addDistributions(sum, simulate(given, chunk)), NO_STEPS);

/** By how many standard deviations a count differs from a binomial one. */
export const deviations = (count: number, trials: number, share: number) =>
  Math.abs(count - trials * share) / Math.sqrt(trials * share * (1 - share));
