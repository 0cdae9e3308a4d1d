import type { Gap } from "../../../geo/gap.js";
import * as m1469 from "../../itu/m1469/index.js";
import type { FixedReceiver } from "./fixed-hop.js";
import type { GridPoints } from "./grid-points.js";
import type { Patch } from "./patch.js";
import type { PathLevels } from "./path-levels.js";

/** What one path stands for: a grid point's patch, or a part of it. */
export interface Piece {
  readonly point: number;
  /** Its area's place among the grid's. */
  readonly area: number;
  /** Of that area. */
  readonly share: number;
  /** Absent where it has no path, being excluded or out of range. */
  readonly patch?: Patch;
  gap?: Gap;
  /** Its steps of distance and of gain from the receiver, once `Strata` has found them. */
  stratum?: readonly [ring: number, gainSteps: number];
}

/** The grid as it is divided for one receiver. The hop has a path for each piece. */
export interface Mesh {
  readonly receiver: FixedReceiver;
  /** In the order of their grid points. */
  readonly pieces: readonly Piece[];
  readonly hop: m1469.Hop;
}

/** The undivided grid. Each point has a piece if it is among those in range, and another for what is silent. */
export function wholePieces({ areas, patches, areasKm2 }: GridPoints, inRange: ReadonlySet<number>): Piece[] {
  const pieces: Piece[] = [];
  areas.forEach(({ firstPoint, pointCount, areaKm2 }, area) => {
    for (let point = firstPoint; point < firstPoint + pointCount; point++) {
      const patch = inRange.has(point) ? patches[point] : undefined;
      const silentKm2 = areasKm2[point] - (patch?.areaKm2 ?? 0);
      if (patch) pieces.push({ point, area, share: patch.areaKm2 / areaKm2, patch });
      if (silentKm2 > 0) pieces.push({ point, area, share: silentKm2 / areaKm2 });
    }
  });
  return pieces;
}

/** Puts a task's result in its places among a mesh's paths. */
export function takePaths(
  result: PathLevels,
  paths: Int32Array,
  pieces: readonly Piece[],
  levels: Int16Array,
): void {
  m1469.copyPaths(result.levels, levels, paths);
  for (const [index, gap] of result.gaps) pieces[paths[index]].gap = gap;
}

export function sharesOf(
  pieces: readonly Pick<Piece, "area" | "share">[],
  { areas }: GridPoints,
): Float64Array[] {
  const shares = areas.map((): number[] => []);
  for (const { area, share } of pieces) shares[area].push(share);
  return shares.map((own) => Float64Array.from(own));
}

export const populationsOf = ({ areas }: GridPoints): m1469.Population[] =>
  areas.map(({ population }) => population);

/** The mean number of carriers on each path that is known, outside some silent cells. */
export function carriersOf(
  { pieces, hop }: Mesh,
  grid: GridPoints,
  silent?: ReadonlySet<number>,
): Float64Array {
  const carriers = m1469.carriersByPath(hop, populationsOf(grid));
  pieces.forEach(({ point, patch, gap }, path) => {
    if (!patch || gap || silent?.has(grid.cells[point])) carriers[path] = 0;
  });
  return carriers;
}

/** Sums a value of the paths over each grid point. */
export function sumByPoint({ pieces }: Mesh, grid: GridPoints, byPath: Float64Array): Float32Array {
  const sums = new Float32Array(grid.cells.length);
  pieces.forEach(({ point }, path) => (sums[point] += byPath[path]));
  return sums;
}

/** By grid point: why some of its paths could not be assessed. */
export function gapsOf({ pieces }: Mesh): Map<number, Gap> {
  const gaps = new Map<number, Gap>();
  for (const { point, gap } of pieces) if (gap) gaps.set(point, gap);
  return gaps;
}
