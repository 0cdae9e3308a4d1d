import { fromDb } from "../radio.js";
import { allowedFailures, signOf } from "./estimate.js";
import { BINS_PER_DB, binWithin } from "./histogram.js";
import type { Chunk, Objective, Scenario } from "./scenario.js";
import { TimeSteps } from "./time-steps.js";

/** The order in which cells would be excluded. */
export interface CellOrder {
  readonly cells: number;
  /** For each grid point, its cell's place in that order, from 0. */
  readonly rankByPoint: Int32Array;
}

/**
 * Tries every size of exclusion zone in one pass. Leaving out a station never harms, so each failing step has
 * a least number of cells that mends it. For each objective, entry k counts the steps that need exactly k cells;
 * the last entry, `cells` + 1, those that fail with no station at all.
 */
export function countCellsNeeded(
  scenario: Scenario,
  chunk: Chunk,
  objectives: readonly Objective[],
  order: CellOrder,
): Float64Array[] {
  const time = new TimeSteps(scenario, chunk);
  const cellsNeeded = stepSearch(time, order);
  const tests = objectives.map((objective) => {
    const limit = fromDb(binWithin(signOf(objective) * objective.thresholdDb) / BINS_PER_DB);
    return objective.quantity === "iOverN"
      ? (iOverN: Float64Array) => time.endToEndIOverN(iOverN) <= limit
      : (iOverN: Float64Array) => time.endToEndNoise(iOverN) <= limit;
  });
  const counts = objectives.map(() => new Float64Array(order.cells + 2));
  for (let step = 0; step < chunk.steps; step++) {
    time.next();
    for (let i = 0; i < tests.length; i++) counts[i][tests[i](time.iOverN) ? 0 : cellsNeeded(tests[i])]++;
  }
  return counts;
}

/** The fewest cells with which the objective is met over its whole confidence interval, if any number will do. */
export function smallestZone(cellsNeeded: Float64Array, timePercent: number): number | undefined {
  let failing = cellsNeeded.reduce((sum, steps) => sum + steps);
  const { fewest } = allowedFailures(failing, timePercent);
  for (let cells = 0; cells < cellsNeeded.length - 1; cells++) {
    failing -= cellsNeeded[cells];
    if (failing <= fewest) return cells;
  }
  return undefined;
}

type Test = (iOverNByHop: Float64Array) => boolean;

/** Bisects the active stations by rank as quickselect does, which spares sorting them at every failing step. */
function stepSearch(time: TimeSteps, { cells, rankByPoint }: CellOrder): (passes: Test) => number {
  const { active, entries } = time;
  const ranks = new Int32Array(active.length);
  const undecided = new Int32Array(active.length);
  const kept = new Float64Array(entries.length);
  const tried = new Float64Array(entries.length);
  return (passes) => {
    for (let hop = 0; hop < kept.length; hop++) kept[hop] = 0;
    if (!passes(kept)) return cells + 1;
    let count = time.activeCount;
    for (let i = 0; i < count; i++) {
      undecided[i] = i;
      ranks[i] = rankByPoint[active[i]];
    }
    let needed = 0;
    while (count > 0) {
      const pivot = ranks[undecided[0]];
      for (let hop = 0; hop < kept.length; hop++) {
        const powers = entries[hop];
        let sum = kept[hop];
        // Sign bits stand in for comparisons here and below: the order is random, so branches would mispredict.
        for (let i = 0; i < count; i++)
          sum += powers[undecided[i]] * ((pivot - 1 - ranks[undecided[i]]) >>> 31);
        tried[hop] = sum;
      }
      const mayStay = passes(tried);
      if (mayStay) for (let hop = 0; hop < kept.length; hop++) kept[hop] = tried[hop];
      else needed = pivot + 1;
      const side = mayStay ? 1 : -1;
      let left = 0;
      for (let i = 0; i < count; i++) {
        const station = undecided[i];
        undecided[left] = station;
        left += Math.imul(side, ranks[station] - pivot) >>> 31;
      }
      count = left;
    }
    return needed;
  };
}
