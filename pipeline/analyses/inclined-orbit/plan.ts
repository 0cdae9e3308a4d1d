import { boundsAround } from "../../../geo/bounds.js";
import { InputError } from "../../ingest/input-error.js";
import type { Station } from "../../ingest/stations/station.js";
import { leastPreInclinationDeg, reachedInclinationDeg } from "../../itu/sf1008/index.js";
import { gasBand } from "../../itu/sf1395.js";
import { counted, formatCount } from "../../output/manifest/format.js";
import type { Plan, PlanContext, Task } from "../analysis.js";
import { inBatches } from "../common/batches.js";
import { readHorizons } from "../common/options/horizon.js";
import { asReceiver, asTransmitter, noteDefaults } from "../common/stations/ends.js";
import { narrowStations } from "../common/stations/narrow.js";
import { receives, transmits } from "../common/stations/values.js";
import { emissionAt, isEmission } from "./emission.js";
import { type Fleet, KEPT_DEG_A_DAY, orbitsOf, readFleet, tracksOf } from "./fleet.js";
import { type Options, STATION_KEYS, type StationKeys } from "./options.js";
import type { Reception } from "./receiver.js";
import type { Sweep } from "./statistics.js";
import type { StationBatch } from "./tasks.js";

export interface Route {
  readonly id: string;
  readonly receivers: readonly Station[];
}

export interface Scope {
  readonly options: Options;
  readonly fleet: Fleet;
  readonly routes: readonly Route[];
  /** The inclinations of the Recommendation's models, which need no satellites. */
  readonly modelInclinationsDeg: readonly number[];
  readonly sweeps: readonly Task<Sweep>[];
  /** Many tracks are drawn coarsely, or their layers would be too heavy for a browser. */
  readonly isFew: boolean;
  readonly toleranceKm: number;
  /** By place, so that a task reads few tiles and a changed station redoes only its neighbours. */
  tasksFor(stations: readonly Station[]): Promise<Task<StationBatch>[]>;
}

const MOST_TRACKS = 5000;
const MOST_DAILY_TRACKS = 15_000;
const FEW_TRACKS = 20;
const STATIONS_A_TASK = 250;
// Those of Figures 4a and 4b.
const FIGURE_INCLINATIONS_DEG = [2, 5, 10, 15];

const twoDegreeCell = ({ lat, lon }: Station): number => 1000 * Math.floor(lat / 2) + Math.floor(lon / 2);

export async function plan(options: Options, context: PlanContext): Promise<Plan<Scope>> {
  const fleet = await readFleet(options, driftedTo(options), context);
  const tracks = tracksOf(fleet).length;
  if (tracks > MOST_TRACKS) {
    const problem = `there are ${tracks} tracks to follow; the limit is ${MOST_TRACKS}`;
    throw new InputError(problem, "take fewer satellites or inclinations");
  }
  const days = tracksOf(fleet).reduce((count, { drift }) => count + (drift?.lonsDeg.length ?? 1), 0);
  if (days > MOST_DAILY_TRACKS) {
    const problem = `the satellites that drift make ${days} daily tracks; the limit is ${MOST_DAILY_TRACKS}`;
    throw new InputError(problem, "shorten it, or take fewer satellites or inclinations", {
      field: "duration_h",
    });
  }
  noteAssumptions(options, fleet, context);
  const horizonOf = await readHorizons(options.horizon, context);
  const receptionOf = receptions(options, fleet, context);
  const keys = Object.fromEntries(STATION_KEYS.map((key) => [key, options[key]])) as StationKeys;
  const taskFor = async (stations: readonly Station[]): Promise<Task<StationBatch>> => {
    const horizons = stations.map(horizonOf).map((horizon) => (horizon === "terrain" ? undefined : horizon));
    const reads = stations.flatMap((one, i) => boundsAround(one, horizons[i] ? 0.1 : keys.horizon_range_km));
    const input = { groups: fleet.groups, startMs: fleet.startMs, keys, stations, horizons };
    return { input: { ...input, receptions: await Promise.all(stations.map(receptionOf)) }, reads };
  };
  const tasksFor: Scope["tasksFor"] = (all) =>
    Promise.all(inBatches(all, STATIONS_A_TASK, twoDegreeCell).map(taskFor));

  const given = fleet.groups.map(({ inclinationDeg = 0 }) => inclinationDeg).filter((deg) => deg >= 0.01);
  const modelInclinationsDeg = given.length > 0 ? given : FIGURE_INCLINATIONS_DEG;
  const sweeps = await planSweeps(options, modelInclinationsDeg, context);
  const [routes, isFew] = [readRoutes(options, context), tracks <= FEW_TRACKS];
  return {
    scope: {
      options,
      fleet,
      routes,
      modelInclinationsDeg,
      sweeps,
      isFew,
      toleranceKm: isFew ? 0.5 : 5,
      tasksFor,
    },
    tasks: [...(await tasksFor(context.stations)), ...sweeps],
    size: `${formatCount(context.stations.length)} stations against ${days} daily tracks`,
  };
}

/** The greatest inclination of recommends 1's drift, rounded up to 0.01°. */
function driftedTo({
  years_without_station_keeping: years,
  pre_inclination_deg: givenDeg,
}: Options): number[] {
  if (years !== undefined) {
    const reachedDeg = reachedInclinationDeg(givenDeg ?? leastPreInclinationDeg(years), years);
    return [Math.ceil(Number((100 * reachedDeg).toFixed(6))) / 100];
  }
  if (givenDeg === undefined) return [];
  const field = "pre_inclination_deg";
  throw new InputError("this needs years_without_station_keeping", "add that key", { field });
}

function receptions(
  options: Options,
  fleet: Fleet,
  context: PlanContext,
): (station: Station) => Promise<Reception | undefined> {
  const { site_diversity: diversity } = options;
  const named = Array.isArray(diversity) ? receiversNamed(diversity, "site_diversity", context) : [];
  const [ids, orbits] = [new Set(named.map(({ id }) => id)), orbitsOf(fleet)];
  // Each round of tasks asks again, and finding a station's Region is slow.
  const known = new Map<Station, Reception>();
  return async (station) => {
    if (receives(station) && !known.has(station)) {
      const emission = await emissionAt(station, orbits, options, context);
      known.set(station, { emission, hasDiversity: diversity === true || ids.has(station.id) });
    }
    return known.get(station);
  };
}

const receiversNamed = (
  ids: readonly string[],
  field: string,
  { stations }: PlanContext,
): readonly Station[] => narrowStations(stations.filter(receives), ids, field, "receiver");

function readRoutes({ routes = [] }: Options, context: PlanContext): Route[] {
  const taken = new Set(context.stations.map(({ id }) => id));
  return routes.map(({ id, receivers }, i) => {
    if (taken.has(id)) {
      const field = `routes[${i}].id`;
      throw new InputError(`"${id}" already names a station or a route`, "choose another id", { field });
    }
    taken.add(id);
    return { id, receivers: receiversNamed(receivers, `routes[${i}].receivers`, context) };
  });
}

async function planSweeps(
  options: Options,
  inclinationsDeg: readonly number[],
  context: PlanContext,
): Promise<Task<Sweep>[]> {
  if (!options.azimuth_statistics) return [];
  const { latitudes_deg: latitudes, ...receiver } = options.azimuth_statistics;
  const { gaseous_loss, polarization_loss_db } = options;
  const frequencyMHz = receiver.frequency_mhz;
  const emission = await emissionAt(
    { id: "", lat: 0, lon: 0, frequencyMHz, bandwidthMHz: 1 },
    ["gso"],
    options,
    context,
  );
  const pfd = isEmission(emission) && emission.pfds.gso;
  if (!pfd) {
    const fix = "give a frequency in the satellites' band, and pfd if Article 21 sets no limit there";
    throw new InputError(`no pfd is known at ${frequencyMHz} MHz`, fix, {
      field: "azimuth_statistics.frequency_mhz",
    });
  }
  if (gaseous_loss && !gasBand(frequencyMHz / 1000))
    context.notes.assume(
      "SF.1395 gives no gaseous loss at the frequency of azimuth_statistics: none is taken",
    );
  const keys = { gaseous_loss, polarization_loss_db };
  return [...new Set(latitudes)].flatMap((latitudeDeg) =>
    inclinationsDeg.map((inclinationDeg) => ({
      input: { receiver, keys, pfd, latitudeDeg, inclinationDeg },
      reads: [],
    })),
  );
}

function noteAssumptions(options: Options, fleet: Fleet, { stations, ground, notes }: PlanContext): void {
  for (const station of stations) {
    const { id, heightM, frequencyMHz, role, eirpDbw } = station;
    const needs = heightM === undefined ? [] : (["heightM"] as const);
    noteDefaults(receives(station) ? asReceiver(station, needs) : asTransmitter(station, needs), notes);
    if (role === undefined && eirpDbw === undefined)
      notes.assume(
        "No role and no eirp_dbw: not checked as a transmitter, unless it points at the orbit",
        id,
      );
    if (heightM === undefined && (!ground.hasTerrain || transmits(station)))
      notes.assume("No height_m: taken as 0 m", id);
    if (options.gaseous_loss && receives(station) && frequencyMHz && !gasBand(frequencyMHz / 1000))
      notes.assume("SF.1395 gives no gaseous loss at this frequency: none is taken", id);
  }
  const drifters = fleet.groups.at(0)?.members.filter(({ drift }) => drift).length ?? 0;
  if (options.orbits !== undefined)
    notes.assume(
      `A real satellite that drifts by ${KEPT_DEG_A_DAY}° a day or less keeps its station, and repeats its first day`,
    );
  if (drifters > 0)
    notes.assume(
      `Drift in longitude is followed for a duration_h of ${formatCount(options.duration_h)} h, for ${counted(drifters, "satellite")}`,
    );
  if (stations.length === 0) return;
  notes.assume("A satellite that keeps its station has no east–west tolerance");
  notes.assume("The skyline is a sharp edge, and refraction is at most P.834's median");
  if (!ground.hasTerrain) notes.assume("No terrain: the ground is at sea level, and has no hills");
  if (!options.pfd) {
    const limit = options.mask ? "the mask" : "Article 21's pfd limit";
    notes.assume(`Each satellite transmits at ${limit}, evenly across each receiver's band`);
  }
  if (!options.pfd && !options.mask && !options.band_mhz)
    notes.assume(
      "No band_mhz and no pfd: no satellite transmits in a band where Article 21 sets no pfd limit",
    );
  if (!options.gaseous_loss) notes.assume("No gaseous loss is taken");
}
