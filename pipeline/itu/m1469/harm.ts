import { fromDb, toDb } from "../radio.js";
import { levelFunction, meanOverTime } from "./level-table.js";
import type { Hop, Objective, Scenario } from "./scenario.js";
import { hourlyFades } from "./time-steps.js";
import { meanCarriersPerPoint } from "./traffic.js";

/**
 * For each grid point, the share of the objectives' allowances of time that its traffic would use up by itself.
 * It comes from the distributions and not from the draws, so an order based on it is not fitted to their noise.
 */
export function harmByPoint({ populations, hops }: Scenario, objectives: readonly Objective[]): Float64Array {
  const harm = new Float64Array(populations.reduce((sum, { points }) => sum + points, 0));
  for (const hop of hops) {
    const parts = objectives.map((objective) => allowanceUsed(hop, objective));
    const used = levelFunction((iOverN) => parts.reduce((sum, part) => sum + part(iOverN), 0));
    for (const population of populations) {
      const carriers = meanCarriersPerPoint(population);
      const end = population.firstPoint + population.points;
      for (let point = population.firstPoint; point < end; point++) {
        harm[point] += carriers * meanOverTime(hop.levels, point, used);
      }
    }
  }
  return harm;
}

function allowanceUsed(
  { wanted }: Hop,
  { quantity, thresholdDb, timePercent }: Objective,
): (iOverN: number) => number {
  const allowance = timePercent / 100;
  // An entry under the threshold counts in proportion, since several together can pass it.
  if (quantity === "iOverN") return (iOverN) => Math.min(iOverN / fromDb(thresholdDb), 1) / allowance;
  if (!wanted) return () => 0;
  const { occurrenceByHour, cOverNDb } = wanted;
  const fades = hourlyFades(wanted)[occurrenceByHour.indexOf(Math.max(...occurrenceByHour))];
  const fadeMarginDb = cOverNDb - thresholdDb;
  const anyway = fades.shareDeeper(fadeMarginDb);
  return (iOverN) => (fades.shareDeeper(fadeMarginDb - toDb(1 + iOverN)) - anyway) / allowance;
}
