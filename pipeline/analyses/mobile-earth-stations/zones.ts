import {
  addDistributions,
  type Chunk,
  type Distributions,
  type Estimate,
  estimate,
  harmByPoint,
  meanCarriersPerPoint,
  NO_STEPS,
  type Objective,
  type Scenario,
  silencePath,
  smallestZone,
  withoutInterference,
} from "../../itu/m1469/index.js";
import { type Curves, curvesOf } from "./curves.js";
import { type GridPoints, sumByCell } from "./grid-points.js";
import type { Verdict } from "./judge.js";
import type { NamedObjective } from "./subjects.js";
import { runRound, type RunTasks } from "./tasks.js";

export interface Judged {
  readonly scenario: Scenario;
  readonly run: Distributions;
  readonly verdicts: readonly Verdict[];
  readonly gapPoints: readonly number[];
}

export interface Zone {
  readonly cells: readonly number[];
  /** Those among them that are excluded because their paths are unknown. */
  readonly unknownCells: number;
  /** The share of the day's traffic that lies in the zone. */
  readonly trafficShare: number;
  /** The objectives that the zone is for, as the rerun without its cells found them. */
  readonly rerun: readonly { readonly objective: NamedObjective; readonly estimate?: Estimate }[];
  readonly isConfirmed: boolean;
  readonly curves: Curves;
}

/**
 * For each case that misses an objective, the fewest cells, taken in order of the harm they do, whose silence
 * would meet it over the whole confidence interval. Each zone is then simulated again with those cells silent.
 */
export async function findZones(
  cases: readonly Judged[],
  grid: GridPoints,
  chunks: readonly Chunk[],
  runTasks: RunTasks,
): Promise<(Zone | undefined)[]> {
  const searches = cases.flatMap((judged) => {
    const objectives = mendable(judged);
    return objectives.length === 0
      ? []
      : [{ judged, objectives, ...rankCells(judged.scenario, objectives, grid) }];
  });
  const counts = searches.map(({ objectives, ranked }) =>
    objectives.map(() => new Float64Array(ranked.length + 2)),
  );
  const searchJobs = searches.map(({ judged: { scenario }, objectives, ranked, rankByPoint }) => {
    return { kind: "search" as const, scenario, objectives, order: { cells: ranked.length, rankByPoint } };
  });
  await runRound(runTasks, searchJobs, chunks, (result, i) => {
    result.forEach((part, objective) =>
      part.forEach((steps, cells) => (counts[i][objective][cells] += steps)),
    );
  });

  const zones = searches.map(({ judged, objectives, ranked }, i) => {
    const sizes = objectives.map(
      ({ timePercent }, index) => smallestZone(counts[i][index], timePercent) ?? ranked.length,
    );
    const unknown = new Set(judged.gapPoints.map((point) => grid.cells[point]));
    return {
      judged,
      objectives,
      unknown,
      cells: new Set([...ranked.slice(0, Math.max(...sizes)), ...unknown]),
    };
  });
  const reruns = zones.map(() => NO_STEPS);
  const rerunJobs = zones.map(({ judged, cells }) => ({
    kind: "steps" as const,
    scenario: without(judged.scenario, cells, grid),
  }));
  await runRound(
    runTasks,
    rerunJobs,
    chunks,
    (result, i) => (reruns[i] = addDistributions(reruns[i], result)),
  );

  const found = new Map(
    zones.map(({ judged, objectives, unknown, cells }, i): [Judged, Zone] => {
      const rerun = objectives.map((objective) => ({ objective, estimate: estimate(reruns[i], objective) }));
      const isConfirmed = rerun.every(({ estimate }) => estimate !== undefined && estimate.marginLowDb >= 0);
      const size = { cells: [...cells], unknownCells: unknown.size, trafficShare: trafficShare(cells, grid) };
      return [judged, { ...size, rerun, isConfirmed, curves: curvesOf(reruns[i]) }];
    }),
  );
  return cases.map((judged) => found.get(judged));
}

/** The objectives that are not clearly met, and that would be with no mobile station. */
function mendable({ verdicts, run }: Judged): NamedObjective[] {
  const isMetAlone = (objective: Objective): boolean =>
    objective.quantity === "iOverN" ||
    (estimate(withoutInterference(run), objective)?.marginLowDb ?? -1) >= 0;
  return verdicts
    .filter(
      ({ objective, estimate }) =>
        estimate !== undefined && estimate.marginLowDb < 0 && isMetAlone(objective),
    )
    .map(({ objective }) => objective);
}

function rankCells(
  scenario: Scenario,
  objectives: readonly Objective[],
  grid: GridPoints,
): { ranked: number[]; rankByPoint: Int32Array } {
  const harm = [...sumByCell(grid, harmByPoint(scenario, objectives))];
  const ranked = harm.sort(([cellA, a], [cellB, b]) => b - a || cellA - cellB).map(([cell]) => cell);
  const ranks = new Map(ranked.map((cell, rank) => [cell, rank]));
  return { ranked, rankByPoint: Int32Array.from(grid.cells, (cell) => ranks.get(cell) ?? 0) };
}

function without(scenario: Scenario, cells: ReadonlySet<number>, grid: GridPoints): Scenario {
  const hops = scenario.hops.map((hop) => {
    const levels = hop.levels.slice();
    grid.cells.forEach((cell, point) => cells.has(cell) && silencePath(levels, point));
    return { ...hop, levels };
  });
  return { ...scenario, hops };
}

export function trafficShare(cells: ReadonlySet<number>, grid: GridPoints): number {
  let [inside, all] = [0, 0];
  for (const { population } of grid.areas) {
    const own = grid.cells.slice(population.firstPoint, population.firstPoint + population.points);
    inside += meanCarriersPerPoint(population) * own.filter((cell) => cells.has(cell)).length;
    all += meanCarriersPerPoint(population) * own.length;
  }
  return all > 0 ? inside / all : 0;
}
