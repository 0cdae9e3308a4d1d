import { type Gap, isGap } from "../../../geo/gap.js";
import * as m1469 from "../../itu/m1469/index.js";
import type { RunContext } from "../analysis.js";

import { type FadingHop, fadingHop, type FixedReceiver } from "./fixed-hop.js";
import { type GridPoints, hasTerminals } from "./grid-points.js";
import {
  carriersOf,
  gapsOf,
  type Mesh,
  populationsOf,
  sharesOf,
  sumByPoint,
  takePaths,
  wholePieces,
} from "./mesh.js";
import type { Scope } from "./plan.js";
import { gridErrors, pathBudget, refine } from "./refine.js";
import type { FixedSystem } from "./systems.js";
import { tasks } from "./tasks.js";

// Receivers are simulated in batches, so that memory does not grow with the register.
const BATCH_PATHS = 150_000;

/** A receiver with its wanted signal, and what is missing from its interference. */
export interface ReceivingEnd {
  readonly receiver: FixedReceiver;
  readonly wanted: FadingHop | Gap;
  /** By grid point: the paths that could not be assessed. */
  readonly gaps: ReadonlyMap<number, Gap>;
  readonly pointsBeyondRange: number;
  /** After refinement. */
  readonly paths: number;
}

export interface SimulatedSystem extends FixedSystem {
  readonly ends: readonly ReceivingEnd[];
  /** For each criterion, how far the grid may have moved its margin. */
  readonly gridErrors: readonly m1469.GridError[];
  /** For each criterion, what an unlucky placing of the `terminals` would take from its margin. */
  readonly placingCostsDb: readonly number[];
  /** For each deployment, with its `terminals` in place, its estimate for each criterion. */
  readonly byDeployment: (m1469.Estimate | undefined)[][];
  /** For each end, each grid point's part of the mean I/N. Kept only for the receivers that get details. */
  contributions: Float32Array[];
}

/** With its level tables and histograms, which are too large to keep. */
export interface SystemRun {
  readonly system: SimulatedSystem;
  readonly meshes: readonly Mesh[];
  readonly run: m1469.Distributions;
}

type Leg = Pick<ReceivingEnd, "wanted" | "pointsBeyondRange"> & { readonly mesh: Mesh };

/** The receivers, as their paths come in, and then the routes. */
export async function* simulateSystems(scope: Scope, context: RunContext): AsyncGenerator<SystemRun[]> {
  const { options, grid, systems } = scope;
  const receivers = new Map(systems.filter(({ isRoute }) => !isRoute).map((one) => [one.id, one]));
  const routes = systems.filter(({ isRoute }) => isRoute);
  const routesOf = (id: string): FixedSystem[] =>
    routes.filter(({ stations }) => stations.some((station) => station.id === id));
  const routeLegs = new Map<string, Leg>();
  const batch: Leg[] = [];
  const runBatch = async (): Promise<SystemRun[]> => {
    const coarse = batch.splice(0);
    const wanted = coarse.map(({ mesh }) => {
      const { id } = mesh.hop;
      return { mesh, objectives: [receivers.get(id), ...routesOf(id)].flatMap((one) => one?.criteria ?? []) };
    });
    const legs = (await refine(wanted, scope, context)).map((mesh, i) => ({ ...coarse[i], mesh }));
    for (const leg of legs) if (routesOf(leg.mesh.hop.id).length > 0) routeLegs.set(leg.mesh.hop.id, leg);
    const own = legs.flatMap((leg) => {
      const system = receivers.get(leg.mesh.hop.id);
      return system ? { system, legs: [leg] } : [];
    });
    return runSystems(own, scope, context);
  };
  for await (const leg of legsOf(scope, context)) {
    if (batch.length * (grid.cells.length + pathBudget(options)) >= BATCH_PATHS) yield runBatch();
    batch.push(leg);
  }
  yield runBatch();
  const legsOfRoute = ({ stations }: FixedSystem): Leg[] =>
    stations.flatMap(({ id }) => routeLegs.get(id) ?? []);
  yield runSystems(
    routes.map((system) => ({ system, legs: legsOfRoute(system) })),
    scope,
    context,
  );
}

/** Joins the results of the planned path tasks, one receiver at a time. */
async function* legsOf({ options, grid, sites }: Scope, context: RunContext): AsyncGenerator<Leg> {
  const planned = sites.flatMap(({ parts }) => parts.map(({ task }) => task));
  const results = context.run(tasks.pathLevels, planned)[Symbol.asyncIterator]();
  for (const { receivers, parts, pointsBeyondRange } of sites) {
    const inRange = new Set(parts.flatMap(({ points }) => [...points]));
    const pieces = receivers.map(() => wholePieces(grid, inRange));
    const tables = pieces.map(({ length }) => m1469.silentTable(length));
    const pathByPoint = new Int32Array(grid.cells.length);
    pieces[0].forEach(({ point, patch }, path) => patch && (pathByPoint[point] = path));
    for (const { points } of parts) {
      const result = await results.next();
      if (result.done) throw new Error("a task gave no result");
      const paths = points.map((point) => pathByPoint[point]);
      result.value.forEach((part, i) => takePaths(part, paths, pieces[i], tables[i]));
    }
    const shares = sharesOf(pieces[0], grid);
    for (const [i, receiver] of receivers.entries()) {
      const wanted = await fadingHop(receiver, options, context);
      const signal = isGap(wanted) ? undefined : wanted.signal;
      const hop = { id: receiver.station.id, levels: tables[i], shares, wanted: signal };
      yield { wanted, pointsBeyondRange, mesh: { receiver, pieces: pieces[i], hop } };
    }
  }
  await results.next();
}

async function runSystems(
  batch: readonly { system: FixedSystem; legs: readonly Leg[] }[],
  scope: Scope,
  context: RunContext,
): Promise<SystemRun[]> {
  const { options, grid } = scope;
  const systems = batch.map(({ system, legs }): Omit<SystemRun, "run"> => {
    const meshes = legs.map(({ mesh }) => mesh);
    const ends = legs.map(({ mesh, ...leg }) => {
      const paths = mesh.pieces.filter(({ patch }) => patch).length;
      return { ...leg, receiver: mesh.receiver, gaps: gapsOf(mesh), paths };
    });
    const contributions = meshes.map((mesh) => contributionsOf(mesh, grid));
    const costsDb = meshes.map(({ hop }) => m1469.placingCostsDb(hop, populationsOf(grid), system.criteria));
    const simulated = {
      ...system,
      ends,
      contributions,
      gridErrors: gridErrors(meshes, system.criteria, grid),
      placingCostsDb: system.criteria.map((_, i) => Math.max(...costsDb.map((own) => own[i]))),
      byDeployment: [],
    };
    return { system: simulated, meshes };
  });
  const scenarios = systems.map(({ meshes, system: { repeaters } }) =>
    scenarioOf(
      meshes.map(({ hop }) => hop),
      repeaters,
      scope,
    ),
  );
  const keep = (run: m1469.Distributions, i: number, deployment: number): void => {
    const { byDeployment, criteria } = systems[i].system;
    byDeployment[deployment] = criteria.map((criterion) => m1469.estimate(run, criterion));
  };
  const runs = await simulateAll(scenarios, scope, context, keep);
  if (options.deployments > 1 && hasTerminals(grid)) await simulateAll(scenarios, scope, context, keep, true);
  return systems.map((system, i) => ({ ...system, run: runs[i] }));
}

export function scenarioOf(
  hops: readonly m1469.Hop[],
  repeaters: FixedSystem["repeaters"],
  { options, grid }: Scope,
): m1469.Scenario {
  const correlated = options.interference_fading === "correlated";
  return { seed: options.seed, populations: populationsOf(grid), correlated, hops, repeaters };
}

export const chunksOfStudy = ({ options }: Scope, staysPut?: boolean): m1469.Chunk[] =>
  Array.from({ length: options.deployments }, (_, i) => m1469.chunksOf(options.steps, i, staysPut)).flat();

/**
 * ITU-R M.1469-2 Annex 1 §2 and §5: each scenario's distributions over all deployments, in one round. Unless the
 * terminals stay put, each step places the stations anew, and the steps are then a fair sample of all deployments.
 */
export async function simulateAll(
  scenarios: readonly m1469.Scenario[],
  scope: Scope,
  context: RunContext,
  onDeployment?: (run: m1469.Distributions, scenario: number, deployment: number) => void,
  staysPut?: boolean,
): Promise<m1469.Distributions[]> {
  const chunks = chunksOfStudy(scope, staysPut);
  const round = scenarios.flatMap((scenario) =>
    chunks.map((chunk) => ({ input: { scenario, chunk }, reads: [] })),
  );
  const runs = scenarios.map(() => m1469.NO_STEPS);
  let [run, done] = [m1469.NO_STEPS, 0];
  for await (const result of context.run(tasks.simulate, round)) {
    const [i, { deployment }] = [Math.floor(done / chunks.length), chunks[done++ % chunks.length]];
    run = m1469.addDistributions(run, result);
    if (run.steps < scope.options.steps) continue;
    onDeployment?.(run, i, deployment);
    [runs[i], run] = [m1469.addDistributions(runs[i], run), m1469.NO_STEPS];
  }
  return runs;
}

/** Each grid point's part of the mean I/N, NaN where unknown. It is not drawn, so it has no sampling noise. */
function contributionsOf(mesh: Mesh, grid: GridPoints): Float32Array {
  const means = carriersOf(mesh, grid).map((mean, path) =>
    mesh.pieces[path].gap
      ? NaN
      : mean && mean * m1469.meanOverTime(mesh.hop.levels, path, m1469.levelPowers()),
  );
  return sumByPoint(mesh, grid, means);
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
