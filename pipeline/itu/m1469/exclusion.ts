import { fromDb } from "../radio.js";
import { allowedFailures, signOf } from "./estimate.js";
import { BINS_PER_DB, binWithin } from "./histogram.js";
import type { Chunk, Objective, Scenario } from "./scenario.js";
import { TimeSteps } from "./time-steps.js";

/** The order in which cells would be excluded. */
export interface CellOrder {
  readonly cells: number;
  /** For each path of the first hop, its cell's place in that order, from 0. */
  readonly rankByPath: Int32Array;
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
  const searches = objectives.map((objective) => new StepSearch(time, objective, order));
  const counts = objectives.map(() => new Float64Array(order.cells + 2));
  for (let step = 0; step < chunk.steps; step++) {
    time.next();
    for (let i = 0; i < searches.length; i++) counts[i][searches[i].cellsNeeded()]++;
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

/** Bisects a step's active stations by rank as quickselect does, which spares sorting them. */
class StepSearch {
  private readonly limit: number;
  private readonly isOnIOverN: boolean;
  /** The stations not yet decided: their place among the active ones, and their cell's rank. */
  private readonly undecided: Int32Array;
  private readonly ranks: Int32Array;
  /** I/N on each hop from the stations known to be harmless, and from those and the ones on trial. */
  private kept: Float64Array;
  private tried: Float64Array;

  constructor(
    private readonly time: TimeSteps,
    objective: Objective,
    private readonly order: CellOrder,
  ) {
    this.limit = fromDb(binWithin(signOf(objective) * objective.thresholdDb) / BINS_PER_DB);
    this.isOnIOverN = objective.quantity === "iOverN";
    this.undecided = new Int32Array(time.active[0].length);
    this.ranks = new Int32Array(time.active[0].length);
    this.kept = new Float64Array(time.entries.length);
    this.tried = new Float64Array(time.entries.length);
  }

  cellsNeeded(): number {
    const { time, undecided, ranks } = this;
    if (this.passes(time.iOverN)) return 0;
    for (let hop = 0; hop < this.kept.length; hop++) this.kept[hop] = 0;
    if (!this.passes(this.kept)) return this.order.cells + 1;
    const active = time.active[0];
    const { rankByPath } = this.order;
    let count = time.activeCount;
    for (let i = 0; i < count; i++) {
      undecided[i] = i;
      ranks[i] = rankByPath[active[i]];
    }
    let needed = 0;
    while (count > 0) {
      // The answer is mostly among the first ranks, so a low pivot discards most stations at once.
      const pivot = count > 8 ? Math.min(ranks[0], ranks[1], ranks[2], ranks[3]) : ranks[0];
      const { kept, tried } = this;
      for (let hop = 0; hop < kept.length; hop++)
        tried[hop] = kept[hop] + this.powerFromRank(hop, pivot, count);
      const mayStay = this.passes(tried);
      if (mayStay) {
        this.kept = tried;
        this.tried = kept;
      } else {
        needed = pivot + 1;
      }
      count = this.narrow(pivot, mayStay ? 1 : -1, count);
    }
    return needed;
  }

  private passes(iOverN: Float64Array): boolean {
    return (
      (this.isOnIOverN ? this.time.endToEndIOverN(iOverN) : this.time.endToEndNoise(iOverN)) <= this.limit
    );
  }

  // Sign bits stand in for comparisons in these two: the order is random, so branches would mispredict.
  private powerFromRank(hop: number, pivot: number, count: number): number {
    const { undecided, ranks } = this;
    const powers = this.time.entries[hop];
    let sum = 0;
    for (let i = 0; i < count; i++) sum += powers[undecided[i]] * ((pivot - 1 - ranks[i]) >>> 31);
    return sum;
  }

  /** Keeps the stations ranked before the pivot (side 1) or after it (side −1), and returns their number. */
  private narrow(pivot: number, side: number, count: number): number {
    const { undecided, ranks } = this;
    let left = 0;
    for (let i = 0; i < count; i++) {
      const rank = ranks[i];
      undecided[left] = undecided[i];
      ranks[left] = rank;
      left += Math.imul(side, rank - pivot) >>> 31;
    }
    return left;
  }
}
