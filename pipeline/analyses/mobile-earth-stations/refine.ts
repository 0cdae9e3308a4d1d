import * as m1469 from "../../itu/m1469/index.js";
import type { RunContext } from "../analysis.js";
import { groupBy, inBatches } from "../common/batches.js";
import type { GridPoints } from "./grid-points.js";
import { carriersOf, type Mesh, type Piece, sharesOf, takePaths } from "./mesh.js";
import { GRID_TOLERANCE_DB, type Options } from "./options.js";
import { samplePoint } from "./patch.js";
import { coordinatesOf, pathsTask } from "./path-plan.js";
import type { Scope } from "./plan.js";
import { type Demand, type Division, Strata } from "./strata.js";
import { tasks } from "./tasks.js";

// The first rounds find the levels that matter. The error of fewer pieces cannot itself be trusted.
const FIRST_PARTS = [64, 256];
// A round lowers the cost of a missed spot by no more than this, so that the budget goes to the worst spots first.
const SPOT_STEP_DB = 6;
const MOST_ROUNDS = 30;
const MOST_PATHS = 20_000;
const POINTS_PER_TASK = 250;

/** A mesh that is to resolve some objectives. */
export interface Refinement {
  readonly mesh: Mesh;
  readonly objectives: readonly m1469.Objective[];
  /** The cells of an exclusion zone. Outside it, a wide margin need only be known to be wide. */
  readonly zone?: ReadonlySet<number>;
}

/** The most paths that one refinement may add. */
export function pathBudget({ grid_tolerance_db: toleranceDb }: Options): number {
  return Math.round(MOST_PATHS * Math.max(GRID_TOLERANCE_DB / toleranceDb, 1) ** 2);
}

/**
 * Divides each mesh, round by round, until the grid's error in each of its objectives is within the tolerance or
 * the budget is spent. No random step enters, so neither the seed nor the other meshes change the outcome.
 */
export async function refine(
  wanted: readonly Refinement[],
  scope: Scope,
  context: RunContext,
): Promise<Mesh[]> {
  const meshes = wanted.map(({ mesh }) => mesh);
  let open = wanted.map((one, i) => ({ i, divide: divider(one, scope) }));
  for (let round = 0; round < MOST_ROUNDS && open.length > 0; round++) {
    const divided = open.flatMap(({ i, divide }) => {
      const division = divide(meshes[i]);
      return division ? { i, divide, mesh: meshes[i], ...division } : [];
    });
    const finer = await withPaths(divided, scope, context);
    open = divided.map(({ i, divide }) => ({ i, divide }));
    open.forEach(({ i }, at) => (meshes[i] = finer[at]));
  }
  return meshes;
}

/** Gives each round's division of a mesh, and none once it has settled or cannot be divided. */
function divider(
  { mesh: first, objectives, zone }: Refinement,
  { options, grid }: Scope,
): (mesh: Mesh) => Division | undefined {
  const mostPieces = first.pieces.length + pathBudget(options);
  const firstParts = FIRST_PARTS.slice(zone ? -1 : 0);
  const parts = objectives.map(() => Math.max(...FIRST_PARTS));
  return (mesh) => {
    if (mesh.pieces.length >= mostPieces) return undefined;
    const carriers = carriersOf(mesh, grid, zone);
    const [forecast, strata] = [new m1469.Forecast(mesh.hop, carriers), new Strata(mesh, grid, carriers)];
    const firstDemands = (count: number): Demand[] => {
      const effects = objectives.map((objective) => forecast.effectByBand(objective));
      // The mean I/N is reported too.
      return [...effects, ...(zone ? [] : [m1469.BAND_POWERS])].map((effect) =>
        strata.evenDemand(effect, count),
      );
    };
    const demandsOf = (objective: m1469.Objective, i: number): Demand[] => {
      const toleranceDb = Math.max(options.grid_tolerance_db, zone ? forecast.marginDb(objective) / 2 : 0);
      if (parts[i] < mostPieces && forecast.scatterDb(objective) > toleranceDb)
        return [strata.evenDemand(forecast.effectByBand(objective), (parts[i] *= 2))];
      const costDb = forecast.spotCostDb(objective, strata.spots());
      if (costDb <= toleranceDb) return [];
      // A little under the tolerance, which the new paths would otherwise just undo.
      const nextDb = Math.max(0.8 * toleranceDb, costDb / 2, costDb - SPOT_STEP_DB);
      return [strata.spotDemand(forecast.spotCarriersByBand(objective, nextDb))];
    };
    for (let tries = 0; tries < MOST_ROUNDS; tries++) {
      const count = firstParts.shift();
      const demands = count === undefined ? objectives.flatMap(demandsOf) : firstDemands(count);
      if (demands.length === 0 && count === undefined) break;
      const division = strata.divide(demands, mostPieces);
      if (division.formerPaths.includes(-1)) return division;
    }
    return undefined;
  };
}

/** For each objective, the grid's error at the hop where it is largest, with a zone silent. */
export function gridErrors(
  meshes: readonly Mesh[],
  objectives: readonly m1469.Objective[],
  grid: GridPoints,
  zone?: ReadonlySet<number>,
): m1469.GridError[] {
  const hops = meshes.map((mesh) => {
    const carriers = carriersOf(mesh, grid, zone);
    return {
      forecast: new m1469.Forecast(mesh.hop, carriers),
      spots: new Strata(mesh, grid, carriers).spots(),
    };
  });
  return objectives.map((objective) => {
    const higherDb = Math.max(...hops.map(({ forecast }) => forecast.scatterDb(objective)));
    const lowerDb = Math.max(
      higherDb,
      ...hops.map(({ forecast, spots }) => forecast.spotCostDb(objective, spots)),
    );
    return { lowerDb, higherDb };
  });
}

/** Each mesh with its new pieces, whose paths are computed in one round. */
async function withPaths(
  divided: readonly (Division & { mesh: Mesh })[],
  { options, grid }: Scope,
  context: RunContext,
): Promise<Mesh[]> {
  const batches = divided.map(({ mesh: { receiver, hop, pieces: before }, pieces, formerPaths }) => {
    const kept = new Int32Array(before.length).fill(-1);
    const added: [Piece, number][] = [];
    formerPaths.forEach((former, path) => {
      if (former < 0) added.push([pieces[path], path]);
      else kept[former] = path;
    });
    const levels = m1469.silentTable(pieces.length);
    m1469.copyPaths(hop.levels, levels, kept);
    const parts = [...groupBy(added, ([{ area }]) => area)].flatMap(([area, own]) =>
      inBatches(own, POINTS_PER_TASK).map((some) => {
        const places = some.flatMap(([{ patch }]) => (patch ? samplePoint(patch) : []));
        const task = pathsTask(coordinatesOf(places), grid.areas[area], [receiver.station], options);
        return { task, paths: Int32Array.from(some, ([, path]) => path), pieces, levels };
      }),
    );
    return { mesh: { receiver, pieces, hop: { ...hop, levels, shares: sharesOf(pieces, grid) } }, parts };
  });
  const round = batches.flatMap(({ parts }) => parts);
  let done = 0;
  for await (const [result] of context.run(
    tasks.pathLevels,
    round.map(({ task }) => task),
  )) {
    const { paths, pieces, levels } = round[done++];
    takePaths(result, paths, pieces, levels);
  }
  return batches.map(({ mesh }) => mesh);
}
