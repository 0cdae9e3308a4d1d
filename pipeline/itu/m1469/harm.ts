import { fromDb, toDb } from "../radio.js";
import { levelFunction, meanOverTime } from "./level-table.js";
import { carriersByPath, type Hop, type Objective } from "./scenario.js";
import { hourlyFades } from "./time-steps.js";
import type { Population } from "./traffic.js";

/**
 * For each of a hop's paths, the share of the objectives' allowances of time that its traffic would use up by itself.
 * It comes from the distributions and not from the draws, so an order based on it is not fitted to their noise.
 */
export function harmByPath(
  hop: Hop,
  populations: readonly Population[],
  objectives: readonly Objective[],
): Float64Array {
  const parts = objectives.map((objective) => allowanceUsed(hop, objective));
  const used = levelFunction((iOverN) => parts.reduce((sum, part) => sum + part(iOverN), 0));
  return carriersByPath(hop, populations).map((mean, path) => mean * meanOverTime(hop.levels, path, used));
}

function allowanceUsed(
  { wanted }: Hop,
  { quantity, thresholdDb, timePercent }: Objective,
): (iOverN: number) => number {
  const allowance = timePercent / 100;
  const threshold = fromDb(thresholdDb);
  // An entry under the threshold counts in proportion, since several together can pass it.
  if (quantity === "iOverN") return (iOverN) => Math.min(iOverN / threshold, 1) / allowance;
  if (!wanted) return () => 0;
  const { occurrenceByHour, cOverNDb } = wanted;
  const fades = hourlyFades(wanted)[occurrenceByHour.indexOf(Math.max(...occurrenceByHour))];
  const fadeMarginDb = cOverNDb - thresholdDb;
  const anyway = fades.shareDeeper(fadeMarginDb);
  return (iOverN) => (fades.shareDeeper(fadeMarginDb - toDb(1 + iOverN)) - anyway) / allowance;
}
