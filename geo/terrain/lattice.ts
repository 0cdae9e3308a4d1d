import { clamp, type LatLon } from "../position.js";
import { type BlockCache, sharedArray } from "./blocks.js";
import type { Points, Run } from "./points.js";
import { bilinear } from "./raster.js";

// A projection is evaluated every 1/128° and interpolated between, which is good to some centimetres, is a
// hundred times quicker, and spares worker threads the projection library.
const PATCHES_PER_DEGREE = 4;
const PATCH_COLUMNS = 360 * PATCHES_PER_DEGREE;
const STEPS = 32;
const NODES = STEPS + 1;

/** x and y of each node of a patch, row by row from its south-west; NaN outside the projection. */
export function buildLattice(
  patch: number,
  project: (point: LatLon) => readonly [number, number] | undefined,
): Float64Array {
  const lattice = sharedArray(Float64Array, 2 * NODES * NODES);
  for (let row = 0; row < NODES; row++) {
    for (let column = 0; column < NODES; column++) {
      const lat = (Math.floor(patch / PATCH_COLUMNS) + row / STEPS) / PATCHES_PER_DEGREE - 90;
      const lon = ((patch % PATCH_COLUMNS) + column / STEPS) / PATCHES_PER_DEGREE - 180;
      lattice.set(project({ lat, lon }) ?? [NaN, NaN], 2 * (row * NODES + column));
    }
  }
  return lattice;
}

/** The points of a run in another coordinate system, with its first point at index 0. */
export async function projectRun(
  cache: BlockCache,
  crs: number,
  { lats, lons }: Points,
  { start, end }: Run,
): Promise<[xs: Float64Array, ys: Float64Array]> {
  const xs = new Float64Array(end - start);
  const ys = new Float64Array(end - start);
  let held = -1;
  let nodes: Float64Array = xs;
  for (let i = start; i < end; i++) {
    const east = (lons[i] + 180) * PATCHES_PER_DEGREE * STEPS;
    const north = (lats[i] + 90) * PATCHES_PER_DEGREE * STEPS;
    const column = clamp(Math.floor(east), 0, PATCH_COLUMNS * STEPS - 1);
    const row = clamp(Math.floor(north), 0, (PATCH_COLUMNS * STEPS) / 2 - 1);
    const patch = Math.floor(row / STEPS) * PATCH_COLUMNS + Math.floor(column / STEPS);
    if (patch !== held) nodes = await cache.get("lattice", crs, (held = patch));
    const at = 2 * ((row % STEPS) * NODES + (column % STEPS));
    const above = at + 2 * NODES;
    const u = east - column;
    const v = north - row;
    xs[i - start] = bilinear(nodes[at], nodes[at + 2], nodes[above], nodes[above + 2], u, v);
    ys[i - start] = bilinear(nodes[at + 1], nodes[at + 3], nodes[above + 1], nodes[above + 3], u, v);
  }
  return [xs, ys];
}
