import { Area } from "../../../geo/area.js";
import type { LatLon } from "../../../geo/position.js";
import { circle, polygonFromRing } from "../../../geo/shapes/polygon.js";
import { InputError } from "../../ingest/input-error.js";
import { scaled } from "../../ingest/study/aliases.js";
import type { Population } from "../../itu/m1469/index.js";
import { formatCount } from "../../output/manifest/format.js";
import type { Notes, PlanContext } from "../analysis.js";
import type { Neighbour } from "../common/territories/territories.js";
import { Lattice } from "./lattice.js";
import { type AreaOptions, METRES_PER_DEGREE, type Options, type PlaceOptions } from "./options.js";
import { type Patch, samplePoint } from "./patch.js";
import { type Cover, survey } from "./survey.js";

const MOST_POINTS = 250_000;
// Beside those, for the cells that an area's edge only clips.
const MOST_EDGE_POINTS = 100_000;
const MOST_CELLS_SEARCHED = 100_000_000;
const MOST_TERMINALS = 5_000_000;
const HAND_HELD_M = 1.5;
const ALL_DAY = new Array<number>(24).fill(1);

/** An area or a sub-area that has traffic. */
export interface TrafficArea {
  readonly name: string;
  readonly population: Population;
  readonly eirpDbw: number;
  readonly bandwidthMHz?: number;
  readonly heightM: number;
  /** With what `exclude_areas` silences. */
  readonly areaKm2: number;
  /** Its grid points are consecutive. */
  readonly firstPoint: number;
  readonly pointCount: number;
  /** Those that `exclude_areas` does not wholly silence. */
  readonly points: readonly number[];
  /** The countries whose borders decide which points it has, with the parts of them that are not drawn. */
  readonly countries: readonly Neighbour[];
}

/** A grid point stands for what one area has of one cell. */
export interface GridPoints {
  readonly lattice: Lattice;
  readonly areas: readonly TrafficArea[];
  /** Each grid point's cell, area by area. Where areas overlap, a cell has a point in each. */
  readonly cells: readonly number[];
  /** Its cell's centre or, where it has only a part of the cell, a point of that part. */
  readonly places: readonly LatLon[];
  readonly areasKm2: readonly number[];
  /** What is left of it where `exclude_areas` is silent. */
  readonly patches: readonly (Patch | undefined)[];
  /** The cells that `exclude_areas` silences, wholly or mostly. */
  readonly excluded: ReadonlySet<number>;
}

interface Shape {
  readonly shape: Area;
  readonly countries: readonly Neighbour[];
}

interface Part extends Shape {
  readonly given: Omit<AreaOptions, "sub_areas">;
  readonly name: string;
  readonly field: string;
  readonly cells: number[];
  readonly covers: Cover<Part>[];
}

/** ITU-R M.1469-2 Annex 1 §4.1: the possible places of the mobile stations. */
export async function gridPoints(options: Options, context: PlanContext): Promise<GridPoints> {
  const stepDeg = scaled(options.resolution_m, 1 / METRES_PER_DEGREE);
  const lattice = new Lattice(stepDeg);
  if (Math.abs(lattice.stepDeg / stepDeg - 1) > 1e-9)
    context.notes.assume(`Grid step taken as 180°/${lattice.rows}, so that the cells fit the globe`);
  const silent: Shape[] = [];
  for (const [index, place] of (options.exclude_areas ?? []).entries())
    silent.push(await shapeOf(place, `exclude_areas[${index}]`, context));
  // Where a part of an excluded country is not drawn, too little is silenced, which is safe.
  const silentCountries = silent.flatMap(({ countries }) => countries.slice(0, 1));
  const areas: TrafficArea[] = [];
  const cells: number[] = [];
  const covers: Cover<Part>[] = [];
  for (const [index, area] of options.areas.entries()) {
    for (const part of await partsOf(area, index, silent, lattice, context)) {
      if (part.given.busy_hour_carriers === 0) continue;
      const [firstPoint, pointCount] = [cells.length, part.cells.length];
      const points = part.covers.flatMap(({ patch }, i) => (patch ? firstPoint + i : []));
      const areaKm2 = part.covers.reduce((sum, cover) => sum + cover.areaKm2, 0);
      const countries = [...part.countries, ...silentCountries];
      const traffic = trafficOf(part, context.notes);
      areas.push({ ...traffic, areaKm2, firstPoint, pointCount, points, countries });
      for (const cell of part.cells) cells.push(cell);
      for (const cover of part.covers) covers.push(cover);
      if (cells.length > MOST_POINTS + MOST_EDGE_POINTS) throw tooManyPoints();
    }
  }
  const terminals = areas.reduce((sum, { population }) => sum + (population.terminals ?? 0), 0);
  if (terminals > MOST_TERMINALS) {
    const problem = `the areas have more than ${formatCount(MOST_TERMINALS)} terminals`;
    throw new InputError(problem, "give fewer terminals", { field: "areas" });
  }
  const patches = covers.map(({ patch }) => patch);
  const places = patches.map((patch, i) => (patch?.quarters ? samplePoint(patch) : lattice.centre(cells[i])));
  const areasKm2 = covers.map(({ areaKm2 }) => areaKm2);
  const excluded = new Set(cells.filter((_, i) => (patches[i]?.areaKm2 ?? 0) < areasKm2[i] / 2));
  return { lattice, areas, cells, places, areasKm2, patches, excluded };
}

/** A place that a study gives as a country, a file, corners or a circle. */
async function shapeOf(place: PlaceOptions, field: string, context: PlanContext): Promise<Shape> {
  const { country, file, polygon, lat, lon, radius_km: radiusKm } = place;
  const forms = [country, file, polygon, lat ?? lon ?? radiusKm].filter((form) => form !== undefined).length;
  if (forms !== 1) {
    const problem = forms === 0 ? "no place is given" : "the place is given in two ways";
    throw new InputError(problem, "give one of country, file, polygon, or lat, lon and radius_km", { field });
  }
  if (polygon) return { shape: new Area(polygonFromRing(polygon)), countries: [] };
  // With a folder in its name, a file cannot be taken for a country's code.
  const typed = file === undefined || /[./\\]/.test(file) ? (country ?? file) : `./${file}`;
  if (typed !== undefined) {
    const territories = await context.territories();
    const key = `${field}.${file === undefined ? "country" : "file"}`;
    const territory = await territories.named(typed, { field: key, needsInside: true });
    return { shape: territory.area, countries: territories.parts(territory) };
  }
  if (lat === undefined || lon === undefined || radiusKm === undefined)
    throw new InputError("the circle is incomplete", "give lat, lon and radius_km", { field });
  return { shape: new Area(circle({ lat, lon }, radiusKm)), countries: [] };
}

/** The area's sub-areas and what is left of it, each with its cells. */
async function partsOf(
  area: AreaOptions,
  index: number,
  silent: readonly Shape[],
  lattice: Lattice,
  context: PlanContext,
): Promise<Part[]> {
  const field = `areas[${index}]`;
  const name = area.name ?? area.country ?? `area ${index + 1}`;
  const whole: Part = {
    given: area,
    name,
    field,
    ...(await shapeOf(area, field, context)),
    cells: [],
    covers: [],
  };
  const { surface, daily_profile, time_offset_h, bandwidth_mhz, height_m } = area;
  const inherited = { surface, daily_profile, time_offset_h, bandwidth_mhz, height_m };
  const subAreas: Part[] = [];
  for (const [i, sub] of (area.sub_areas ?? []).entries()) {
    const given = { ...inherited, ...sub, eirp_dbw: sub.eirp_dbw ?? area.eirp_dbw };
    const own = {
      name: sub.name ?? sub.country ?? `${name}, sub-area ${i + 1}`,
      field: `${field}.sub_areas[${i}]`,
    };
    const { shape, countries } = await shapeOf(sub, own.field, context);
    subAreas.push({
      given,
      ...own,
      shape,
      countries: [...countries, ...whole.countries],
      cells: [],
      covers: [],
    });
  }

  if (lattice.cellsAround(whole.shape) > MOST_CELLS_SEARCHED) throw tooManyPoints();
  const inside = lattice.cellsIn(whole.shape, MOST_POINTS);
  if (inside.length > MOST_POINTS) throw tooManyPoints();
  const parts = [whole, ...subAreas];
  const isSea = (point: LatLon): Promise<boolean> => context.ground.isSea(point);
  const region = {
    shape: whole.shape,
    others: [...subAreas, ...silent].map(({ shape }) => shape),
    isSea: parts.some(({ given }) => (given.surface ?? "both") !== "both") ? isSea : undefined,
    isSilent: (point: LatLon): boolean => silent.some(({ shape }) => shape.contains(point)),
    partAt: async (point: LatLon): Promise<Part | undefined> => {
      if (!whole.shape.contains(point)) return undefined;
      const part = subAreas.find(({ shape }) => shape.contains(point)) ?? whole;
      const { surface = "both" } = part.given;
      return surface === "both" || (await isSea(point)) === (surface === "sea") ? part : undefined;
    },
  };
  for await (const [cell, cover] of survey(region, lattice, inside)) {
    cover.part.cells.push(cell);
    cover.part.covers.push(cover);
  }
  return parts;
}

function trafficOf(
  { given, name, field, cells }: Part,
  notes: Notes,
): Pick<TrafficArea, "name" | "population" | "eirpDbw" | "bandwidthMHz" | "heightM"> {
  const { busy_hour_carriers: carriers, terminals, surface = "both" } = given;
  if (cells.length === 0) {
    const where = { both: "", land: " on land", sea: " at sea" }[surface];
    const fix = "check its place (a sub-area must lie in its area)";
    throw new InputError(`${name} has traffic but no place of its own${where}`, fix, { field });
  }
  if (terminals !== undefined && carriers > terminals) {
    throw new InputError(
      `${name} has ${carriers} carriers but only ${terminals} terminals`,
      "give more terminals",
      {
        field: `${field}.busy_hour_carriers`,
      },
    );
  }

  if (terminals === undefined) notes.assume(`No terminals for ${name}: very many, each seldom active`);
  if (given.height_m === undefined) notes.assume(`No height_m for ${name}: taken as ${HAND_HELD_M} m`);
  if (given.bandwidth_mhz === undefined)
    notes.assume(`No bandwidth_mhz for ${name}: each carrier counts in full`);
  if (given.daily_profile === undefined)
    notes.assume(`No daily_profile for ${name}: busy-hour traffic all day`);
  else if (Math.max(...given.daily_profile) < 1)
    notes.assume(`The daily_profile of ${name} never reaches the busy hour's 1: taken as given`);

  const day = { dailyProfile: given.daily_profile ?? ALL_DAY, timeOffsetH: given.time_offset_h ?? 0 };
  const population = { terminals, busyHourCarriers: carriers, ...day };
  const { eirp_dbw: eirpDbw, bandwidth_mhz: bandwidthMHz, height_m: heightM = HAND_HELD_M } = given;
  return { name, population, eirpDbw, bandwidthMHz, heightM };
}

function tooManyPoints(): InputError {
  const problem = `the areas hold more than ${formatCount(MOST_POINTS)} grid points`;
  return new InputError(problem, "make resolution_m larger, or the areas smaller", { field: "resolution_m" });
}

export function areaOfPoint({ areas }: GridPoints, point: number): TrafficArea {
  return areas[areas.findIndex(({ firstPoint, pointCount }) => point < firstPoint + pointCount)];
}

/** Sums a value of the grid points over each cell. */
export function sumByCell({ cells }: GridPoints, byPoint: ArrayLike<number>): Map<number, number> {
  const sums = new Map<number, number>();
  cells.forEach((cell, point) => sums.set(cell, (sums.get(cell) ?? 0) + byPoint[point]));
  return sums;
}

export const hasTerminals = ({ areas }: GridPoints): boolean =>
  areas.some(({ population }) => population.terminals);
