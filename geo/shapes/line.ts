import type { Feature, GeoJsonProperties, Geometry, MultiLineString, Point, Position } from "geojson";
import {
  type LatLon,
  LONGEST_DEGREE_KM,
  MEAN_DEGREE_KM,
  RADIANS_PER_DEGREE,
  wrapLongitude,
} from "../position.js";
import { cutLine } from "./antimeridian.js";
import { traceGeodesic } from "./curve.js";
import { multiLine, snap, tidyLine, toPosition } from "./ring.js";

export function feature<G extends Geometry>(geometry: G, properties: GeoJsonProperties = {}): Feature<G> {
  return { type: "Feature", properties, geometry };
}

export function point({ lat, lon }: LatLon): Point {
  return { type: "Point", coordinates: [snap(wrapLongitude(lon)), snap(lat)] };
}

/** A line through points that lie close together, cut at 180°. Empty where they all coincide. */
export function lineThrough(points: readonly LatLon[]): MultiLineString {
  return multiLine(cutLine(tidyLine(points.map(toPosition))));
}

/** The WGS84 geodesic, cut at 180°. Empty where the ends coincide. */
export function geodesicLine(from: LatLon, to: LatLon): MultiLineString {
  return multiLine(cutLine(tidyLine(traceGeodesic(from, to))));
}

/** Douglas–Peucker on the ground: no dropped vertex is further than the tolerance from the line that is left. */
export function simplifyLine(line: readonly Position[], toleranceKm: number): Position[] {
  const kept = new Uint8Array(line.length);
  kept[0] = kept[line.length - 1] = 1;
  const spans = [[0, line.length - 1]];
  for (let span = spans.pop(); span; span = spans.pop()) {
    const [first, last] = span;
    let [farthest, farthestKm] = [-1, toleranceKm];
    for (let i = first + 1; i < last; i++) {
      const km = offsetKm(line[i], line[first], line[last]);
      if (km > farthestKm) [farthest, farthestKm] = [i, km];
    }
    if (farthest < 0) continue;
    kept[farthest] = 1;
    spans.push([first, farthest], [farthest, last]);
  }
  return line.filter((_, i) => kept[i] === 1);
}

function offsetKm(p: Position, a: Position, b: Position): number {
  const shrink = Math.cos(p[1] * RADIANS_PER_DEGREE);
  const [x, y, dx, dy] = [(p[0] - a[0]) * shrink, p[1] - a[1], (b[0] - a[0]) * shrink, b[1] - a[1]];
  const t = Math.min(1, Math.max(0, (x * dx + y * dy) / (dx * dx + dy * dy) || 0));
  return Math.sqrt((x - t * dx) ** 2 + (y - t * dy) ** 2) * MEAN_DEGREE_KM;
}

/** The same line, with no edge longer than a step. */
export function densifyLine(line: readonly Position[], stepKm: number): Position[] {
  const dense = line.slice(0, 1);
  for (let i = 1; i < line.length; i++) {
    const [a, b] = [line[i - 1], line[i]];
    const widestLat = a[1] * b[1] < 0 ? 0 : Math.min(Math.abs(a[1]), Math.abs(b[1]));
    const eastDeg = (b[0] - a[0]) * Math.cos(widestLat * RADIANS_PER_DEGREE);
    const pieces = Math.ceil((Math.hypot(eastDeg, b[1] - a[1]) * LONGEST_DEGREE_KM) / stepKm);
    for (let k = 1; k < pieces; k++) dense.push(between(a, b, k / pieces));
    dense.push(b);
  }
  return dense;
}

export const between = (a: Position, b: Position, t: number): Position => [
  a[0] + t * (b[0] - a[0]),
  a[1] + t * (b[1] - a[1]),
];
