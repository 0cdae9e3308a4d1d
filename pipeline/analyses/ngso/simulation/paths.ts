import { ARC_SIZE, type Arcs } from "../../../../geo/orbits/arcs.js";
import { alongKm, rangeKm, type Site } from "../../../../geo/orbits/index.js";

/** For x, y and z in turn, the coefficients of 1, t, t² and t³; then a bound on the speed, in km for the whole span. */
export const PATH_SIZE = 13;
export const SPEED = 12;

/** A component of a path at `t`, which runs from 0 to 1 over the span. */
export function cubic(paths: Float64Array, at: number, t: number): number {
  return paths[at] + t * (paths[at + 1] + t * (paths[at + 2] + t * paths[at + 3]));
}

/** False only where the whole arc stays below the elevation whose sine is given. */
export function mayBeSeen(
  { points, valid }: Arcs,
  satellite: number,
  site: Site,
  lowestSine: number,
): boolean {
  if (valid[satellite] === 0) return false;
  let highestKm = -Infinity;
  let farthestKm = 0;
  for (let at = satellite * ARC_SIZE, end = at + ARC_SIZE; at < end; at += 3) {
    highestKm = Math.max(highestKm, alongKm(site, site.up, points[at], points[at + 1], points[at + 2]));
    if (lowestSine < 0)
      farthestKm = Math.max(farthestKm, rangeKm(site, points[at], points[at + 1], points[at + 2]));
  }
  return highestKm >= lowestSine * farthestKm;
}

/** Writes a satellite's arc as its path seen from a site. */
export function writePath(
  paths: Float64Array,
  at: number,
  { points }: Arcs,
  satellite: number,
  site: Site,
): void {
  let first = 0;
  let second = 0;
  let third = 0;
  for (let axis = 0; axis < 3; axis++) {
    const from = satellite * ARC_SIZE + axis;
    const a = points[from + 3] - points[from];
    const b = points[from + 6] - points[from + 3];
    const c = points[from + 9] - points[from + 6];
    paths[at + 4 * axis] = points[from] - (axis === 0 ? site.x : axis === 1 ? site.y : site.z);
    paths[at + 4 * axis + 1] = 3 * a;
    paths[at + 4 * axis + 2] = 3 * (b - a);
    paths[at + 4 * axis + 3] = a - 2 * b + c;
    first += a * a;
    second += b * b;
    third += c * c;
  }
  // The velocity stays in the hull of three times the control polygon's sides.
  paths[at + SPEED] = 3 * Math.sqrt(Math.max(first, second, third));
}
