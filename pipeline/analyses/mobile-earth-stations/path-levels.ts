import { type Gap, isGap } from "../../../geo/gap.js";
import { destination } from "../../../geo/geodesic.js";
import { cosDeg } from "../../itu/degrees.js";
import { DomainError } from "../../itu/domain.js";
import {
  eirpInBandwidthDbw,
  extendedLoss,
  setPath,
  silencePath,
  silentTable,
} from "../../itu/m1469/index.js";
import { annualPercent, clearAirLoss, P452_LIMITS } from "../../itu/p452/index.js";
import type { TaskContext } from "../analysis.js";
import { type Antenna, stationAntenna } from "../common/antenna.js";
import { type PathEnd, type TerrainPath, terrainPath } from "../common/paths/path-loss.js";
import { feederLossDb } from "../common/station-values.js";
import type { Receiver } from "./receiver.js";

/** Some grid points of one area, and the receivers that share one site and height, and so each path's geometry. */
export interface PathsTask {
  readonly kind: "paths";
  readonly lats: Float64Array;
  readonly lons: Float64Array;
  readonly heightM: number;
  readonly eirpDbw: number;
  readonly bandwidthMHz?: number;
  readonly minLossDb?: number;
  readonly receivers: readonly Receiver[];
}

export interface PathLevels {
  readonly levels: Int16Array;
  /** The points, by their place in the task, whose path could not be assessed. They are silent. */
  readonly gaps: readonly { readonly index: number; readonly reason: string }[];
}

// Just over P.452's shortest path.
const NEAREST_KM = 0.011;
const NEAREST_DEG = 1e-4;

/** A station that would stand at the foot of the mast is moved a few metres, in front of the antenna. */
export function interferingPath(
  context: TaskContext,
  mobile: PathEnd,
  { station }: Receiver,
): Promise<TerrainPath | Gap> {
  const east = (mobile.lon - station.lon) * cosDeg(station.lat);
  const isAtMast = Math.hypot(mobile.lat - station.lat, east) < NEAREST_DEG;
  const moved = isAtMast && destination(station, station.azimuthDeg ?? 0, NEAREST_KM);
  return terrainPath(context, moved ? { ...moved, heightM: mobile.heightM } : mobile, station);
}

export function receiverAntenna({ station }: Receiver): Antenna {
  const antenna = stationAntenna(station);
  if (typeof antenna === "string") throw new Error(antenna);
  return antenna;
}

/** ITU-R M.1469-2 Annex 1 §4.2 and equation (2): for each receiver, I/N over time from each point. */
export async function pathLevels(task: PathsTask, context: TaskContext): Promise<PathLevels[]> {
  const { lats, lons, heightM, receivers } = task;
  const antennas = receivers.map(receiverAntenna);
  const results = receivers.map(() => ({
    levels: silentTable(lats.length),
    gaps: new Array<PathLevels["gaps"][number]>(),
  }));
  for (let index = 0; index < lats.length; index++) {
    const path = await interferingPath(
      context,
      { lat: lats[index], lon: lons[index], heightM },
      receivers[0],
    );
    results.forEach(({ levels, gaps }, i) => {
      if (isGap(path)) {
        gaps.push({ index, reason: path.gap });
        return;
      }
      try {
        setPath(levels, index, iOverNOverTime(task, path, receivers[i], antennas[i]));
      } catch (error) {
        if (!(error instanceof DomainError)) throw error;
        silencePath(levels, index);
        gaps.push({ index, reason: error.message });
      }
    });
  }
  return results;
}

function iOverNOverTime(
  { eirpDbw, bandwidthMHz, minLossDb }: PathsTask,
  { geometry, air, rxTakeOff }: TerrainPath,
  { station, referenceMHz, noiseDbw }: Receiver,
  antenna: Antenna,
): (worstMonthPercent: number) => number {
  const rxGainDbi = antenna.gainDbi(rxTakeOff.azimuthDeg, rxTakeOff.elevationDeg);
  const { pressureHpa, temperatureC } = air;
  const { latitudeDeg, seaFraction } = geometry;
  const signal = {
    frequencyGHz: station.frequencyMHz / 1000,
    timePercent: 50,
    txGainDbi: 0,
    rxGainDbi,
    pressureHpa,
    temperatureC,
  };
  const at = (timePercent: number): ReturnType<typeof clearAirLoss> => {
    signal.timePercent = timePercent;
    return clearAirLoss(geometry, signal);
  };
  const lossDb = extendedLoss({
    lossDb: (percent) => at(percent).lossDb,
    annualPercent: (worstMonthPercent) => annualPercent({ worstMonthPercent, latitudeDeg, seaFraction }),
    floorDb: minLossDb ?? at(P452_LIMITS.timePercent[0]).lineOfSightDb,
  });
  const inBandDbw = eirpInBandwidthDbw(eirpDbw, bandwidthMHz ?? referenceMHz, referenceMHz);
  const beforeLossDb = inBandDbw + rxGainDbi - feederLossDb(station) - noiseDbw;
  return (percent) => beforeLossDb - lossDb(percent);
}
