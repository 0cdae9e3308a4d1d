import type { Position } from "geojson";
import { course, destination } from "../geodesic.js";
import { type LatLon, MEAN_DEGREE_KM, RADIANS_PER_DEGREE, wrapLongitude } from "../position.js";
import { toPosition } from "./ring.js";

// Halvings of a piece. They are all used only where a curve runs through a pole.
const DEEPEST = 20;

/** A curve over t from 0 to 1, with vertices enough that edges straight on the map stay within a tolerance of it. */
export function traceCurve(at: (t: number) => LatLon, toleranceKm: number): Position[] {
  const start = at(0);
  const positions = [toPosition(start)];
  const follow = (t0: number, a: LatLon, t1: number, b: LatLon, depth: number): void => {
    const t = (t0 + t1) / 2;
    const middle = at(t);
    const spanDeg = wrapLongitude(b.lon - a.lon);
    const eastDeg =
      wrapLongitude(a.lon + spanDeg / 2 - middle.lon) * Math.cos(middle.lat * RADIANS_PER_DEGREE);
    const strayKm = Math.hypot(eastDeg, (a.lat + b.lat) / 2 - middle.lat) * MEAN_DEGREE_KM;
    // A long piece may be S-shaped, with its middle on the chord.
    const long = Math.abs(spanDeg) > 2 || Math.abs(b.lat - a.lat) > 2;
    if (depth < DEEPEST && (strayKm > toleranceKm || long)) {
      follow(t0, a, t, middle, depth + 1);
      follow(t, middle, t1, b, depth + 1);
    } else {
      positions.push(toPosition(b));
    }
  };
  follow(0, start, 1, at(1), 0);
  return positions;
}

/** Follows the geodesic to 20 m, or to a ten-thousandth of its length if that is more. */
export function traceGeodesic(from: LatLon, to: LatLon): Position[] {
  const { azimuthDeg, distanceKm } = course(from, to);
  const at = (t: number): LatLon =>
    t === 0 ? from : t === 1 ? to : destination(from, azimuthDeg, t * distanceKm);
  return traceCurve(at, Math.max(0.02, distanceKm / 1e4));
}
