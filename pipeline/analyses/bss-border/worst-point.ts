import type { Gap } from "../../../geo/gap.js";
import type { Ground } from "../../../geo/ground.js";
import { clamp, RADIANS_PER_DEGREE, turnDeg, wrapAzimuth } from "../../../geo/position.js";
import type { BssLimit } from "../../itu/appendix30/index.js";
import {
  MAX_DISTANCE_KM,
  type Mode1Loss,
  mostOpenPath,
  type ZonePath,
  zonePath,
  type ZoneRun,
} from "../../itu/appendix7/index.js";
import { freeSpaceLossDb } from "../../itu/radio.js";
import { levelHorizon, tableSkyline } from "../common/paths/skyline.js";
import { traceZones } from "../common/paths/zone-runs.js";
import { type Edge, findTestPoints, nearestTestPoint, type TestPoint } from "./edge.js";
import type { TestedStation } from "./transmitter.js";

/** Annex 3 §3, equation (4), at one point, with the limit there. */
export interface PointPfd {
  readonly point: TestPoint;
  readonly horizonElevationDeg: number;
  readonly eirpDbw: number;
  readonly lossDb: number;
  readonly pfdDbwM2: number;
  readonly limit: BssLimit;
  readonly marginDb: number;
  /** Absent where the loss is that of free space. */
  readonly model?: { readonly path: ZonePath; readonly loss: Mode1Loss };
}

export interface WorstPoint {
  /** Absent where every point that was traced lies beyond dmax. */
  readonly worst?: PointPfd;
  /** Set where far points were left untraced that might be worse than `worst`: they have at least this margin. */
  readonly untracedMarginDb?: number;
}

export interface Annex3Result extends WorstPoint {
  readonly minDistanceKm: number;
  /** It is clear, and would not be if the edge lay its own error from where it is drawn. */
  readonly isCloseCall: boolean;
  /** Why its horizon is unknown or partly known, and whether a lower one than it was given would make it exceed. */
  readonly horizonGap?: Gap;
  readonly needsHorizon: boolean;
}

// A transmitter on the edge itself would have no finite pfd.
const CLOSEST_KM = 0.01;
/** A point beyond the least dmax that has this margin on any path is not worth tracing. */
const AMPLE_MARGIN_DB = 20;
// So many points are traced in any case, so that a far transmitter's figure is nearly always its worst.
const LEAST_TRACES = 32;
// A far transmitter with this margin in every direction is evaluated at its nearest point alone.
const REMOTE_MARGIN_DB = 40;
// A surveyed border has vertices metres apart. Inland paths that end within a few hundred metres share a trace.
const CELLS_PER_DEGREE = 200;
// The sea's horizon from the highest summit.
const LOWEST_SKYLINE = tableSkyline(levelHorizon(-2.7));

const isAmplyClear = (point: TestPoint, leastDb: number): boolean =>
  point.distanceKm > MAX_DISTANCE_KM.A2 && leastDb >= AMPLE_MARGIN_DB;

export async function applyAnnex3(
  transmitter: TestedStation,
  edge: Edge,
  ground: Ground,
): Promise<Annex3Result> {
  const { noHorizon, skyline, model } = transmitter;
  const found = await findWorstPoint(transmitter, edge, ground);
  const isClear = !found.worst || (!!found.worst.model && found.worst.marginDb >= 0);
  const mayExceed = async (variant: TestedStation): Promise<boolean> => {
    if (!isClear || isRemote(variant, edge)) return false;
    const marginAt = modelledMargin(variant, ground);
    for (const point of nearerPoints(variant, edge)) if ((await marginAt(point, 0)) < 0) return true;
    return false;
  };
  return {
    ...found,
    minDistanceKm: model.minDistanceKm,
    isCloseCall: edge.accuracyKm > 0 && (await mayExceed(transmitter)),
    horizonGap: noHorizon ?? skyline.cutShort,
    needsHorizon: !!noHorizon && (await mayExceed({ ...transmitter, skyline: LOWEST_SKYLINE })),
  };
}

/** Annex 3 §1.3: the point of the edge with the least margin, which is seldom the nearest. */
export async function findWorstPoint(
  transmitter: TestedStation,
  edge: Edge,
  ground: Ground,
): Promise<WorstPoint> {
  const { inside, nearest } = transmitter;
  const { minDistanceKm } = transmitter.model;
  if (inside || nearest.distanceKm < minDistanceKm) {
    const worst = findTestPoints(transmitter, edge)
      .filter((point) => inside || point.distanceKm < minDistanceKm)
      .map((point) => pointPfd(transmitter, point))
      .reduce((a, b) => (b.marginDb < a.marginDb ? b : a));
    return { worst };
  }

  const pfdAt = modelledPfd(transmitter, ground);
  if (isRemote(transmitter, edge)) {
    const worst = await pfdAt(nearestTestPoint(transmitter, edge));
    return { worst, untracedMarginDb: remoteMarginDb(transmitter, edge) };
  }

  // Tracing the zones is the cost, so points are taken in the order of the least margin that they could have.
  const queue = findTestPoints(transmitter, edge)
    .filter((point) => point.distanceKm >= minDistanceKm && point.distanceKm <= MAX_DISTANCE_KM.C)
    .map((point) => ({ point, leastDb: leastMarginDb(transmitter, point) }))
    .sort((a, b) => a.leastDb - b.leastDb);
  let worst: PointPfd | undefined;
  let untracedDb = Infinity;
  for (const [rank, { point, leastDb }] of queue.entries()) {
    if (worst && leastDb >= worst.marginDb) break;
    if (rank >= LEAST_TRACES && isAmplyClear(point, leastDb)) {
      untracedDb = Math.min(untracedDb, leastDb);
      continue;
    }
    const pfd = await pfdAt(point);
    if (pfd && (!worst || pfd.marginDb < worst.marginDb)) worst = pfd;
  }
  const untracedMarginDb = untracedDb < (worst?.marginDb ?? Infinity) ? untracedDb : undefined;
  return { worst, untracedMarginDb };
}

/** The test points, each moved by the edge's error towards the transmitter and towards its beam. */
export function nearerPoints(transmitter: TestedStation, edge: Edge): TestPoint[] {
  return findTestPoints(transmitter, edge).map((point) => {
    const distanceKm = Math.max(point.distanceKm - edge.accuracyKm, CLOSEST_KM);
    const mostDeg = edge.accuracyKm / distanceKm / RADIANS_PER_DEGREE;
    const offDeg = turnDeg(point.azimuthDeg, transmitter.antenna.boresight?.azimuthDeg ?? point.azimuthDeg);
    const azimuthDeg = wrapAzimuth(point.azimuthDeg + clamp(offDeg, -mostDeg, mostDeg));
    return { ...point, distanceKm, azimuthDeg };
  });
}

const isRemote = (transmitter: TestedStation, edge: Edge): boolean =>
  transmitter.nearest.distanceKm > MAX_DISTANCE_KM.A2 &&
  remoteMarginDb(transmitter, edge) >= REMOTE_MARGIN_DB;

/** The least margin anywhere: the whole e.i.r.p. over the lowest horizon and the nearest path, against the lowest limit. */
function remoteMarginDb(transmitter: TestedStation, edge: Edge): number {
  const { station, model, skyline, nearest } = transmitter;
  const lossDb = model.loss(mostOpenPath(nearest.distanceKm), { elevationDeg: skyline.lowestDeg }).lossDb;
  const lowestSatelliteDeg = edge.elevationsDeg.reduce((a, b) => Math.min(a, b));
  return transmitter.limit(lowestSatelliteDeg).limitDbwM2 - (station.eirpDbw - lossDb + transmitter.toPfdDb);
}

/** Over a path by the model, or with none in free space. */
export function pointPfd(transmitter: TestedStation, point: TestPoint, path?: ZonePath): PointPfd {
  const horizon = transmitter.skyline.at(point.azimuthDeg);
  const eirpDbw = transmitter.horizonEirpDbw(point.azimuthDeg, horizon.elevationDeg);
  const model = path && { path, loss: transmitter.model.loss(path, horizon) };
  const lossDb =
    model?.loss.lossDb ??
    freeSpaceLossDb(transmitter.station.frequencyMHz / 1000, Math.max(point.distanceKm, CLOSEST_KM));
  const pfdDbwM2 = eirpDbw - lossDb + transmitter.toPfdDb;
  const limit = transmitter.limit(point.satelliteElevationDeg);
  const figures = { eirpDbw, lossDb, pfdDbwM2, marginDb: limit.limitDbwM2 - pfdDbwM2 };
  return { point, horizonElevationDeg: horizon.elevationDeg, ...figures, limit, model };
}

/** No zones could leave a smaller margin at this point. */
function leastMarginDb(transmitter: TestedStation, point: TestPoint): number {
  return pointPfd(transmitter, point, mostOpenPath(point.distanceKm)).marginDb;
}

/** The model over the real zones; undefined for a point beyond dmax. */
function modelledPfd(
  transmitter: TestedStation,
  ground: Ground,
): (point: TestPoint) => Promise<PointPfd | undefined> {
  const inland = new Map<number, ZoneRun[]>();
  return async (point) => {
    const cell = Math.round(point.lat * CELLS_PER_DEGREE) * 1e6 + Math.round(point.lon * CELLS_PER_DEGREE);
    const runs =
      inland.get(cell) ?? (await traceZones(ground, transmitter.station, point.azimuthDeg, point.distanceKm));
    if (runs.length === 1 && runs[0].zone === "A2") inland.set(cell, runs);
    const path = zonePath(runs, point.distanceKm, "either-end");
    return point.distanceKm > path.maxDistanceKm ? undefined : pointPfd(transmitter, point, path);
  };
}

/** −∞ within dmin. NaN beyond dmax, where a far point is amply clear, and where no zones could leave under `enoughDb`. */
export function modelledMargin(
  transmitter: TestedStation,
  ground: Ground,
): (point: TestPoint, enoughDb?: number) => Promise<number> {
  const pfdAt = modelledPfd(transmitter, ground);
  return async (point, enoughDb = Infinity) => {
    if (point.distanceKm < transmitter.model.minDistanceKm) return -Infinity;
    if (point.distanceKm > MAX_DISTANCE_KM.C) return NaN;
    const leastDb = leastMarginDb(transmitter, point);
    if (leastDb >= enoughDb || isAmplyClear(point, leastDb)) return NaN;
    return (await pfdAt(point))?.marginDb ?? NaN;
  };
}
