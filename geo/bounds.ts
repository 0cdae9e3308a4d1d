import { course, destination } from "./geodesic.js";
import {
  type Bounds,
  type LatLon,
  RADIANS_PER_DEGREE,
  SHORTEST_DEGREE_KM,
  wrapLongitude,
} from "./position.js";

/** One box, or two where the longitudes run past 180°. */
export function splitBounds(west: number, south: number, east: number, north: number): Bounds[] {
  if (east - west >= 360) return [[-180, south, 180, north]];
  const start = wrapLongitude(west);
  const end = start + (east - west);
  if (end <= 180) return [[start, south, end, north]];
  return [
    [start, south, 180, north],
    [-180, south, end - 360, north],
  ];
}

/** Boxes that hold every point within a distance of the centre. */
export function boundsAround(centre: LatLon, radiusKm: number): Bounds[] {
  const radiusDeg = radiusKm / SHORTEST_DEGREE_KM;
  const south = centre.lat - radiusDeg;
  const north = centre.lat + radiusDeg;
  if (south <= -90 || north >= 90) return [[-180, Math.max(south, -90), 180, Math.min(north, 90)]];
  const sine = Math.sin(radiusDeg * RADIANS_PER_DEGREE) / Math.cos(centre.lat * RADIANS_PER_DEGREE);
  const halfWidthDeg = Math.asin(Math.min(sine, 1)) / RADIANS_PER_DEGREE;
  return splitBounds(centre.lon - halfWidthDeg, south, centre.lon + halfWidthDeg, north);
}

/** Boxes that hold the geodesic between two points. Each spans at most 25 km of it, to follow it closely. */
export function boundsAlong(from: LatLon, to: LatLon): Bounds[] {
  const { distanceKm, azimuthDeg } = course(from, to);
  const pieces = Math.max(1, Math.ceil(distanceKm / 25));
  const pieceKm = distanceKm / pieces;
  return Array.from({ length: pieces }, (_, i) =>
    boundsAround(destination(from, azimuthDeg, (i + 0.5) * pieceKm), pieceKm / 2 + 0.01),
  ).flat();
}

export function boundsOverlap(a: Bounds, b: Bounds): boolean {
  return a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];
}

/** Whether a box holds a point. One whose west is east of its east lies across 180°. */
export function boxHolds([west, south, east, north]: Bounds, { lat, lon }: LatLon): boolean {
  return (
    lat >= south && lat <= north && (west <= east ? lon >= west && lon <= east : lon >= west || lon <= east)
  );
}

/** Each box once: thousands of tasks name the same ones. */
export function distinctBoxes(boxes: readonly Bounds[]): Bounds[] {
  return [...new Map(boxes.map((box) => [box.join(), box])).values()];
}
