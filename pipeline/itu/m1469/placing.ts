import { Forecast } from "./forecast.js";
import { pathIndexes } from "./path-index.js";
import { carriersByPath, type Hop, type Objective } from "./scenario.js";
import { deploy, meanCarriers, type Population } from "./traffic.js";

// One placing in 40 is worse than the second worst of 79, which is the low end of a 95 % interval.
const PLACINGS = 79;

/**
 * ITU-R M.1469-2 Annex 1 §2, the sensitivity to the deployment. For each objective, how much of the margin over all
 * deployments an unlucky one would take if its `terminals` stayed in place. The study's seed does not enter.
 */
export function placingCostsDb(
  hop: Hop,
  populations: readonly Population[],
  objectives: readonly Objective[],
): number[] {
  if (populations.every(({ terminals }) => terminals === undefined)) return objectives.map(() => 0);
  const marginsDb = (carriers: Float64Array): number[] => {
    const forecast = new Forecast(hop, carriers);
    return objectives.map((objective) => forecast.marginDb(objective));
  };
  const indexes = pathIndexes(hop.shares);
  const countless = carriersByPath(
    hop,
    populations.map((one) => (one.terminals ? { ...one, busyHourCarriers: 0 } : one)),
  );
  const placed = Array.from({ length: PLACINGS }, (_, placing) => {
    const carriers = countless.slice();
    deploy(populations, 0, placing).forEach((places, i) => {
      if (!places) return;
      const paths = new Int32Array(places.length);
      indexes[i].find(places, places.length, paths, 0);
      const mean = meanCarriers(populations[i]) / places.length;
      for (const path of paths) carriers[path] += mean;
    });
    return marginsDb(carriers);
  });
  return marginsDb(carriersByPath(hop, populations)).map((allDb, i) => {
    const [, unluckyDb] = placed.map((margins) => margins[i]).sort((a, b) => a - b);
    return Math.max(allDb - unluckyDb, 0);
  });
}
