import { type Gap, isGap } from "../../../geo/gap.js";
import { course, destination } from "../../../geo/geodesic.js";
import type { Station } from "../../ingest/stations/station.js";
import { extendedLoss, setPath, silencePath, silentTable } from "../../itu/m1469/index.js";
import { clearAirLoss, P452_LIMITS } from "../../itu/p452/index.js";
import { annualPercents } from "../../itu/p452/time-percentage.js";
import type { TaskContext } from "../analysis.js";
import {
  domainGap,
  NEAREST_KM,
  type PathEnd,
  type TerrainPath,
  terrainPath,
} from "../common/paths/path-loss.js";
import { asFixedReceiver, carrierOverNoiseDb, type FixedReceiver } from "./fixed-hop.js";

/** Some grid points of one area, and the receivers that share one site and height, and so each path's geometry. */
export interface PathsInput {
  readonly lats: Float64Array;
  readonly lons: Float64Array;
  readonly heightM: number;
  readonly eirpDbw: number;
  readonly bandwidthMHz?: number;
  readonly minLossDb?: number;
  readonly allowanceDb: number;
  readonly stations: readonly Station[];
}

export interface PathLevels {
  readonly levels: Int16Array;
  /** The points, by their place in the task, whose path could not be assessed. They are silent. */
  readonly gaps: [index: number, gap: Gap][];
}

/** A station that would stand at the foot of the mast is moved a few metres, in front of the antenna. */
export function interferingPath(
  context: TaskContext,
  mobile: PathEnd,
  { station }: FixedReceiver,
): Promise<TerrainPath | Gap> {
  const isAtMast = course(station, mobile).distanceKm < NEAREST_KM;
  const moved = isAtMast && destination(station, station.azimuthDeg ?? 0, NEAREST_KM);
  return terrainPath(context, moved ? { ...moved, heightM: mobile.heightM } : mobile, station);
}

/** ITU-R M.1469-2 Annex 1 §4.2 and equation (2): for each receiver, I/N over time from each point. */
export async function pathLevels(input: PathsInput, context: TaskContext): Promise<PathLevels[]> {
  const { lats, lons, heightM } = input;
  const receivers = input.stations.map((station) => {
    const receiver = asFixedReceiver(station, input.allowanceDb);
    if (isGap(receiver)) throw new Error(`a receiver was made once, but not again: ${receiver.gap}`);
    return receiver;
  });
  const results = receivers.map((): PathLevels => ({ levels: silentTable(lats.length), gaps: [] }));
  for (const [index, lat] of lats.entries()) {
    const path = await interferingPath(context, { lat, lon: lons[index], heightM }, receivers[0]);
    results.forEach(({ levels, gaps }, i) => {
      try {
        if (isGap(path)) gaps.push([index, path]);
        else setPath(levels, index, iOverNOverTime(input, path, receivers[i]));
      } catch (error) {
        gaps.push([index, domainGap(error)]);
        silencePath(levels, index);
      }
    });
  }
  return results;
}

function iOverNOverTime(
  input: PathsInput,
  { geometry, air, rxTakeOff }: TerrainPath,
  receiver: FixedReceiver,
): (worstMonthPercent: number) => number {
  const rxGainDbi = receiver.antenna.gainDbi(rxTakeOff.azimuthDeg, rxTakeOff.elevationDeg);
  const frequencyGHz = receiver.station.frequencyMHz / 1000;
  const { pressureHpa, temperatureC } = air;
  const signal = { frequencyGHz, timePercent: 50, txGainDbi: 0, rxGainDbi, pressureHpa, temperatureC };
  const at = (timePercent: number): ReturnType<typeof clearAirLoss> => {
    signal.timePercent = timePercent;
    return clearAirLoss(geometry, signal);
  };
  const lossDb = extendedLoss({
    lossDb: (percent) => at(percent).lossDb,
    annualPercent: annualPercents(geometry),
    floorDb: input.minLossDb ?? at(P452_LIMITS.timePercent[0]).lineOfSightDb,
  });
  const beforeLossDb = carrierOverNoiseDb(input, receiver) + rxGainDbi;
  return (percent) => beforeLossDb - lossDb(percent);
}
