import { boundsAround } from "../../../geo/bounds.js";
import { type Gap, isGap, NO_TERRAIN } from "../../../geo/gap.js";
import { gridAround, type GridShape } from "../../../geo/grid.js";
import { InputError } from "../../ingest/input-error.js";
import type { Station } from "../../ingest/stations/station.js";
import { displaced, type Unexamined } from "../../ingest/stations/unexamined.js";
import { counted, formatCount } from "../../output/manifest/format.js";
import type { Plan, PlanContext, Task } from "../analysis.js";
import { frequencyGap } from "../common/paths/path-loss.js";
import { asTransmitter, noteDefaults, notePolarization } from "../common/stations/ends.js";
import { amongSubjects, concerning, placed } from "../common/stations/unexamined.js";
import { transmits } from "../common/stations/values.js";
import type { Home } from "../common/territories/territories.js";
import { crossingsOf, raysInto } from "./crossings.js";
import { Emitter, type ReachKm } from "./emitter.js";
import { type Fan, fanOf, type Ray, raysOf } from "./fan.js";
import { type Options, SEARCHES_ON } from "./options.js";
import { type RayBatch, sectorsOf, tilesUnder } from "./sweep.js";

export interface MapPlan {
  readonly emitter: Emitter;
  readonly fan: Fan;
  readonly grid: GridShape;
  readonly sectors: readonly Task<RayBatch>[];
  readonly home: Home;
  readonly reachKm: ReachKm;
  /** How far the verdict searches: the map's radius, or more. */
  readonly searchKm: number;
}

export interface Scope {
  readonly options: Options;
  readonly maps: readonly MapPlan[];
  /** Those that can have no map. */
  readonly refused: ReadonlyMap<Station, Gap>;
  /** The rejected and suspect rows that could exceed in a neighbour. */
  readonly unexamined: readonly Unexamined[];
  readonly paths: number;
}

/** How far the search goes on where the study gives no radius. */
export const SEARCH_KM = 200;

// One map takes about 20 bytes for each pixel, and the rasters of all would take 80 GB.
const MOST = { pixels: 100e6, points: 300e6, pixelsInAll: 10e9 };

/** A few hundred radials, and more for a narrow beam. */
export const sparseRays = ({ antenna }: Emitter, radiusKm: number, stepM = 1000): Ray[] =>
  raysOf(fanOf(radiusKm, 15 * radiusKm, stepM, antenna));

export async function plan(options: Options, context: PlanContext): Promise<Plan<Scope>> {
  const { radius_km: radiusKm, resolution_m: resolutionM, limit_dbw_m2: limit } = options;
  const { ground, air, notes } = context;
  const territories = await context.territories();
  const farthestKm = options[SEARCHES_ON] ? SEARCH_KM : radiusKm;
  const maps: MapPlan[] = [];
  const refused = new Map<Station, Gap>();
  let [pixels, paths] = [0, 0];
  for (const station of context.stations.filter((one) => options.stations ?? transmits(one))) {
    const emitter = emitterOf(station, options, context);
    if (isGap(emitter)) {
      refused.set(station, emitter);
      continue;
    }
    noteDefaults(asTransmitter(station, ["heightM"]), notes);
    notePolarization(station, notes);
    const fan = fanOf(radiusKm, resolutionM, ground.profileStepM, emitter.antenna);
    const grid = gridAround(station, radiusKm, resolutionM);
    refuseOver(MOST.pixels, grid.width * grid.height, "pixels");
    refuseOver(MOST.points, fan.radials * fan.intervals, "points on its radials");
    if ((pixels += grid.width * grid.height) > MOST.pixelsInAll) {
      const problem = `the maps would have more than the limit of ${formatCount(MOST.pixelsInAll)} pixels in all`;
      const fix = "name the transmitters in stations, or raise resolution_m";
      throw new InputError(problem, fix, { field: "stations" });
    }
    const rays = raysOf(fan);
    paths += rays.reduce((sum, { first, last }) => sum + last + 1 - first, 0);
    const sectors = sectorsOf(emitter.source, rays, boundsAround(station, radiusKm + fan.stepKm));
    const reachKm = limit === undefined ? () => Infinity : emitter.reach(limit, air);
    const searchKm = Math.max(radiusKm, Math.min(farthestKm, reachKm()));
    maps.push({ emitter, fan, grid, sectors, home: territories.home(station), reachKm, searchKm });
  }

  const raysAbroad = (emitter: Emitter, fromKm: number, reachKm: ReachKm): Ray[] => {
    const { station } = emitter.source;
    const rays = sparseRays(emitter, farthestKm);
    return territories
      .neighbours(station, Math.min(farthestKm, reachKm()), territories.homeOf(station))
      .flatMap((neighbour) => raysInto(crossingsOf(station, neighbour, farthestKm), rays, fromKm, reachKm));
  };
  const mayExceed = (row: Unexamined): boolean => {
    const station = placed(row);
    if (limit === undefined || !station) return limit !== undefined;
    const emitter = emitterOf(station, options, context);
    if (!isGap(emitter) && !row.rangeKm) return raysAbroad(emitter, 0, emitter.reach(limit, air)).length > 0;
    return (
      territories.neighbours(station, farthestKm + (row.rangeKm ?? 0), territories.homeOf(station)).length > 0
    );
  };
  const rows = concerning(amongSubjects(context.unexamined, options.stations), { role: "tx" });

  if (limit !== undefined) {
    notes.assume(`Nothing is judged beyond ${farthestKm} km, unless the pfd there is still over the limit`);
    notes.assume("Each transmitter is judged alone, in clear air, and its spectrum is flat");
    notes.assume("A country is its land, and a summit narrower than the gap between radials can be missed");
  }
  return {
    scope: { options, maps, refused, unexamined: rows.flatMap(displaced).filter(mayExceed), paths },
    tasks: maps.flatMap(({ sectors }) => sectors),
    size: `${counted(maps.length, "map")}, ${formatCount(paths)} paths`,
    needsTerrain: maps.flatMap(({ emitter, sectors, reachKm, searchKm }) => {
      const beyond = searchKm > radiusKm ? raysAbroad(emitter, radiusKm, reachKm) : [];
      return [...sectors[0].reads, ...tilesUnder(emitter.source.station, beyond)];
    }),
  };
}

function emitterOf(station: Station, options: Options, { ground }: PlanContext): Emitter | Gap {
  if (!transmits(station)) return { kind: "bad-value", gap: `${station.id} only receives` };
  const { reference_bandwidth_mhz: referenceBandwidthMHz, receiver_height_m: receiverHeightM } = options;
  const needs = ["heightM", "frequencyMHz"] as const;
  const end = asTransmitter(station, referenceBandwidthMHz ? [...needs, "bandwidthMHz"] : needs);
  if (isGap(end)) return end;
  const time = { timePercent: options.time_percent, worstMonth: options.worst_month };
  const gap = frequencyGap(end.station.frequencyMHz / 1000) ?? (ground.hasTerrain ? undefined : NO_TERRAIN);
  return gap ?? new Emitter({ station: end.station, receiverHeightM, referenceBandwidthMHz, ...time });
}

function refuseOver(most: number, count: number, what: string): void {
  if (count <= most) return;
  const problem = `the map would have ${formatCount(count)} ${what}, and the limit is ${formatCount(most)}`;
  const fix = "lower radius_km, or raise resolution_m or profile_step_m";
  throw new InputError(problem, fix, { field: "radius_km" });
}
