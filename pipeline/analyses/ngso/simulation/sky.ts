import type { Arcs } from "../../../../geo/orbits/arcs.js";
import { clamp, RADIANS_PER_DEGREE } from "../../../../geo/position.js";
import type { PfdMask } from "../../../itu/pfd-mask.js";
import { fromDb } from "../../../itu/radio.js";
import { singleEntryIOverNDb } from "../../../itu/sf1484/index.js";
import type { Link } from "./link.js";
import { reachVersine } from "./motion.js";
import { cubic, mayBeSeen, PATH_SIZE, SPEED, writePath } from "./paths.js";

/** A satellite at the middle of a step: its direction (x, y, z), then these. */
export const SIGHTING = { strength: 3, reach: 4, moveRad: 5, path: 6, size: 7 } as const;

// Cells of a table over the sine of the elevation: 0.014° each at the horizon, where the gaseous loss is steep.
const CELLS = 4096;

/** What one receiver's site does to each system: the I/N at an isotropic antenna, by elevation. */
export class View {
  readonly lowestSine: number;
  readonly strengths: Float64Array[];

  constructor(
    readonly link: Link,
    readonly beamwidthRad: number,
  ) {
    this.lowestSine = Math.sin(link.model.minElevationDeg * RADIANS_PER_DEGREE);
    this.strengths = link.model.systems.map(({ pfd }) => this.table(pfd));
  }

  private table(pfd: PfdMask): Float64Array {
    const { link, lowestSine } = this;
    return Float64Array.from({ length: Math.ceil((1 - lowestSine) * CELLS) + 2 }, (_, cell) => {
      const elevationDeg = Math.asin(clamp(lowestSine + cell / CELLS, -1, 1)) / RADIANS_PER_DEGREE;
      return fromDb(singleEntryIOverNDb(link.radio, link.arrival(pfd, elevationDeg)));
    });
  }
}

/** The satellites above one receiver during one span of steps. Its buffers serve one receiver after another. */
export class Sky {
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

  /** Looks at every system, or at one alone. */
  look(view: View, arcs: Arcs, steps: number, onlySystem?: number): void {
    const { site, model } = view.link;
    this.up = site.up;
    this.lowestSine = view.lowestSine;
    this.steps = steps;
    let count = 0;
    let end = 0;
    for (const [system, { satellites }] of model.systems.entries()) {
      const start = end;
      end += satellites.length;
      if (onlySystem !== undefined && system !== onlySystem) continue;
      for (let satellite = start; satellite < end; satellite++) {
        if (!mayBeSeen(arcs, satellite, site, view.lowestSine)) continue;
        writePath(this.paths, count * PATH_SIZE, arcs, satellite, site);
        this.pathStrengths[count++] = view.strengths[system];
      }
    }
    const needed = count * steps * SIGHTING.size;
    if (this.sightings.length < needed) this.sightings = new Float64Array(Math.ceil(1.25 * needed));
    for (let step = 0; step < steps; step++) this.sightStep(step, count, view.beamwidthRad);
  }

  /** Writes the direction and strength of a path at `t`, and gives its range. */
  sight(path: number, t: number, out: Float64Array, at: number): number {
    const { paths, up } = this;
    const x = cubic(paths, path * PATH_SIZE, t);
    const y = cubic(paths, path * PATH_SIZE + 4, t);
    const z = cubic(paths, path * PATH_SIZE + 8, t);
    const rangeKm = Math.sqrt(x * x + y * y + z * z);
    const perKm = 1 / rangeKm;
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
    return rangeKm;
  }

  private sightStep(step: number, count: number, beamwidthRad: number): void {
    const { sightings, paths, up, steps } = this;
    const share = 1 / steps;
    const t = (step + 0.5) * share;
    let at = this.starts[step];
    for (let path = 0; path < count; path++) {
      const rangeKm = this.sight(path, t, sightings, at);
      const moveKm = paths[path * PATH_SIZE + SPEED] * share;
      const moveRad = moveKm / Math.max(rangeKm - moveKm / 2, 1);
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
