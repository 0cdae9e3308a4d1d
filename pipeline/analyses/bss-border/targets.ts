import type { EdgePoint } from "../../../geo/area.js";
import { boundsAround } from "../../../geo/bounds.js";
import { course } from "../../../geo/geodesic.js";
import { type LatLon, turnDeg } from "../../../geo/position.js";
import { MAX_DISTANCE_KM } from "../../itu/appendix7/index.js";
import { sinDeg } from "../../itu/degrees.js";
import { type Edge, edgePoint, type Satellite, satelliteElevation } from "./edge.js";
import type { Transmitter } from "./transmitter.js";

/** A point of the edge as a transmitter sees it. */
export interface Target extends EdgePoint {
  readonly satelliteElevationDeg: number;
  /** The point of the `Edge` that it is, or lies just before. The nearest point has none. */
  readonly index?: number;
  /** It lies between the edge's own points. */
  readonly added?: boolean;
}

export function nearestTarget({ nearest }: Transmitter, satellite: Satellite): Target {
  return { ...nearest, satelliteElevationDeg: satelliteElevation(satellite)(nearest), added: true };
}

/** The edge's points within the greatest dmax, the nearest point, and wherever the boresight crosses the edge. */
export function findTargets(transmitter: Transmitter, edge: Edge, satellite: Satellite): Target[] {
  const { station, antenna } = transmitter;
  const boxes = boundsAround(station, MAX_DISTANCE_KM.C + 1);
  const sight = (point: LatLon, index: number, added: boolean): Target => {
    const { distanceKm, azimuthDeg } = course(station, point);
    const satelliteElevationDeg = edge.elevationsDeg[index];
    return { lat: point.lat, lon: point.lon, distanceKm, azimuthDeg, satelliteElevationDeg, index, added };
  };
  const targets = [nearestTarget(transmitter, satellite)];
  let last: Target | undefined;
  for (let i = 0; i < edge.lats.length; i++) {
    const point = edgePoint(edge, i);
    const { lat, lon } = point;
    if (!boxes.some((box) => lon >= box[0] && lat >= box[1] && lon <= box[2] && lat <= box[3])) continue;
    const target = sight(point, i, false);
    if (antenna.boresight && edge.joined[i] === 1 && last?.index === i - 1) {
      const crossing = boresightCrossing(antenna.boresight.azimuthDeg, last, target);
      if (crossing) targets.push(sight(crossing, i, true));
    }
    targets.push(target);
    last = target;
  }
  return targets;
}

function boresightCrossing(boresightDeg: number, from: Target, to: Target): LatLon | undefined {
  const [fromDeg, toDeg] = [turnDeg(boresightDeg, from.azimuthDeg), turnDeg(boresightDeg, to.azimuthDeg)];
  if (fromDeg * toDeg >= 0 || Math.abs(fromDeg - toDeg) >= 180) return undefined;
  const besideKm = (target: Target, offDeg: number): number => target.distanceKm * sinDeg(offDeg);
  const share = besideKm(from, fromDeg) / (besideKm(from, fromDeg) - besideKm(to, toDeg));
  return { lat: from.lat + share * (to.lat - from.lat), lon: from.lon + share * (to.lon - from.lon) };
}
