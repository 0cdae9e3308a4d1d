import { ARC_SIZE, type Arcs } from "../../../../geo/orbits/arcs.js";
import { alongKm, rangeKm, type Site } from "../../../../geo/orbits/index.js";
import { clamp, RADIANS_PER_DEGREE } from "../../../../geo/position.js";
import { fromDb } from "../../../itu/radio.js";
import type { Downlink } from "./downlink.js";

/**
 * From one sample to the next a satellite moves by no more than this share of the beamwidth, or of its angle off
 * the beam where that is larger. The gain then changes by under 0.4 dB within the 3 dB beam and in the side lobes.
 */
const SHARE = 1 / 32;

/** And never by more than this, however wide the beam. */
const LONGEST_MOVE_RAD = 2 * RADIANS_PER_DEGREE;

/** The samples needed in a step during which a satellite moves by `moveRad`. `offRad` is at the middle of it. */
export function samplesNeeded(moveRad: number, offRad: number, beamwidthRad: number): number {
  return moveRad / Math.min(SHARE * Math.max(beamwidthRad, offRad - moveRad / 2), LONGEST_MOVE_RAD);
}

/** The value of 1 − cos(off-axis angle) beyond which one sample is enough. */
function reachVersine(moveRad: number, beamwidthRad: number): number {
  if (moveRad > LONGEST_MOVE_RAD) return Infinity;
  const reachRad = moveRad * (1 / SHARE + 0.5);
  return moveRad > SHARE * beamwidthRad ? (reachRad * reachRad) / 2 : -1;
}

/** For x, y and z in turn, the coefficients of 1, t, t² and t³; then a bound on the speed, in km for the whole span. */
const PATH_SIZE = 13;
const SPEED = 12;

/** A component of a path at `t`, which runs from 0 to 1 over the span. */
function cubic(paths: Float64Array, at: number, t: number): number {
  return paths[at] + t * (paths[at + 1] + t * (paths[at + 2] + t * paths[at + 3]));
}

/** False only where the whole arc stays below the elevation whose sine is given. */
function mayBeSeen({ points, valid }: Arcs, satellite: number, site: Site, lowestSine: number): boolean {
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
function writePath(paths: Float64Array, at: number, { points }: Arcs, satellite: number, site: Site): void {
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

/** Turns a path about the Earth's axis, from the longitude of one site to that of another. */
function turnPath(paths: Float64Array, at: number, { east: from }: Site, { east: to }: Site): void {
  const cos = from.x * to.x + from.y * to.y;
  const sin = from.x * to.y - from.y * to.x;
  for (let i = at; i < at + 4; i++) {
    const x = paths[i];
    paths[i] = cos * x - sin * paths[i + 4];
    paths[i + 4] = sin * x + cos * paths[i + 4];
  }
}

/** A satellite at the middle of a step: its direction (x, y, z), then these. */
export const SIGHTING = { strength: 3, reach: 4, moveRad: 5, path: 6, size: 7 } as const;

// Cells of a table over the sine of the elevation: 0.014° each at the horizon, where the gaseous loss is steep.
const CELLS = 4096;

/** For each system, the I/N of one satellite at an isotropic antenna, by the sine of its elevation. */
export function strengthTables(link: Downlink): Float64Array[] {
  const { lowestSine } = link;
  return link.receiver.pfds.map((pfd) =>
    Float64Array.from({ length: Math.ceil((1 - lowestSine) * CELLS) + 2 }, (_, cell) => {
      const elevationDeg = Math.asin(clamp(lowestSine + cell / CELLS, -1, 1)) / RADIANS_PER_DEGREE;
      return fromDb(link.isotropicDb(pfd, elevationDeg));
    }),
  );
}

/** The satellites above one receiver during one span of steps. Its buffers serve one receiver after another. */
export class VisibleSatellites {
  readonly paths: Float64Array;
  sightings = new Float64Array(0);
  /** Where each step's sightings start, and the last one's end. */
  readonly starts: Int32Array;
  steps = 0;
  private readonly pathStrengths: Float64Array[] = [];
  private up = { x: 0, y: 0, z: 1 };
  private lowestSine = 0;

  constructor(satellites: number, mostSteps: number) {
    this.paths = new Float64Array(satellites * PATH_SIZE);
    this.starts = new Int32Array(mostSteps + 1);
  }

  /** Looks at every system, or at one alone. `sites` are those of `Downlink.sitesFor`. */
  look(
    link: Downlink,
    sites: readonly Site[],
    strengths: Float64Array[],
    arcs: Arcs,
    steps: number,
    onlySystem?: number,
  ): void {
    const { site, simulation, lowestSine } = link;
    this.up = site.up;
    this.lowestSine = lowestSine;
    this.steps = steps;
    let count = 0;
    let end = 0;
    for (const [system, { satellites }] of simulation.systems.entries()) {
      const start = end;
      end += satellites.length;
      if (onlySystem !== undefined && system !== onlySystem) continue;
      const from = sites[system];
      for (let satellite = start; satellite < end; satellite++) {
        if (!mayBeSeen(arcs, satellite, from, lowestSine)) continue;
        writePath(this.paths, count * PATH_SIZE, arcs, satellite, from);
        if (from !== site) turnPath(this.paths, count * PATH_SIZE, from, site);
        this.pathStrengths[count++] = strengths[system];
      }
    }
    const needed = count * steps * SIGHTING.size;
    if (this.sightings.length < needed) this.sightings = new Float64Array(Math.ceil(1.25 * needed));
    for (let step = 0; step < steps; step++) this.sightStep(step, count, link.beamwidthRad);
  }

  /** Writes the direction and strength of a path at `t`, and gives its range. */
  sight(path: number, t: number, out: Float64Array, at: number): number {
    const { paths, up } = this;
    const x = cubic(paths, path * PATH_SIZE, t);
    const y = cubic(paths, path * PATH_SIZE + 4, t);
    const z = cubic(paths, path * PATH_SIZE + 8, t);
    const slantKm = Math.sqrt(x * x + y * y + z * z);
    const perKm = 1 / slantKm;
    out[at] = x * perKm;
    out[at + 1] = y * perKm;
    out[at + 2] = z * perKm;
    const position = ((x * up.x + y * up.y + z * up.z) * perKm - this.lowestSine) * CELLS;
    if (position < 0) {
      out[at + SIGHTING.strength] = 0;
    } else {
      const table = this.pathStrengths[path];
      const cell = position | 0;
      out[at + SIGHTING.strength] = table[cell] + (position - cell) * (table[cell + 1] - table[cell]);
    }
    return slantKm;
  }

  private sightStep(step: number, count: number, beamwidthRad: number): void {
    const { sightings, paths, up, steps } = this;
    const share = 1 / steps;
    const t = (step + 0.5) * share;
    let at = this.starts[step];
    for (let path = 0; path < count; path++) {
      const slantKm = this.sight(path, t, sightings, at);
      const moveKm = paths[path * PATH_SIZE + SPEED] * share;
      const moveRad = moveKm / Math.max(slantKm - moveKm / 2, 1);
      if (sightings[at + SIGHTING.strength] === 0) {
        // Out of sight now, but kept if it may be up during part of the step.
        const sine = sightings[at] * up.x + sightings[at + 1] * up.y + sightings[at + 2] * up.z;
        if (sine + moveRad / 2 < this.lowestSine) continue;
      }
      sightings[at + SIGHTING.reach] = reachVersine(moveRad, beamwidthRad);
      sightings[at + SIGHTING.moveRad] = moveRad;
      sightings[at + SIGHTING.path] = path;
      at += SIGHTING.size;
    }
    this.starts[step + 1] = at;
  }
}
