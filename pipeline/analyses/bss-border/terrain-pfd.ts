import { type Gap, isGap } from "../../../geo/gap.js";
import type { LatLon } from "../../../geo/position.js";
import { BSS_TIME_PERCENT } from "../../itu/appendix30/index.js";
import type { TaskContext } from "../analysis.js";
import { type PathLoss, pathLoss, type TerrainPath, terrainPath } from "../common/paths/path-loss.js";
import { withValues } from "../common/station-values.js";
import { satelliteElevation } from "./edge.js";
import type { Service, Transmitter } from "./transmitter.js";

export interface TerrainPfd {
  readonly eirpDbw: number;
  readonly lossDb: number;
  readonly pfdDbwM2: number;
  readonly limitDbwM2: number;
  readonly marginDb: number;
  /** Only where it was asked for. */
  readonly report?: { readonly path: TerrainPath; readonly loss: PathLoss };
}

export interface TerrainJob {
  readonly points: readonly LatLon[];
  readonly heightM: number;
  readonly report: boolean;
}

/** Annex 3's equation (4) with P.452's loss over terrain, and the e.i.r.p. along the path's own take-off angle. */
export async function terrainPfds(
  transmitter: Transmitter,
  service: Service,
  { points, heightM, report }: TerrainJob,
  context: TaskContext,
): Promise<(TerrainPfd | Gap)[]> {
  const station = withValues(transmitter.station, ["heightM"]);
  if (typeof station === "string") return points.map(() => ({ gap: station }));
  const elevationAt = satelliteElevation(service.satellite);
  const pfdAt = async (point: LatLon): Promise<TerrainPfd | Gap> => {
    const path = await terrainPath(context, station, { ...point, heightM });
    if (isGap(path)) return path;
    const { azimuthDeg, elevationDeg } = path.txTakeOff;
    const loss = pathLoss(path, {
      frequencyGHz: transmitter.station.frequencyMHz / 1000,
      timePercent: BSS_TIME_PERCENT,
      polarization: station.polarization,
      txGainDbi: transmitter.antenna.gainDbi(azimuthDeg, elevationDeg),
      rxGainDbi: 0,
    });
    if (isGap(loss)) return loss;
    const eirpDbw = transmitter.eirpDbw(azimuthDeg, elevationDeg);
    const pfdDbwM2 = eirpDbw - loss.lossDb + transmitter.toPfdDb;
    const { limitDbwM2 } = transmitter.limit(elevationAt(point));
    const figures = { eirpDbw, lossDb: loss.lossDb, pfdDbwM2, limitDbwM2, marginDb: limitDbwM2 - pfdDbwM2 };
    return report ? { ...figures, report: { path, loss } } : figures;
  };
  const results = [];
  for (const point of points) results.push(await pfdAt(point));
  return results;
}
