import type { EdgePoint } from "../../../geo/area.js";
import { boundsAround, boxHolds } from "../../../geo/bounds.js";
import { course } from "../../../geo/geodesic.js";

import { type LatLon, turnDeg } from "../../../geo/position.js";
import { densifyLine } from "../../../geo/shapes/line.js";
import { MAX_DISTANCE_KM } from "../../itu/appendix7/index.js";
import { sinDeg } from "../../itu/degrees.js";
import type { Territory } from "../common/territories/territories.js";
import { satelliteElevation, type SatellitePosition } from "./elevation.js";
import type { TestedStation } from "./transmitter.js";

/** The service area's edge as plain data: every vertex, and points at most 1 km apart between them. */
export interface Edge {
  readonly lats: Float64Array;
  readonly lons: Float64Array;
  /** 1 where a point continues the line from the one before it. */
  readonly joined: Uint8Array;
  /** The satellite's, at each point. */
  readonly elevationsDeg: Float64Array;
  readonly satellite: SatellitePosition;
  /** How far the true edge may lie from this one. */
  readonly accuracyKm: number;
}

export function sampleEdge({ area, accuracyKm }: Territory, satellite: SatellitePosition): Edge {
  const lines = area.edge.coordinates.map((line) => densifyLine(line, 1));
  const positions = lines.flat();
  const elevationAt = satelliteElevation(satellite);
  return {
    lats: Float64Array.from(positions, ([, lat]) => lat),
    lons: Float64Array.from(positions, ([lon]) => lon),
    joined: Uint8Array.from(lines.flatMap((line) => line.map((_, i) => Math.min(i, 1)))),
    elevationsDeg: Float64Array.from(positions, ([lon, lat]) => elevationAt({ lat, lon })),
    satellite,
    accuracyKm,
  };
}

export const edgePoint = (edge: Edge, index: number): LatLon => ({
  lat: edge.lats[index],
  lon: edge.lons[index],
});

/** The indexes of points about a step apart along the edge, with the start of every line. */
export function spacedIndexes(edge: Edge, stepKm: number): number[] {
  const indexes: number[] = [];
  let sinceKm = 0;
  for (let i = 0; i < edge.lats.length; i++) {
    const nextKm =
      edge.joined[i + 1] === 1 ? course(edgePoint(edge, i), edgePoint(edge, i + 1)).distanceKm : 0;
    if (edge.joined[i] === 0 || sinceKm + nextKm > stepKm) {
      indexes.push(i);
      sinceKm = 0;
    }
    sinceKm += nextKm;
  }
  return indexes;
}

/** A point of the edge as a transmitter sees it. */
export interface TestPoint extends EdgePoint {
  readonly satelliteElevationDeg: number;
  /** The point of the `Edge` that it is, or lies just before. The nearest point has none. */
  readonly index?: number;
  /** It lies between the edge's own points. */
  readonly added?: boolean;
}

export function nearestTestPoint({ nearest }: TestedStation, { satellite }: Edge): TestPoint {
  return { ...nearest, satelliteElevationDeg: satelliteElevation(satellite)(nearest), added: true };
}

/** The edge's points within the greatest dmax, the nearest point, and wherever the boresight crosses the edge. */
export function findTestPoints(transmitter: TestedStation, edge: Edge): TestPoint[] {
  const { station, antenna } = transmitter;
  const boxes = boundsAround(station, MAX_DISTANCE_KM.C + 1);
  const sight = (point: LatLon, index: number, added: boolean): TestPoint => {
    const { distanceKm, azimuthDeg } = course(station, point);
    // A crossing between two parts of the edge takes the lower of their elevations.
    const satelliteElevationDeg = Math.min(
      edge.elevationsDeg[index],
      edge.elevationsDeg[added ? index - 1 : index],
    );
    return { lat: point.lat, lon: point.lon, distanceKm, azimuthDeg, satelliteElevationDeg, index, added };
  };
  const points = [nearestTestPoint(transmitter, edge)];
  let last: TestPoint | undefined;
  for (let i = 0; i < edge.lats.length; i++) {
    const point = edgePoint(edge, i);

    if (!boxes.some((box) => boxHolds(box, point))) continue;
    const seen = sight(point, i, false);
    if (antenna.boresight && edge.joined[i] === 1 && last?.index === i - 1) {
      const crossing = boresightCrossing(antenna.boresight.azimuthDeg, last, seen);
      if (crossing) points.push(sight(crossing, i, true));
    }
    points.push(seen);
    last = seen;
  }
  return points;
}

function boresightCrossing(boresightDeg: number, from: TestPoint, to: TestPoint): LatLon | undefined {
  const [fromDeg, toDeg] = [turnDeg(boresightDeg, from.azimuthDeg), turnDeg(boresightDeg, to.azimuthDeg)];
  if (fromDeg * toDeg >= 0 || Math.abs(fromDeg - toDeg) >= 180) return undefined;
  const besideKm = (seen: TestPoint, offDeg: number): number => seen.distanceKm * sinDeg(offDeg);
  const share = besideKm(from, fromDeg) / (besideKm(from, fromDeg) - besideKm(to, toDeg));
  return { lat: from.lat + share * (to.lat - from.lat), lon: from.lon + share * (to.lon - from.lon) };
}
