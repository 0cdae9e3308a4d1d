import type { MultiPolygon } from "geojson";
import { areaKm2 } from "../../../geo/shapes/measure.js";
import * as m1469 from "../../itu/m1469/index.js";
import type { RunContext } from "../analysis.js";
import { type GridPoints, sumByCell } from "./grid-points.js";
import { cellOutline } from "./lattice.js";
import type { Scope } from "./plan.js";
import { type Curves, curvesOf, simulateAll, type SystemRun } from "./simulation.js";
import type { LinkCriterion } from "./systems.js";
import { tasks } from "./tasks.js";

interface Extent {
  readonly cells: ReadonlySet<number>;
  readonly outline: MultiPolygon;
  readonly areaKm2: number;
  /** The part of the day's traffic that lies in it. */
  readonly trafficPercent: number;
}

export interface ExclusionZone extends Extent {
  /** The cells that are excluded because their paths are unknown. */
  readonly unknownCells: number;
  /** The criteria that the zone is for, as the rerun without its cells found them. */
  readonly rerun: ReadonlyMap<LinkCriterion, m1469.Estimate | undefined>;
  readonly isConfirmed: boolean;
  readonly curves: Curves;
}

/**
 * For each scenario with criteria to mend, the fewest cells, taken in order of the harm they do, whose silence
 * would meet them over the whole confidence interval. Each zone is then simulated again with those cells silent.
 */
export async function findZones(
  all: readonly SystemRun[],
  { options, grid }: Scope,
  context: RunContext,
): Promise<Map<m1469.Scenario, ExclusionZone>> {
  const searches = all.flatMap(({ scenario, run, ends, criteria: given }) => {
    const unknown = new Set(ends.flatMap(({ gaps }) => [...gaps.keys()].map((point) => grid.cells[point])));
    const criteria = given.filter((criterion) => isMendable(criterion, run, unknown.size > 0));
    if (criteria.length === 0) return [];
    const harm = [...sumByCell(grid, m1469.harmByPoint(scenario, criteria))];
    const ranked = harm.sort(([cellA, a], [cellB, b]) => b - a || cellA - cellB).map(([cell]) => cell);
    const ranks = new Map(ranked.map((cell, rank) => [cell, rank]));
    const rankByPoint = Int32Array.from(grid.cells, (cell) => ranks.get(cell) ?? 0);
    const counts = criteria.map(() => new Float64Array(ranked.length + 2));
    return { scenario, criteria, ranked, order: { cells: ranked.length, rankByPoint }, counts, unknown };
  });
  const chunks = m1469.chunksOf(options.deployments, options.steps);
  const round = searches.flatMap(({ scenario, criteria, order }) =>
    chunks.map((chunk) => ({ input: { scenario, chunk, criteria, order }, reads: [] })),
  );
  let done = 0;
  for await (const result of context.run(tasks.searchZone, round)) {
    const { counts } = searches[Math.floor(done++ / chunks.length)];
    result.forEach((part, i) => part.forEach((steps, cells) => (counts[i][cells] += steps)));
  }

  const zones = searches.map(({ criteria, ranked, counts, unknown }) => {
    const sizes = criteria.map((one, i) => m1469.smallestZone(counts[i], one.timePercent) ?? ranked.length);
    return new Set([...ranked.slice(0, Math.max(...sizes)), ...unknown]);
  });
  const silenced = searches.map(({ scenario }, i) => without(scenario, zones[i], grid));
  const runs = await simulateAll(silenced, options, context);
  return new Map(
    searches.map(({ scenario, criteria, unknown }, i) => {
      const rerun = new Map(criteria.map((criterion) => [criterion, m1469.estimate(runs[i], criterion)]));
      const isConfirmed = [...rerun.values()].every((found) => found && found.marginLowDb >= 0);
      const outcome = { unknownCells: unknown.size, rerun, isConfirmed, curves: curvesOf(runs[i]) };
      return [scenario, { ...extentOf(zones[i], grid), ...outcome }];
    }),
  );
}

/** Whether a criterion is not clearly met, and would be with no mobile station. */
function isMendable(criterion: LinkCriterion, run: m1469.Distributions, lacksPaths: boolean): boolean {
  const found = m1469.estimate(run, criterion);
  if (!found || (lacksPaths ? found.marginDb : found.marginLowDb) >= 0) return false;
  const alone = m1469.estimate(m1469.withoutInterference(run), criterion);
  return criterion.quantity === "iOverN" || (alone?.marginLowDb ?? -1) >= 0;
}

function without(scenario: m1469.Scenario, cells: ReadonlySet<number>, grid: GridPoints): m1469.Scenario {
  const hops = scenario.hops.map((hop) => {
    const levels = hop.levels.slice();
    grid.cells.forEach((cell, point) => cells.has(cell) && m1469.silencePath(levels, point));
    return { ...hop, levels };
  });
  return { ...scenario, hops };
}

export function extentOf(cells: ReadonlySet<number>, grid: GridPoints): Extent {
  let [inside, all] = [0, 0];
  for (const { population } of grid.areas) {
    const own = grid.cells.slice(population.firstPoint, population.firstPoint + population.points);
    inside += m1469.meanCarriersPerPoint(population) * own.filter((cell) => cells.has(cell)).length;
    all += m1469.meanCarriersPerPoint(population) * own.length;
  }
  const outline = cellOutline(grid.lattice, cells);
  return { cells, outline, areaKm2: areaKm2(outline), trafficPercent: all > 0 ? (100 * inside) / all : 0 };
}
