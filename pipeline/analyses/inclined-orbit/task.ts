import { boundsAround } from "../../../geo/bounds.js";
import type { Station } from "../../ingest/stations/station.js";
import type { Detail } from "../../output/manifest/detail.js";
import type { Finding, Row } from "../../output/manifest/finding.js";
import type { Task, TaskContext } from "../analysis.js";
import { receives, transmits } from "../common/station-values.js";
import type { Fleet } from "./fleet.js";
import type { Radio } from "./radio.js";
import { receiverFindings, viewOf } from "./receiver.js";
import { Scene, trackOrbits } from "./scene.js";
import { skyDetail } from "./sky-detail.js";
import { assessTransmitter } from "./transmitter.js";

export interface Input extends Pick<Fleet, "groups" | "startMs"> {
  readonly stations: readonly Station[];
  readonly radio: Radio;
  /** Sky charts are drawn in a second round, for the worst stations. */
  readonly withDetails: boolean;
}

export interface StationResult {
  readonly id: string;
  readonly findings: readonly Finding[];
  readonly transmitterRows: readonly Row[];
  readonly incompleteSkyline: boolean;
  readonly detail?: Detail;
}

const CELL_DEG = 2;
const STATIONS_A_TASK = 250;

/** A row with neither a role nor an e.i.r.p. shows no sign of transmitting. */
export const isTransmitter = (station: Station): boolean =>
  transmits(station) && (station.role !== undefined || station.eirpDbw !== undefined);

/** By place, so that a task reads few tiles and a changed station redoes only its neighbours. */
export function stationTasks(stations: readonly Station[], shared: Omit<Input, "stations">): Task<Input>[] {
  const cells = new Map<string, Station[][]>();
  for (const station of stations) {
    const key = `${Math.floor(station.lat / CELL_DEG)} ${Math.floor(station.lon / CELL_DEG)}`;
    const batches = cells.get(key) ?? [];
    const last = batches.at(-1);
    if (last && last.length < STATIONS_A_TASK) last.push(station);
    else batches.push([station]);
    cells.set(key, batches);
  }
  return [...cells.values()].flat().map((batch) => ({
    input: { ...shared, stations: batch },
    reads: batch.flatMap((station) => boundsAround(station, shared.radio.horizonRangeKm)),
  }));
}

export async function run(input: Input, { ground }: TaskContext): Promise<StationResult[]> {
  const scene = new Scene(trackOrbits(input.groups, input.startMs), input.radio, ground);
  const results: StationResult[] = [];
  for (const station of input.stations) {
    const outlook = receives(station) ? await scene.outlook(station) : await scene.openOutlook(station);
    const view = viewOf(station, outlook, scene);
    const findings = receives(station) ? receiverFindings(station, view, scene) : [];
    const sending = isTransmitter(station)
      ? assessTransmitter(station, await scene.openOutlook(station), scene)
      : undefined;
    const transmitterRows = sending?.rows ?? [];
    results.push({
      id: station.id,
      findings: sending ? [...findings, sending.finding] : findings,
      transmitterRows,
      incompleteSkyline: outlook.skyline.incomplete,
      detail: input.withDetails ? skyDetail(station, view, scene, findings, transmitterRows) : undefined,
    });
  }
  return results;
}
