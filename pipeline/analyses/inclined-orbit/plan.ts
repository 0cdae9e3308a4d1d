import { boundsAround } from "../../../geo/bounds.js";
import { InputError } from "../../ingest/input-error.js";
import type { Station } from "../../ingest/stations/station.js";
import { gasBand } from "../../itu/sf1395.js";
import { formatCount } from "../../output/manifest/format.js";
import type { Plan, PlanContext, Task } from "../analysis.js";
import { inBatches } from "../common/batches.js";
import { readHorizons } from "../common/options/horizon.js";
import { asReceiver, asTransmitter, noteDefaults } from "../common/stations/ends.js";
import { receives, transmits } from "../common/stations/values.js";
import { type Fleet, readFleet, tracksOf } from "./fleet.js";
import { type Options, STATION_KEYS, type StationKeys } from "./options.js";
import type { StationBatch } from "./tasks.js";

export interface Scope {
  readonly options: Options;
  readonly fleet: Fleet;
  /** Many tracks are drawn coarsely, or their layers would be too heavy for a browser. */
  readonly isFew: boolean;
  readonly toleranceKm: number;
  /** By place, so that a task reads few tiles and a changed station redoes only its neighbours. */
  tasksFor(stations: readonly Station[]): Task<StationBatch>[];
}

const MOST_TRACKS = 5000;
const FEW_TRACKS = 20;
const STATIONS_A_TASK = 250;

const twoDegreeCell = ({ lat, lon }: Station): number => 1000 * Math.floor(lat / 2) + Math.floor(lon / 2);

export async function plan(options: Options, context: PlanContext): Promise<Plan<Scope>> {
  const fleet = await readFleet(options, context);
  const tracks = tracksOf(fleet).length;
  if (tracks > MOST_TRACKS) {
    const problem = `there are ${tracks} tracks to follow; the limit is ${MOST_TRACKS}`;
    throw new InputError(problem, "take fewer satellites or inclinations");
  }
  if (options.pre_inclination_deg !== undefined && options.years_without_station_keeping === undefined) {
    const field = "pre_inclination_deg";
    throw new InputError("this needs years_without_station_keeping", "add that key", { field });
  }
  noteAssumptions(options, context);
  const horizonOf = await readHorizons(options.horizon, context);
  const keys = Object.fromEntries(STATION_KEYS.map((key) => [key, options[key]])) as StationKeys;
  const tasksFor: Scope["tasksFor"] = (all) =>
    inBatches(all, STATIONS_A_TASK, twoDegreeCell).map((stations) => {
      const horizons = stations
        .map(horizonOf)
        .map((horizon) => (horizon === "terrain" ? undefined : horizon));
      const reads = stations.flatMap((one, i) =>
        boundsAround(one, horizons[i] ? 0.1 : keys.horizon_range_km),
      );
      return { input: { groups: fleet.groups, startMs: fleet.startMs, keys, stations, horizons }, reads };
    });
  const isFew = tracks <= FEW_TRACKS;
  return {
    scope: { options, fleet, isFew, toleranceKm: isFew ? 0.5 : 5, tasksFor },
    tasks: tasksFor(context.stations),
    size: `${formatCount(context.stations.length)} stations against ${tracks} daily tracks`,
  };
}

function noteAssumptions(options: Options, { stations, ground, notes }: PlanContext): void {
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
  if (stations.length === 0) return;
  notes.assume("Satellites are judged one by one, each over one day, with no east–west tolerance");
  notes.assume("The skyline is a sharp edge, and refraction is at most P.834's median");
  if (!ground.hasTerrain) notes.assume("No terrain: the ground is at sea level, and has no hills");
  if (!options.pfd)
    notes.assume("Each satellite transmits at Article 21's pfd limit, evenly across each receiver's band");
  if (!options.gaseous_loss) notes.assume("No gaseous loss is taken");
}
