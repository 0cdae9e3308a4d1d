import type { Area } from "../../../geo/area.js";
import { InputError } from "../../ingest/input-error.js";
import type { Population } from "../../itu/m1469/index.js";
import { formatCount } from "../../output/manifest/format.js";
import type { Notes, PlanContext } from "../analysis.js";
import { Lattice } from "./lattice.js";
import type { AreaOptions, Options, SubAreaOptions } from "./options.js";
import { placeArea } from "./places.js";

const MOST_POINTS = 250_000;
const MOST_CELLS_SEARCHED = 100_000_000;
const MOST_TERMINALS = 5_000_000;
const HAND_HELD_M = 1.5;
const TERMINALS_PER_CARRIER = 10;

/** An area or a sub-area that has traffic. */
export interface TrafficArea {
  readonly name: string;
  readonly population: Population;
  readonly eirpDbw: number;
  readonly bandwidthMHz?: number;
  readonly heightM: number;
}

export interface GridPoints {
  readonly lattice: Lattice;
  readonly areas: readonly TrafficArea[];
  /** Each grid point's cell, area by area. Where areas overlap, a cell has a point in each. */
  readonly cells: readonly number[];
  /** The cells that the study's `exclude` silences. */
  readonly excluded: ReadonlySet<number>;
}

interface Part {
  readonly given: Omit<AreaOptions, "sub_areas">;
  readonly name: string;
  readonly field: string;
  readonly shape: Area;
  readonly cells: number[];
}

/** ITU-R M.1469-2 Annex 1 §4.1: the possible places of the mobile stations. */
export async function gridPoints(options: Options, context: PlanContext): Promise<GridPoints> {
  const lattice = new Lattice(options.grid_step_deg);
  if (Math.abs(lattice.stepDeg / options.grid_step_deg - 1) > 1e-9) {
    context.notes.assume(`Grid step taken as 180°/${lattice.rows}, so that the cells fit the globe`);
  }
  const areas: TrafficArea[] = [];
  let cells: number[] = [];
  for (const [index, area] of options.areas.entries()) {
    for (const part of await partsOf(area, index, lattice, context)) {
      if (part.given.busy_hour_carriers === 0) continue;
      areas.push(trafficArea(part, cells.length, options.deployments, context.notes));
      cells = cells.concat(part.cells);
      if (cells.length > MOST_POINTS) throw tooManyPoints();
    }
  }
  if (areas.reduce((sum, { population }) => sum + (population.terminals ?? 0), 0) > MOST_TERMINALS) {
    const problem = `the areas have more than ${formatCount(MOST_TERMINALS)} terminals`;
    throw new InputError(problem, "give fewer terminals", { field: "areas" });
  }
  const excluded = new Set<number>();
  for (const [index, place] of (options.exclude ?? []).entries()) {
    const shape = await placeArea(place, `exclude[${index}]`, context);
    for (const cell of cells) if (shape.contains(lattice.centre(cell))) excluded.add(cell);
  }
  return { lattice, areas, cells, excluded };
}

/** The area's sub-areas and what is left of it, each with its cells. */
async function partsOf(
  area: AreaOptions,
  index: number,
  lattice: Lattice,
  context: PlanContext,
): Promise<Part[]> {
  const field = `areas[${index}]`;
  const name = area.name ?? area.country ?? `area ${index + 1}`;
  const whole: Part = { given: area, name, field, shape: await placeArea(area, field, context), cells: [] };
  const subAreas: Part[] = [];
  for (const [i, sub] of (area.sub_areas ?? []).entries()) {
    const subField = `${field}.sub_areas[${i}]`;
    const shape = await placeArea(sub, subField, context);
    const subName = sub.name ?? sub.country ?? `${name}, sub-area ${i + 1}`;
    subAreas.push({ given: inheriting(sub, area), name: subName, field: subField, shape, cells: [] });
  }

  if (lattice.cellsAround(whole.shape) > MOST_CELLS_SEARCHED) throw tooManyPoints();
  const inside = lattice.cellsIn(whole.shape, MOST_POINTS);
  if (inside.length > MOST_POINTS) throw tooManyPoints();
  for (const cell of inside) {
    const point = lattice.centre(cell);
    const part = subAreas.find(({ shape }) => shape.contains(point)) ?? whole;
    const { surface = "both" } = part.given;
    if (surface === "both" || (await context.ground.isSea(point)) === (surface === "sea"))
      part.cells.push(cell);
  }
  return [whole, ...subAreas];
}

function inheriting(sub: SubAreaOptions, area: AreaOptions): Part["given"] {
  const { surface, daily_profile, time_offset_h, bandwidth_mhz, height_m } = area;
  const eirp_dbw = sub.eirp_dbw ?? area.eirp_dbw;
  return { surface, daily_profile, time_offset_h, bandwidth_mhz, height_m, ...sub, eirp_dbw };
}

function trafficArea(
  { given, name, field, cells }: Part,
  firstPoint: number,
  deployments: number,
  notes: Notes,
): TrafficArea {
  const { busy_hour_carriers: carriers, surface = "both" } = given;
  if (cells.length === 0) {
    const where = { both: "", land: " on land", sea: " at sea" }[surface];
    const fix = "check its place (a sub-area must lie in its area), or make grid_step_deg smaller";
    throw new InputError(`${name} has traffic but no grid point of its own${where}`, fix, { field });
  }
  const terminals =
    given.terminals ?? (deployments > 1 ? Math.ceil(TERMINALS_PER_CARRIER * carriers) : undefined);
  if (carriers > (terminals ?? cells.length)) {
    const stations = terminals === undefined ? `${cells.length} grid points` : `${terminals} terminals`;
    const fix =
      terminals === undefined ? "make grid_step_deg smaller, or give terminals" : "give more terminals";
    throw new InputError(`${name} has ${carriers} carriers but only ${stations}`, fix, {
      field: `${field}.busy_hour_carriers`,
    });
  }

  if (given.terminals !== terminals)
    notes.assume(`No terminals for ${name}: ${terminals} in each deployment, ten for each carrier`);
  if (terminals !== undefined && deployments === 1) {
    notes.warn(
      `The result holds for one random placing of the terminals of ${name}: raise deployments to see others`,
    );
  }
  if (given.height_m === undefined) notes.assume(`No height_m for ${name}: taken as ${HAND_HELD_M} m`);
  if (given.bandwidth_mhz === undefined)
    notes.assume(`No bandwidth_mhz for ${name}: each carrier counts in full`);
  if (given.daily_profile === undefined)
    notes.assume(`No daily_profile for ${name}: busy-hour traffic all day`);
  else if (Math.max(...given.daily_profile) < 1)
    notes.warn(`The daily_profile of ${name} never reaches the busy hour's 1`);

  const population = {
    firstPoint,
    points: cells.length,
    terminals,
    busyHourCarriers: carriers,
    dailyProfile: given.daily_profile ?? new Array<number>(24).fill(1),
    timeOffsetH: given.time_offset_h ?? 0,
  };
  return {
    name,
    population,
    eirpDbw: given.eirp_dbw,
    bandwidthMHz: given.bandwidth_mhz,
    heightM: given.height_m ?? HAND_HELD_M,
  };
}

function tooManyPoints(): InputError {
  const problem = `the areas hold more than ${formatCount(MOST_POINTS)} grid points`;
  return new InputError(problem, "make grid_step_deg larger, or the areas smaller", {
    field: "grid_step_deg",
  });
}

export function areaOfPoint({ areas }: GridPoints, point: number): TrafficArea {
  return areas[areas.findIndex(({ population }) => point < population.firstPoint + population.points)];
}

/** Sums a value of the grid points over each cell. */
export function sumByCell({ cells }: GridPoints, byPoint: ArrayLike<number>): Map<number, number> {
  const sums = new Map<number, number>();
  cells.forEach((cell, point) => sums.set(cell, (sums.get(cell) ?? 0) + byPoint[point]));
  return sums;
}
