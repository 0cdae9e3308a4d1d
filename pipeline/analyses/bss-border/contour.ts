import type { Ground } from "../../../geo/ground.js";
import { bssCoordinationDistance } from "../../itu/appendix30/index.js";
import { type CoordinationDistance, mode1ReachKm } from "../../itu/appendix7/index.js";
import { contourAzimuths } from "../common/coordination/azimuth-table.js";
import type { Spoke } from "../common/coordination/spokes.js";
import { describeZones, traceZones } from "../common/paths/zone-runs.js";
import { type Edge, findTestPoints, type TestPoint } from "./edge.js";
import type { TestedStation } from "./transmitter.js";
import { modelledMargin } from "./worst-point.js";

export interface BssSpoke extends Spoke {
  readonly eirpDbw: number;
  /** Of each pfd level. */
  readonly levels: readonly CoordinationDistance[];
}

/** What is drawn for one transmitter. */
export interface BssContour {
  /** At each point of the edge: −∞ within dmin, NaN beyond dmax or where it is far and amply clear. */
  readonly marginsDb: Float32Array;
  /** The nearest point and the boresight's crossings, each with its margin on the same terms. */
  readonly added: readonly { readonly point: TestPoint; readonly marginDb: number }[];
  /** The limit that the coordination contour is drawn for: the lowest on the edge within reach. */
  readonly limitDbwM2: number;
  readonly spokes: readonly BssSpoke[];
}

export async function findContour(
  transmitter: TestedStation,
  edge: Edge,
  levelsDbwM2: readonly number[],
  ground: Ground,
): Promise<BssContour> {
  const points = findTestPoints(transmitter, edge);
  const marginAt = modelledMargin(transmitter, ground);
  const marginsDb = new Float32Array(edge.lats.length).fill(NaN);
  const added = [];
  let lowestSatelliteDeg = points[0].satelliteElevationDeg;
  for (const point of points) {
    const marginDb = await marginAt(point);
    if (point.added) added.push({ point, marginDb });
    else if (point.index !== undefined) marginsDb[point.index] = marginDb;
    if (!Number.isNaN(marginDb))
      lowestSatelliteDeg = Math.min(lowestSatelliteDeg, point.satelliteElevationDeg);
  }
  const { limitDbwM2 } = transmitter.limit(lowestSatelliteDeg);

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
  return { marginsDb, added, limitDbwM2, spokes };
}
