import { type Gap, isGap } from "../../../geo/gap.js";
import { course } from "../../../geo/geodesic.js";
import { BSS_TIME_PERCENT } from "../../itu/appendix30/index.js";

import type { Air, TaskContext } from "../analysis.js";
import { leastLossDb, type PathEnd, pathLoss, terrainPath } from "../common/paths/path-loss.js";
import type { PathReport } from "../common/present/path-report.js";
import { azimuthCeiling } from "../common/stations/gain-ceiling.js";
import { withValues } from "../common/stations/values.js";
import type { Edge, TestPoint } from "./edge.js";
import { satelliteElevation, type SatellitePosition } from "./elevation.js";
import type { TestedStation } from "./transmitter.js";
import { modelledMargin, nearerPoints, type PointPfd } from "./worst-point.js";

export interface TerrainPfd extends Pick<PointPfd, "point" | "eirpDbw" | "lossDb" | "pfdDbwM2" | "marginDb"> {
  readonly limitDbwM2: number;
}

export interface RefinedPoint {
  readonly pfd: TerrainPfd | Gap;
  /** Over some terrain or other. */
  readonly mayExceed: boolean;
}

/** Annex 3's equation (4) with P.452's loss over terrain, and the e.i.r.p. along the path's own take-off angle. */
export async function refinePoint(
  transmitter: TestedStation,
  end: PathEnd,
  satellite: SatellitePosition,
  context: TaskContext,
): Promise<RefinedPoint> {
  const satelliteElevationDeg = satelliteElevation(satellite)(end);
  const point = { ...end, ...course(transmitter.station, end), satelliteElevationDeg };
  const mayExceed = boundExceeds(transmitter, context.air)(point);
  const report = await pathTo(transmitter, end, context);
  if (isGap(report)) return { pfd: report, mayExceed };
  const [{ lossDb }] = report.losses;
  const eirpDbw = transmitter.eirpDbw(report.path.txTakeOff.azimuthDeg, report.path.txTakeOff.elevationDeg);
  const pfdDbwM2 = eirpDbw - lossDb + transmitter.toPfdDb;
  const { limitDbwM2 } = transmitter.limit(satelliteElevationDeg);
  const marginDb = limitDbwM2 - pfdDbwM2;
  return { pfd: { point, eirpDbw, lossDb, pfdDbwM2, limitDbwM2, marginDb }, mayExceed };
}

export async function pathTo(
  transmitter: TestedStation,
  end: PathEnd,
  context: TaskContext,
): Promise<PathReport | Gap> {
  const station = withValues(transmitter.station, ["heightM", "frequencyMHz"]);
  if (isGap(station)) return station;
  const path = await terrainPath(context, station, end);
  if (isGap(path)) return path;
  const loss = pathLoss(path, {
    frequencyGHz: station.frequencyMHz / 1000,
    timePercent: BSS_TIME_PERCENT,
    polarization: station.polarization,
    txGainDbi: transmitter.antenna.gainDbi(path.txTakeOff.azimuthDeg, path.txTakeOff.elevationDeg),
    rxGainDbi: 0,
  });
  return isGap(loss) ? loss : { path, losses: [loss] };
}

/** Whether a refinement could exceed at any point of the edge that is in range. */
export async function mayExceedAtEdge(
  transmitter: TestedStation,
  edge: Edge,
  { ground, air }: TaskContext,
): Promise<boolean> {
  const marginAt = modelledMargin(transmitter, ground);
  for (const point of nearerPoints(transmitter, edge).filter(boundExceeds(transmitter, air)))
    if (!Number.isNaN(await marginAt(point))) return true;
  return transmitter.inside;
}

/** By P.452's lower bound and the highest gain at any elevation, since the terrain decides the take-off angle. */
function boundExceeds(transmitter: TestedStation, air: Air): (point: TestPoint) => boolean {
  const { station, antenna, toPfdDb } = transmitter;
  const ceiling = azimuthCeiling(transmitter);
  const signal = { frequencyGHz: station.frequencyMHz / 1000, timePercent: BSS_TIME_PERCENT };
  return ({ distanceKm, azimuthDeg, satelliteElevationDeg }) => {
    const eirpDbw = station.eirpDbw - antenna.maxGainDbi + ceiling(azimuthDeg);
    return (
      eirpDbw - leastLossDb(distanceKm, signal, air) + toPfdDb >
      transmitter.limit(satelliteElevationDeg).limitDbwM2
    );
  };
}
