import { type Gap, isGap } from "../../../geo/gap.js";
import type { Ground } from "../../../geo/ground.js";
import type { Station } from "../../ingest/stations/station.js";
import { fromDb } from "../../itu/radio.js";
import type { Detail } from "../../output/manifest/detail.js";
import type { TaskContext } from "../analysis.js";
import type { Judgement } from "../common/findings.js";
import { findSkyline, type HorizonPoint, type Skyline, tableSkyline } from "../common/paths/skyline.js";
import { lacks, transmits } from "../common/stations/values.js";
import { skyDetail } from "./charts.js";
import type { Emission } from "./emission.js";
import type { Fleet } from "./fleet.js";
import type { StationKeys } from "./options.js";
import {
  assessReceiver,
  type Budget,
  budgetOf,
  isBudget,
  type Reception,
  type StationCase,
} from "./receiver.js";
import { aboveGroundM, type Skies, skiesOf } from "./sky.js";
import { sweepAzimuths } from "./statistics.js";
import { drifterAbove, driftersAtWorst, sumOf } from "./sum.js";
import { type TrackedFleet, type TrackedGroup, trackFleet } from "./track.js";
import { antennaPower, assessTransmitter, type AvoidanceCase } from "./transmitter.js";

export interface StationBatch extends Omit<Fleet, "leftOut"> {
  readonly keys: StationKeys;
  readonly stations: readonly Station[];
  /** One for each station, where the study gives it a table. */
  readonly horizons: readonly (readonly HorizonPoint[] | undefined)[];
  /** One for each station that receives. */
  readonly receptions: readonly (Reception | undefined)[];
}

export interface StationResult {
  readonly received: readonly StationCase[];
  readonly sent?: AvoidanceCase;
  readonly power?: StationCase;
  /** Why the study's terrain does not give its ground. */
  readonly gap?: Gap;
  readonly isCutShort: boolean;
}

/** A station with its sky, and its budget if it receives. */
interface Sited {
  readonly station: Station;
  readonly skies: Skies;
  readonly skyline?: Skyline;
  readonly budget?: Budget | Judgement;
}

async function* site(batch: StationBatch, ground: Ground): AsyncGenerator<Sited> {
  const { keys } = batch;
  // A register has many rows for each antenna, so each skyline is traced once.
  const traced = new Map<string, Skyline | Gap>();
  const skylineOf = async (station: Station): Promise<Skyline | Gap | undefined> => {
    if (!ground.hasTerrain) return undefined;
    if (station.heightM === undefined) return lacks(station, "height_m");
    const key = `${station.lat} ${station.lon} ${station.heightM}`;
    const source = { heightM: aboveGroundM(station), rangeKm: keys.horizon_range_km };
    if (!traced.has(key)) traced.set(key, await findSkyline(source, station, ground));
    return traced.get(key);
  };
  for (const [i, station] of batch.stations.entries()) {
    const [points, reception] = [batch.horizons[i], batch.receptions[i]];
    const found = !reception ? undefined : points ? tableSkyline({ points }) : await skylineOf(station);
    const [skyline, unknown] = isGap(found) ? [undefined, found] : [found, undefined];
    const skies = await skiesOf(station, ground, keys.refraction, skyline);
    yield {
      station,
      skies,
      skyline,
      budget: reception && budgetOf(station, reception, skies, unknown, keys),
    };
  }
}

async function examine(
  { station, skies, skyline, budget }: Sited,
  fleet: TrackedFleet,
  keys: StationKeys,
  ground: Ground,
): Promise<StationResult> {
  const received = budget ? assessReceiver(skies.sky, budget, fleet.groups, keys) : [];
  const result = { received, gap: skies.gap, isCutShort: skyline?.cutShort !== undefined };
  if (!transmits(station)) return result;
  // Hills earn a transmitter no credit.
  const open = skyline ? await skiesOf(station, ground, keys.refraction) : skies;
  const row = antennaPower(station);
  return {
    ...result,
    sent: assessTransmitter(station, open, fleet, keys.beam_margin_deg),
    power: row && { row },
  };
}

async function assessStations(batch: StationBatch, { ground }: TaskContext): Promise<StationResult[]> {
  const [fleet, results] = [trackFleet(batch), new Array<StationResult>()];
  for await (const sited of site(batch, ground))
    results.push(await examine(sited, fleet, batch.keys, ground));
  return results;
}

/** Sky charts are drawn in a second round, for the worst stations. */
async function chartStations(batch: StationBatch, { ground }: TaskContext): Promise<Detail[]> {
  const [fleet, details] = [trackFleet(batch), new Array<Detail>()];
  for await (const sited of site(batch, ground)) {
    const { station, skies, budget } = sited;
    const { received, sent } = await examine(sited, fleet, batch.keys, ground);
    const charted = {
      station,
      sky: skies.sky,
      iOverN: budget && isBudget(budget) ? budget.iOverN : undefined,
      received: received.map(({ row }) => row),
      sent: sent?.nearest ?? [],
    };
    details.push(skyDetail(charted, fleet, batch.keys.max_i_over_n_db));
  }
  return details;
}

/** The mean I/N that one group of satellites gives a hop, as ratios. */
export interface HopExposure {
  readonly mean: number;
  readonly stationary: number;
  /** From the worst ground that the receiver could stand on. */
  readonly highest: number;
  /** With the satellites that drift at their worst. */
  readonly later: number;
  readonly drifter?: string;
}

function exposeHop({ iOverN, fromHigher, diversityDb }: Budget, group: TrackedGroup): HopExposure {
  const [own, ...higher] = [iOverN, ...fromHigher].map((one) => sumOf(one, group));
  const share = fromDb(-diversityDb);
  return {
    mean: share * own.mean,
    stationary: share * own.stationary,
    highest: share * Math.max(...[own, ...higher].map(({ mean }) => mean)),
    later: share * (own.mean + driftersAtWorst(iOverN, group)),
    drifter: drifterAbove(iOverN, group, -Infinity),
  };
}

/** A receiver of a route. One that no satellite can disturb has neither exposures nor a failure. */
export interface ExposedReceiver {
  /** One for each group. */
  readonly exposures?: readonly HopExposure[];
  readonly emission?: Emission;
  readonly failure?: Judgement;
  /** Why the study's terrain does not give its ground. */
  readonly gap?: Gap;
}

async function exposeHops(batch: StationBatch, { ground }: TaskContext): Promise<ExposedReceiver[]> {
  const [{ groups }, results] = [trackFleet(batch), new Array<ExposedReceiver>()];
  for await (const { budget, skies } of site(batch, ground)) {
    if (budget && isBudget(budget)) {
      const exposures = groups.map((group) => exposeHop(budget, group));
      results.push({ exposures, emission: budget.emission, gap: skies.gap });
    } else results.push({ failure: budget?.status === "clear" ? undefined : budget });
  }
  return results;
}

export const tasks = { assessStations, chartStations, exposeHops, sweepAzimuths };
