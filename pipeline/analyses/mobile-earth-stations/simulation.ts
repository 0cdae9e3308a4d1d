import { type Gap, isGap } from "../../../geo/gap.js";
import * as m1469 from "../../itu/m1469/index.js";
import type { RunContext } from "../analysis.js";
import { type FadingHop, fadingHop, type FixedReceiver } from "./fixed-hop.js";
import type { GridPoints } from "./grid-points.js";
import type { Options } from "./options.js";
import type { Scope } from "./plan.js";
import type { FixedSystem } from "./systems.js";
import { tasks } from "./tasks.js";

// Receivers are simulated in batches, so that memory does not grow with the register.
const BATCH = { paths: 500_000, receivers: 100 };

/** A receiver with its wanted signal, and what is missing from its interference. */
export interface ReceivingEnd {
  readonly receiver: FixedReceiver;
  readonly wanted: FadingHop | Gap;
  /** By grid point: the paths that could not be assessed. */
  readonly gaps: ReadonlyMap<number, Gap>;
  readonly pointsBeyondRange: number;
}

export interface SimulatedSystem extends FixedSystem {
  readonly ends: readonly ReceivingEnd[];
  /** For each deployment, its estimate for each criterion. */
  readonly byDeployment: (m1469.Estimate | undefined)[][];
  /** For each end, each grid point's part of the mean I/N. Kept only for the receivers that get details. */
  contributions: Float32Array[];
}

/** With its level tables and histograms, which are too large to keep. */
export type SystemRun = SimulatedSystem & { scenario: m1469.Scenario; run: m1469.Distributions };

type Leg = readonly [ReceivingEnd, m1469.Hop];

/** The receivers, as their paths come in, and then the routes. */
export async function* simulateSystems(scope: Scope, context: RunContext): AsyncGenerator<SystemRun[]> {
  const { options, grid, systems } = scope;
  const receivers = new Map(systems.filter(({ isRoute }) => !isRoute).map((one) => [one.id, one]));
  const routes = systems.filter(({ isRoute }) => isRoute);
  const onRoutes = new Set(routes.flatMap(({ stations }) => stations.map(({ id }) => id)));
  const routeLegs = new Map<string, Leg[]>();
  const populations = grid.areas.map(({ population }) => population);
  const traffic = {
    seed: options.seed,
    populations,
    correlated: options.interference_fading === "correlated",
  };
  const batch: Omit<SystemRun, "run">[] = [];
  const add = (system: FixedSystem, legs: readonly Leg[]): void => {
    const scenario = { ...traffic, hops: legs.map(([, hop]) => hop), repeaters: system.repeaters };
    const contributions = legs.map((leg) => contributionsOf(leg, grid));
    batch.push({ ...system, ends: legs.map(([end]) => end), contributions, byDeployment: [], scenario });
  };
  const runBatch = async (): Promise<SystemRun[]> => {
    const scenarios = batch.map(({ scenario }) => scenario);
    const runs = await simulateAll(scenarios, options, context, (run, i) =>
      batch[i].byDeployment.push(batch[i].criteria.map((criterion) => m1469.estimate(run, criterion))),
    );
    return batch.splice(0).map((system, i) => ({ ...system, run: runs[i] }));
  };
  for await (const leg of legsOf(scope, context)) {
    if (batch.length >= BATCH.receivers || batch.length * grid.cells.length >= BATCH.paths) yield runBatch();
    const [, { id }] = leg;
    const system = receivers.get(id);
    if (system) add(system, [leg]);
    if (onRoutes.has(id)) routeLegs.set(id, [leg]);
  }
  for (const route of routes) {
    const legs = route.stations.flatMap(({ id }) => routeLegs.get(id) ?? []);
    add(route, legs);
  }
  yield runBatch();
}

/** Joins the results of the path tasks, one receiver at a time. */
async function* legsOf({ options, grid, sites }: Scope, context: RunContext): AsyncGenerator<Leg> {
  const planned = sites.flatMap(({ parts }) => parts.map(({ task }) => task));
  const results = context.run(tasks.pathLevels, planned)[Symbol.asyncIterator]();
  for (const { receivers, parts, pointsBeyondRange } of sites) {
    const tables = receivers.map(() => m1469.silentTable(grid.cells.length));
    const gaps = receivers.map(() => new Map<number, Gap>());
    for (const { points } of parts) {
      const result = await results.next();
      if (result.done) throw new Error("a task gave no result");
      result.value.forEach((part, i) => {
        m1469.copyPaths(part.levels, tables[i], points);
        for (const [index, gap] of part.gaps) gaps[i].set(points[index], gap);
      });
    }
    for (const [i, receiver] of receivers.entries()) {
      const wanted = await fadingHop(receiver, options, context);
      const signal = isGap(wanted) ? undefined : wanted.signal;
      const hop = { id: receiver.station.id, levels: tables[i], wanted: signal };
      yield [{ receiver, wanted, gaps: gaps[i], pointsBeyondRange }, hop];
    }
  }
  await results.next();
}

/** ITU-R M.1469-2 Annex 1 §2 and §5: each scenario's distributions over all deployments, in one round. */
export async function simulateAll(
  scenarios: readonly m1469.Scenario[],
  { deployments, steps }: Options,
  context: RunContext,
  onDeployment?: (run: m1469.Distributions, scenario: number) => void,
): Promise<m1469.Distributions[]> {
  const chunks = m1469.chunksOf(deployments, steps);
  const round = scenarios.flatMap((scenario) =>
    chunks.map((chunk) => ({ input: { scenario, chunk }, reads: [] })),
  );
  const runs = scenarios.map(() => m1469.NO_STEPS);
  let [deployment, done] = [m1469.NO_STEPS, 0];
  for await (const result of context.run(tasks.simulate, round)) {
    const i = Math.floor(done++ / chunks.length);
    deployment = m1469.addDistributions(deployment, result);
    if (deployment.steps < steps) continue;
    onDeployment?.(deployment, i);
    [runs[i], deployment] = [m1469.addDistributions(runs[i], deployment), m1469.NO_STEPS];
  }
  return runs;
}

/** Each grid point's part of the mean I/N, NaN where unknown. It is not drawn, so it has no sampling noise. */
function contributionsOf([{ gaps }, { levels }]: Leg, grid: GridPoints): Float32Array {
  const means = new Float32Array(grid.cells.length);
  for (const { population, points } of grid.areas) {
    const carriers = m1469.meanCarriersPerPoint(population);
    for (const point of points)
      means[point] = gaps.has(point)
        ? NaN
        : carriers * m1469.meanOverTime(levels, point, m1469.levelPowers());
  }
  return means;
}

/** A cumulative distribution at every half decibel: the time under each level of C, or over each level of I/N. */
interface Curve {
  readonly levelsDb: readonly number[];
  readonly percents: readonly number[];
}

export type Curves = Readonly<Record<"cOverNPlusI" | "cOverN" | "iOverN", Curve>>;

const STEP_DB = 0.5;

// Lower than any criterion may be, and it spares the long flat run up from "no station active".
const LOWEST_I_OVER_N_DB = -100;

export function curvesOf({ nPlusIOverC, nOverC, iOverN, steps }: m1469.Distributions): Curves {
  const negated = ({ levelsDb, percents }: Curve): Curve => ({
    levelsDb: levelsDb.map((levelDb) => -levelDb).reverse(),
    percents: percents.toReversed(),
  });
  return {
    cOverNPlusI: negated(curveOf(nPlusIOverC, steps)),
    cOverN: negated(curveOf(nOverC, steps)),
    iOverN: curveOf(iOverN, steps, LOWEST_I_OVER_N_DB),
  };
}

function curveOf(histogram: m1469.Histogram, steps: number, lowestDb = -Infinity): Curve {
  const { firstBin, counts } = histogram;
  if (counts.length === 0) return { levelsDb: [], percents: [] };
  const first = Math.floor(Math.max((firstBin - 1) / m1469.BINS_PER_DB, lowestDb) / STEP_DB);
  const last = Math.max(Math.ceil((firstBin + counts.length - 1) / m1469.BINS_PER_DB / STEP_DB), first);
  const levelsDb = Array.from({ length: last - first + 1 }, (_, i) => (first + i) * STEP_DB);
  return {
    levelsDb,
    percents: levelsDb.map((levelDb) => (100 * m1469.countAbove(histogram, levelDb)) / steps),
  };
}
