import type { Ground } from "../../../geo/ground.js";
import { bssCoordinationDistance } from "../../itu/appendix30/index.js";
import { type CoordinationDistance, MAX_DISTANCE_KM, mode1ReachKm } from "../../itu/appendix7/index.js";
import { contourAzimuths } from "../common/coordination/azimuth-table.js";
import type { Spoke } from "../common/coordination/spokes.js";
import { describeZones, traceZones } from "../common/paths/zone-runs.js";
import type { Edge, Satellite } from "./edge.js";
import { leastMarginDb, modelledPfd } from "./point-pfd.js";
import { findTargets, type Target } from "./targets.js";
import type { Transmitter } from "./transmitter.js";
import { isAmplyClear } from "./worst-point.js";

export interface BssSpoke extends Spoke {
  readonly eirpDbw: number;
  /** Of each pfd level. */
  readonly levels: readonly CoordinationDistance[];
}

/** What is drawn for one transmitter. */
export interface Footprint {
  /** At each point of the edge: −∞ within dmin, NaN beyond dmax or where it is far and amply clear. */
  readonly marginsDb: Float32Array;
  /** The nearest point and the boresight's crossings, each with its margin on the same terms. */
  readonly added: readonly { readonly target: Target; readonly marginDb: number }[];
  /** The limit that the coordination contour is drawn for: the lowest on the edge within reach. */
  readonly limitDbwM2: number;
  readonly spokes: readonly BssSpoke[];
}

export async function findFootprint(
  transmitter: Transmitter,
  edge: Edge,
  satellite: Satellite,
  levelsDbwM2: readonly number[],
  ground: Ground,
): Promise<Footprint> {
  const targets = findTargets(transmitter, edge, satellite);
  const pfdAt = modelledPfd(transmitter, ground);
  const marginsDb = new Float32Array(edge.lats.length).fill(NaN);
  const added = [];
  let lowestSatelliteDeg = targets[0].satelliteElevationDeg;
  for (const target of targets) {
    let marginDb = NaN;
    if (target.distanceKm < transmitter.model.minDistanceKm) marginDb = -Infinity;
    else if (
      target.distanceKm <= MAX_DISTANCE_KM.C &&
      !isAmplyClear(target, leastMarginDb(transmitter, target))
    ) {
      marginDb = (await pfdAt(target))?.marginDb ?? NaN;
    }
    if (target.added) added.push({ target, marginDb });
    else if (target.index !== undefined) marginsDb[target.index] = marginDb;
    if (!Number.isNaN(marginDb))
      lowestSatelliteDeg = Math.min(lowestSatelliteDeg, target.satelliteElevationDeg);
  }
  const { limitDbwM2 } = transmitter.limit(lowestSatelliteDeg);
  return {
    marginsDb,
    added,
    limitDbwM2,
    spokes: await findSpokes(transmitter, limitDbwM2, levelsDbwM2, ground),
  };
}

async function findSpokes(
  transmitter: Transmitter,
  limitDbwM2: number,
  levelsDbwM2: readonly number[],
  ground: Ground,
): Promise<BssSpoke[]> {
  const { station, model, antenna } = transmitter;
  const spokes: BssSpoke[] = [];
  for (const azimuthDeg of contourAzimuths(antenna.boresight ? [antenna.boresight.azimuthDeg] : [])) {
    const horizon = transmitter.skyline.at(azimuthDeg);
    const eirpDbw = transmitter.horizonEirpDbw(azimuthDeg, horizon.elevationDeg);
    const lossFor = (pfdDbwM2: number): number => eirpDbw + transmitter.toPfdDb - pfdDbwM2;
    const reachKm = mode1ReachKm(model, horizon, lossFor(Math.min(limitDbwM2, ...levelsDbwM2)));
    const runs = await traceZones(ground, station, azimuthDeg, reachKm);
    const [contour, ...levels] = [limitDbwM2, ...levelsDbwM2].map((pfdDbwM2) =>
      bssCoordinationDistance(model, { runs, horizon }, lossFor(pfdDbwM2)),
    );
    spokes.push({
      ...contour,
      azimuthDeg,
      horizonElevationDeg: horizon.elevationDeg,
      horizonDistanceKm: horizon.distanceKm,
      eirpDbw,
      requiredLossDb: lossFor(limitDbwM2),
      zones: describeZones(runs, contour.distanceKm),
      levels,
    });
  }
  return spokes;
}
