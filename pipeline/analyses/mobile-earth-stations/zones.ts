import type { MultiPolygon } from "geojson";
import { areaKm2 } from "../../../geo/shapes/measure.js";
import * as m1469 from "../../itu/m1469/index.js";
import type { RunContext } from "../analysis.js";
import { type GridPoints, sumByCell } from "./grid-points.js";
import { cellOutline } from "./lattice.js";
import { carriersOf, gapsOf, type Mesh, populationsOf, sharesOf, sumByPoint } from "./mesh.js";
import type { Scope } from "./plan.js";
import { gridErrors, refine } from "./refine.js";
import {
  type Curves,
  curvesOf,
  scenarioOf,
  simulateAll,
  type SystemRun,
  chunksOfStudy,
} from "./simulation.js";
import { Strata } from "./strata.js";
import type { FixedSystem, LinkCriterion } from "./systems.js";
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

/** A receiver or a route, with the criteria that a zone is to mend. */
interface Mending extends Pick<FixedSystem, "id" | "repeaters" | "criteria"> {
  readonly meshes: readonly Mesh[];
  /** The criteria, made stricter by what another grid could take from their margins. */
  readonly targets: readonly m1469.Objective[];
}

const REFINEMENTS = 2;

/**
 * By id, for each system with criteria to mend: the fewest cells, taken in order of the harm they do, whose silence
 * would meet them over the whole confidence interval. Each zone is then simulated again with those cells silent.
 */
export async function findZones(
  all: readonly SystemRun[],
  scope: Scope,
  context: RunContext,
): Promise<Map<string, ExclusionZone>> {
  const { grid } = scope;
  let systems = all.map((system) => mendingOf(system, scope)).filter(({ criteria }) => criteria.length > 0);
  // Outside a zone other places matter than before, and the grid must resolve those too.
  for (let round = 0; round < REFINEMENTS; round++) {
    const wanted = systems.flatMap((system) => {
      const zone = likelyZone(system, grid);
      return system.meshes.map((mesh) => ({ mesh, objectives: system.criteria, zone }));
    });
    const finer = await refine(wanted, scope, context);
    systems = systems.map((system) => ({ ...system, meshes: finer.splice(0, system.meshes.length) }));
  }

  // The forecast knows no routes. It spares most receivers the search, which is one more pass over the steps.
  const single = systems.filter(({ meshes }) => meshes.length === 1);
  const likely = single.map((system) => likelyZone(system, grid));
  const zones = await tryZones(single, likely, scope, context);
  const rest = systems.filter(({ id }) => !isSnug(zones.get(id), scope));
  const searched = await tryZones(rest, await searchZones(rest, scope, context), scope, context);
  return new Map([...zones, ...searched]);
}

const spareDbOf = ({ options }: Scope): number => 3 * options.grid_tolerance_db;

/** Whether a zone meets its criteria, and one of them by not much more than was meant. */
function isSnug(zone: ExclusionZone | undefined, scope: Scope): boolean {
  const margins = [...(zone?.rerun.values() ?? [])].map((found) => found?.marginLowDb ?? -Infinity);
  return zone?.isConfirmed === true && Math.min(...margins) <= 2 * spareDbOf(scope);
}

/** Completes each system's zone with the cells that are not known well enough, and simulates it. */
async function tryZones(
  systems: readonly Mending[],
  proposed: readonly Iterable<number>[],
  scope: Scope,
  context: RunContext,
): Promise<Map<string, ExclusionZone>> {
  const { grid } = scope;
  const unknown = systems.map(
    ({ meshes }) =>
      new Set(meshes.flatMap((mesh) => [...gapsOf(mesh).keys()].map((point) => grid.cells[point]))),
  );
  const zones = proposed.map((cells, i) => {
    const zone = new Set([...cells, ...unknown[i]]);
    return new Set([...zone, ...unresolvedCells(systems[i], zone, scope)]);
  });
  const silenced = systems.map(({ meshes, repeaters }, i) =>
    scenarioOf(
      meshes.map((mesh) => without(mesh, zones[i], grid)),
      repeaters,
      scope,
    ),
  );
  const runs = await simulateAll(silenced, scope, context);
  return new Map(
    systems.map(({ id, meshes, criteria }, i) => {
      const errors = gridErrors(meshes, criteria, grid, zones[i]);
      const rerun = new Map(
        criteria.map((criterion, at) => {
          const found = m1469.estimate(runs[i], criterion);
          return [criterion, found && m1469.withGridError(found, errors[at])];
        }),
      );
      const isConfirmed = [...rerun.values()].every((found) => found && found.marginLowDb >= 0);
      const outcome = { unknownCells: unknown[i].size, rerun, isConfirmed, curves: curvesOf(runs[i]) };
      return [id, { ...extentOf(zones[i], grid), ...outcome }];
    }),
  );
}

/** Keeps the criteria that are not clearly met, and would be with no mobile station. */
function mendingOf({ system, meshes, run }: SystemRun, scope: Scope): Mending {
  const { id, repeaters, ends } = system;
  const lacksPaths = ends.some(({ gaps }) => gaps.size > 0);
  const mendable = system.criteria.flatMap((criterion, i) => {
    const found = m1469.estimate(run, criterion);
    if (!found) return [];
    const { marginDb, marginLowDb } = m1469.withGridError(found, system.gridErrors[i]);
    const alone = m1469.estimate(m1469.withoutInterference(run), criterion);
    const roomDb = criterion.quantity === "iOverN" ? Infinity : (alone?.marginLowDb ?? -1);
    if ((lacksPaths ? marginDb : marginLowDb) >= 0 || roomDb < 0) return [];
    const spareDb = Math.min(spareDbOf(scope), roomDb / 2);
    const thresholdDb = criterion.thresholdDb - m1469.signOf(criterion) * spareDb;
    return { criterion, target: { ...criterion, thresholdDb } };
  });
  const [criteria, targets] = [
    mendable.map(({ criterion }) => criterion),
    mendable.map(({ target }) => target),
  ];
  return { id, meshes, repeaters, criteria, targets };
}

/** All the cells, the most harmful first. */
function rankedCells({ meshes, targets }: Mending, grid: GridPoints): number[] {
  const harm = meshes
    .map((mesh) => sumByPoint(mesh, grid, m1469.harmByPath(mesh.hop, populationsOf(grid), targets)))
    .reduce((sums, more) => sums.map((sum, point) => sum + more[point]));
  return [...sumByCell(grid, harm)]
    .sort(([cellA, a], [cellB, b]) => b - a || cellA - cellB)
    .map(([cell]) => cell);
}

/** The zone by the forecast, to within a fiftieth of its cells. */
function likelyZone(system: Mending, grid: GridPoints): Set<number> {
  const ranked = rankedCells(system, grid);
  let [fewest, most] = [0, ranked.length];
  while (most - fewest > most / 50) {
    const size = (fewest + most) >> 1;
    const silent = new Set(ranked.slice(0, size));
    const forecasts = system.meshes.map(
      (mesh) => new m1469.Forecast(mesh.hop, carriersOf(mesh, grid, silent)),
    );
    if (forecasts.every((one) => system.targets.every((target) => one.marginDb(target) >= 0))) most = size;
    else fewest = size + 1;
  }
  return new Set(ranked.slice(0, most));
}

/** The cells outside a zone that could still hide a spot that would take most of a margin. */
function unresolvedCells(
  { meshes, criteria }: Mending,
  zone: ReadonlySet<number>,
  { grid, options }: Scope,
): number[] {
  return meshes.flatMap((mesh) => {
    const carriers = carriersOf(mesh, grid, zone);
    const [forecast, strata] = [new m1469.Forecast(mesh.hop, carriers), new Strata(mesh, grid, carriers)];
    return criteria.flatMap((criterion) => {
      const costDb = Math.max(options.grid_tolerance_db, (2 / 3) * forecast.marginDb(criterion));
      const pieces = strata.tooCoarse(strata.spotDemand(forecast.spotCarriersByBand(criterion, costDb)));
      return pieces.map(({ point }) => grid.cells[point]);
    });
  });
}

async function searchZones(
  systems: readonly Mending[],
  scope: Scope,
  context: RunContext,
): Promise<number[][]> {
  const searches = systems.map((system) => {
    const ranked = rankedCells(system, scope.grid);
    const ranks = new Map(ranked.map((cell, rank) => [cell, rank]));
    const rankByPath = Int32Array.from(
      system.meshes[0].pieces,
      ({ point }) => ranks.get(scope.grid.cells[point]) ?? 0,
    );
    const input = {
      scenario: scenarioOf(
        system.meshes.map(({ hop }) => hop),
        system.repeaters,
        scope,
      ),
      criteria: system.targets,
      order: { cells: ranked.length, rankByPath },
    };
    return { input, ranked, counts: system.targets.map(() => new Float64Array(ranked.length + 2)) };
  });
  const chunks = chunksOfStudy(scope);
  const round = searches.flatMap(({ input }) =>
    chunks.map((chunk) => ({ input: { ...input, chunk }, reads: [] })),
  );
  let done = 0;
  for await (const result of context.run(tasks.searchZone, round)) {
    const { counts } = searches[Math.floor(done++ / chunks.length)];
    result.forEach((part, i) => part.forEach((steps, cells) => (counts[i][cells] += steps)));
  }
  return searches.map(({ input: { criteria }, ranked, counts }) => {
    const sizes = criteria.map((one, i) => m1469.smallestZone(counts[i], one.timePercent) ?? ranked.length);
    return ranked.slice(0, Math.max(...sizes));
  });
}

/** A hop with some cells silent. Each run of silent pieces becomes one path, since a small table is quicker to draw from. */
function without({ pieces, hop }: Mesh, cells: ReadonlySet<number>, grid: GridPoints): m1469.Hop {
  const kept: { area: number; share: number; isSilent: boolean }[] = [];
  const places = Int32Array.from(pieces, ({ point, area, share }) => {
    const [last, isSilent] = [kept.at(-1), cells.has(grid.cells[point])];
    if (isSilent && last?.isSilent && last.area === area) last.share += share;
    else kept.push({ area, share, isSilent });
    return isSilent ? -1 : kept.length - 1;
  });
  const levels = m1469.silentTable(kept.length);
  m1469.copyPaths(hop.levels, levels, places);
  return { ...hop, levels, shares: sharesOf(kept, grid) };
}

export function extentOf(cells: ReadonlySet<number>, grid: GridPoints): Extent {
  let [inside, all] = [0, 0];
  for (const { population, firstPoint, pointCount, areaKm2: wholeKm2 } of grid.areas) {
    const carriers = m1469.meanCarriers(population);
    for (let point = firstPoint; point < firstPoint + pointCount; point++)
      if (cells.has(grid.cells[point])) inside += (carriers * grid.areasKm2[point]) / wholeKm2;
    all += carriers;
  }
  const outline = cellOutline(grid.lattice, cells);
  return { cells, outline, areaKm2: areaKm2(outline), trafficPercent: all > 0 ? (100 * inside) / all : 0 };
}
