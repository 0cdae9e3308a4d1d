import { type Gap, isGap } from "../../../geo/gap.js";
import type { Ground } from "../../../geo/ground.js";
import type { Station } from "../../ingest/stations/station.js";
import type { Detail } from "../../output/manifest/detail.js";
import type { TaskContext } from "../analysis.js";
import { findSkyline, type HorizonPoint, type Skyline, tableSkyline } from "../common/paths/skyline.js";
import { lacks, receives, transmits } from "../common/stations/values.js";
import { type ChartedStation, skyDetail } from "./charts.js";
import type { Fleet } from "./fleet.js";
import type { StationKeys } from "./options.js";
import { assessReceiver, type StationCase } from "./receiver.js";
import { aboveGroundM, type Skies, skiesOf } from "./sky.js";
import { type TrackedFleet, trackFleet } from "./track.js";
import { assessTransmitter, type AvoidanceCase } from "./transmitter.js";

export interface StationBatch extends Omit<Fleet, "leftOut"> {
  readonly keys: StationKeys;
  readonly stations: readonly Station[];
  /** One for each station, where the study gives it a table. */
  readonly horizons: readonly (readonly HorizonPoint[] | undefined)[];
}

export interface StationResult {
  readonly received: readonly StationCase[];
  readonly sent?: AvoidanceCase;
  /** Why the study's terrain does not give its ground. */
  readonly gap?: Gap;
  readonly isCutShort: boolean;
}

async function* examine(
  batch: StationBatch,
  ground: Ground,
): AsyncGenerator<[StationResult, ChartedStation]> {
  const [fleet, { keys }] = [trackFleet(batch), batch];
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
    const points = batch.horizons[i];
    const found = !receives(station)
      ? undefined
      : points
        ? tableSkyline({ points })
        : await skylineOf(station);
    const [skyline, unknown] = isGap(found) ? [undefined, found] : [found, undefined];
    const skies = await skiesOf(station, ground, keys.refraction, skyline);
    const { cases = [], iOverN } = receives(station)
      ? assessReceiver(station, skies, unknown, fleet, keys)
      : {};
    // Hills earn a transmitter no credit.
    const open = async (): Promise<Skies> => (skyline ? skiesOf(station, ground, keys.refraction) : skies);
    const sent = transmits(station)
      ? assessTransmitter(station, await open(), fleet, keys.beam_margin_deg)
      : undefined;
    yield [
      { received: cases, sent, gap: skies.gap, isCutShort: skyline?.cutShort !== undefined },
      { station, sky: skies.sky, iOverN, received: cases.map(({ row }) => row), sent: sent?.nearest ?? [] },
    ];
  }
}

async function assessStations(batch: StationBatch, { ground }: TaskContext): Promise<StationResult[]> {
  const results = [];
  for await (const [result] of examine(batch, ground)) results.push(result);
  return results;
}

/** Sky charts are drawn in a second round, for the worst stations. */
async function chartStations(batch: StationBatch, { ground }: TaskContext): Promise<Detail[]> {
  const [fleet, details]: [TrackedFleet, Detail[]] = [trackFleet(batch), []];
  for await (const [, one] of examine(batch, ground))
    details.push(skyDetail(one, fleet, batch.keys.max_i_over_n_db));
  return details;
}

export const tasks = { assessStations, chartStations };
