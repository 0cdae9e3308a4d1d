import type { Ground } from "../../../geo/ground.js";
import { MAX_DISTANCE_KM, mostOpenPath } from "../../itu/appendix7/index.js";
import type { Edge, Satellite } from "./edge.js";
import { leastMarginDb, modelledPfd, type PointPfd, pointPfd } from "./point-pfd.js";
import { findTargets, nearestTarget, type Target } from "./targets.js";
import type { Transmitter } from "./transmitter.js";

export interface Verdict {
  readonly rule: "inside" | "within-dmin" | "model";
  /** Absent where every point that was traced lies beyond dmax. */
  readonly worst?: PointPfd;
  /** Set where far points were left untraced that might be worse than `worst`: they have at least this margin. */
  readonly untracedMarginDb?: number;
  readonly minDistanceKm: number;
  readonly warnings: readonly string[];
}

/** A point beyond the least dmax that has this margin on any path is not worth tracing. */
const AMPLE_MARGIN_DB = 20;

// So many points are traced in any case, so that a far transmitter's figure is nearly always its worst.
const LEAST_TRACES = 32;

// A far transmitter with this margin in every direction is evaluated at its nearest point alone.
const REMOTE_MARGIN_DB = 40;

export const isAmplyClear = (target: Target, leastDb: number): boolean =>
  target.distanceKm > MAX_DISTANCE_KM.A2 && leastDb >= AMPLE_MARGIN_DB;

/** Annex 3 §1.3: the point of the edge with the least margin, which is seldom the nearest. */
export async function findWorstPoint(
  transmitter: Transmitter,
  edge: Edge,
  satellite: Satellite,
  ground: Ground,
): Promise<Verdict> {
  const { inside, nearest, warnings } = transmitter;
  const { minDistanceKm } = transmitter.model;
  if (inside || nearest.distanceKm < minDistanceKm) {
    const worst = findTargets(transmitter, edge, satellite)
      .filter((target) => inside || target.distanceKm < minDistanceKm)
      .map((target) => pointPfd(transmitter, target))
      .reduce((a, b) => (b.marginDb < a.marginDb ? b : a));
    return { rule: inside ? "inside" : "within-dmin", worst, minDistanceKm, warnings };
  }

  const pfdAt = modelledPfd(transmitter, ground);
  const remoteDb = remoteMarginDb(transmitter, edge);
  if (nearest.distanceKm > MAX_DISTANCE_KM.A2 && remoteDb >= REMOTE_MARGIN_DB) {
    const worst = await pfdAt(nearestTarget(transmitter, satellite));
    return { rule: "model", worst, untracedMarginDb: remoteDb, minDistanceKm, warnings };
  }

  // Tracing the zones is the cost, so points are taken in the order of the least margin that they could have.
  const queue = findTargets(transmitter, edge, satellite)
    .filter((target) => target.distanceKm >= minDistanceKm && target.distanceKm <= MAX_DISTANCE_KM.C)
    .map((target) => ({ target, leastDb: leastMarginDb(transmitter, target) }))
    .sort((a, b) => a.leastDb - b.leastDb);
  let worst: PointPfd | undefined;
  let untracedDb = Infinity;
  for (const [rank, { target, leastDb }] of queue.entries()) {
    if (worst && leastDb >= worst.marginDb) break;
    if (rank >= LEAST_TRACES && isAmplyClear(target, leastDb)) {
      untracedDb = Math.min(untracedDb, leastDb);
      continue;
    }
    const pfd = await pfdAt(target);
    if (pfd && (!worst || pfd.marginDb < worst.marginDb)) worst = pfd;
  }
  const untracedMarginDb = untracedDb < (worst?.marginDb ?? Infinity) ? untracedDb : undefined;
  return { rule: "model", worst, untracedMarginDb, minDistanceKm, warnings };
}

/** The least margin anywhere: the whole e.i.r.p. over the lowest horizon and the nearest path, against the lowest limit. */
function remoteMarginDb(transmitter: Transmitter, edge: Edge): number {
  const { station, model, skyline, nearest } = transmitter;
  const lossDb = model.loss(mostOpenPath(nearest.distanceKm), { elevationDeg: skyline.lowestDeg }).lossDb;
  const lowestSatelliteDeg = edge.elevationsDeg.reduce((a, b) => Math.min(a, b));
  return transmitter.limit(lowestSatelliteDeg).limitDbwM2 - (station.eirpDbw - lossDb + transmitter.toPfdDb);
}
