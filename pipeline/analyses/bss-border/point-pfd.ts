import type { Ground } from "../../../geo/ground.js";
import type { BssLimit } from "../../itu/appendix30/index.js";
import {
  type Mode1Loss,
  mostOpenPath,
  type ZonePath,
  zonePath,
  type ZoneRun,
} from "../../itu/appendix7/index.js";
import { freeSpaceLossDb } from "../../itu/radio.js";
import { traceZones } from "../common/paths/zone-runs.js";
import type { Target } from "./targets.js";
import type { Transmitter } from "./transmitter.js";

/** Annex 3 §3, equation (4), at one point, with the limit there. */
export interface PointPfd {
  readonly target: Target;
  readonly horizonElevationDeg: number;
  readonly eirpDbw: number;
  readonly lossDb: number;
  readonly pfdDbwM2: number;
  readonly limit: BssLimit;
  readonly marginDb: number;
  /** Absent where the loss is that of free space. */
  readonly model?: { readonly path: ZonePath; readonly loss: Mode1Loss };
}

// A transmitter on the edge itself would have no finite pfd.
const CLOSEST_KM = 0.01;

/** Over a path by the model, or with none in free space. */
export function pointPfd(transmitter: Transmitter, target: Target, path?: ZonePath): PointPfd {
  const horizon = transmitter.skyline.at(target.azimuthDeg);
  const eirpDbw = transmitter.horizonEirpDbw(target.azimuthDeg, horizon.elevationDeg);
  const model = path && { path, loss: transmitter.model.loss(path, horizon) };
  const lossDb =
    model?.loss.lossDb ??
    freeSpaceLossDb(transmitter.station.frequencyMHz / 1000, Math.max(target.distanceKm, CLOSEST_KM));
  const pfdDbwM2 = eirpDbw - lossDb + transmitter.toPfdDb;
  const limit = transmitter.limit(target.satelliteElevationDeg);
  const marginDb = limit.limitDbwM2 - pfdDbwM2;
  return {
    target,
    horizonElevationDeg: horizon.elevationDeg,
    eirpDbw,
    lossDb,
    pfdDbwM2,
    limit,
    marginDb,
    model,
  };
}

/** No zones could leave a smaller margin at this point. */
export function leastMarginDb(transmitter: Transmitter, target: Target): number {
  return pointPfd(transmitter, target, mostOpenPath(target.distanceKm)).marginDb;
}

// A surveyed border has vertices metres apart. Inland paths that end within a few hundred metres share a trace.
const CELLS_PER_DEGREE = 200;

/** The model over the real zones; undefined for a point beyond dmax. */
export function modelledPfd(
  transmitter: Transmitter,
  ground: Ground,
): (target: Target) => Promise<PointPfd | undefined> {
  const inland = new Map<number, ZoneRun[]>();
  return async (target) => {
    const cell = Math.round(target.lat * CELLS_PER_DEGREE) * 1e6 + Math.round(target.lon * CELLS_PER_DEGREE);
    const runs =
      inland.get(cell) ??
      (await traceZones(ground, transmitter.station, target.azimuthDeg, target.distanceKm));
    if (runs.length === 1 && runs[0].zone === "A2") inland.set(cell, runs);
    const path = zonePath(runs, target.distanceKm, "either-end");
    return target.distanceKm > path.maxDistanceKm ? undefined : pointPfd(transmitter, target, path);
  };
}
