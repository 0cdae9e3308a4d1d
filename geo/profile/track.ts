import geographiclib from "geographiclib-geodesic";
import type { Course } from "../geodesic.js";
import { type LatLon, MEAN_DEGREE_KM, RADIANS_PER_DEGREE, wrapLongitude } from "../position.js";
import { findRuns, findSteadyRuns, type Points } from "../terrain/points.js";

const { WGS84 } = geographiclib.Geodesic;
const ECCENTRICITY2 = WGS84.f * (2 - WGS84.f);

// Latitude and longitude are cubics in the distance between exact points. The error grows with the cube of a
// piece's length over its distance from the pole; this share keeps it under 10 cm.
const PIECE_PER_POLE_DISTANCE = 0.025;

interface Knot extends LatLon {
  readonly azimuthDeg: number;
}

/** Positions along a geodesic. `release` hands its arrays to the next track, since allocating them is slow. */
export interface Track extends Points {
  release(): void;
}

const spare: { lats: Float64Array; lons: Float64Array }[] = [];

/** `intervals` + 1 equally spaced points from `from` to `to`, both exact. */
export function trackBetween(from: LatLon, to: LatLon, course: Course, intervals: number): Track {
  const last = { lat: to.lat, lon: to.lon, azimuthDeg: course.backAzimuthDeg + 180 };
  return trace(from, course.azimuthDeg, course.distanceKm / intervals, intervals, last);
}

export function trackFrom(from: LatLon, azimuthDeg: number, stepKm: number, intervals: number): Track {
  return trace(from, azimuthDeg, stepKm, intervals);
}

/** Undefined where the two middle points lie too far apart, or too near a pole, to be averaged. */
export function middleOf({ count, lats, lons }: Points, stepKm: number): LatLon | undefined {
  const before = (count - 1) >> 1;
  const after = count >> 1;
  if (stepKm > 0.5 || Math.abs(lats[before]) > 80) return undefined;
  const lon = wrapLongitude(lons[before] + wrapLongitude(lons[after] - lons[before]) / 2);
  return { lat: (lats[before] + lats[after]) / 2, lon };
}

function trace(from: LatLon, azimuthDeg: number, stepKm: number, intervals: number, last?: Knot): Track {
  if (!(Math.abs(from.lat) <= 90 && Number.isFinite(from.lon + azimuthDeg + stepKm))) {
    throw new RangeError(
      `Expected a place and a direction, and found ${from.lat}, ${from.lon} towards ${azimuthDeg}°.`,
    );
  }
  const count = (intervals + 1) | 0;
  let arrays = spare.pop();
  if (!arrays || arrays.lats.length < count) {
    const length = Math.max(count, 4096);
    arrays = { lats: new Float64Array(length), lons: new Float64Array(length) };
  }
  const { lats, lons } = arrays;
  let knot: Knot = { lat: from.lat, lon: from.lon, azimuthDeg };
  for (let start = 0; start < intervals;) {
    const pieceKm = PIECE_PER_POLE_DISTANCE * (90 - Math.abs(knot.lat)) * MEAN_DEGREE_KM;
    const end = Math.min(start + Math.max(Math.floor(pieceKm / stepKm), 1), intervals);
    const next = end === intervals && last ? last : exactKnot(from, azimuthDeg, end * stepKm);
    fillPiece(lats, lons, start, end, knot, next, (end - start) * stepKm);
    start = end;
    knot = next;
  }
  lats[intervals] = knot.lat;
  lons[intervals] = wrapLongitude(knot.lon);
  const release = (): void => void (spare.length < 8 && spare.push(arrays));
  const steady = isSteady(from, azimuthDeg, knot, intervals * stepKm);
  return { count, lats, lons, runs: (steady ? findSteadyRuns : findRuns)(lats, lons, count), release };
}

/** The geodesic neither turns from north to south nor meets 180°. Along a meridian, rounding decides the tile. */
function isSteady(from: LatLon, azimuthDeg: number, to: Knot, lengthKm: number): boolean {
  const northward = Math.cos(azimuthDeg * RADIANS_PER_DEGREE) * Math.cos(to.azimuthDeg * RADIANS_PER_DEGREE);
  const eastDeg = Math.abs(wrapLongitude(to.lon) - wrapLongitude(from.lon));
  return lengthKm < 5000 && northward > 1e-6 && eastDeg > 1e-6 && eastDeg < 90;
}

function exactKnot(from: LatLon, azimuthDeg: number, distanceKm: number): Knot {
  const {
    lat2 = NaN,
    lon2 = NaN,
    azi2 = NaN,
  } = WGS84.Direct(from.lat, from.lon, azimuthDeg, distanceKm * 1000);
  return { lat: lat2, lon: lon2, azimuthDeg: azi2 };
}

/** Cubic Hermite interpolation, for the points from `start` up to but not including `end`. */
function fillPiece(
  lats: Float64Array,
  lons: Float64Array,
  start: number,
  end: number,
  from: Knot,
  to: Knot,
  lengthKm: number,
): void {
  const lat0 = from.lat;
  const lon0 = wrapLongitude(from.lon);
  lats[start] = lat0;
  lons[start] = lon0;
  const north = to.lat - lat0;
  const east = wrapLongitude(to.lon - lon0);
  const [lat1, lon1] = rates(from, lengthKm);
  const [latRate, lonRate] = rates(to, lengthKm);
  const lat2 = 3 * north - 2 * lat1 - latRate;
  const lon2 = 3 * east - 2 * lon1 - lonRate;
  const lat3 = lat1 + latRate - 2 * north;
  const lon3 = lon1 + lonRate - 2 * east;
  const step = 1 / (end - start);
  for (let i = (start + 1) | 0, t = step, last = end | 0; i < last; i++, t += step) {
    lats[i] = lat0 + t * (lat1 + t * (lat2 + t * lat3));
    lons[i] = lon0 + t * (lon1 + t * (lon2 + t * lon3));
  }
  if (Math.abs(lon0 + east) >= 180) for (let i = start; i < end; i++) lons[i] = wrapLongitude(lons[i]);
}

/** Degrees of latitude and of longitude that a length would cover at this knot's rate. */
function rates({ lat, azimuthDeg }: Knot, lengthKm: number): [number, number] {
  const cosLat = Math.cos(lat * RADIANS_PER_DEGREE);
  const w2 = 1 - ECCENTRICITY2 * (1 - cosLat * cosLat);
  const acrossDeg = (lengthKm * 1000 * Math.sqrt(w2)) / (WGS84.a * RADIANS_PER_DEGREE);
  const azimuth = azimuthDeg * RADIANS_PER_DEGREE;
  return [
    (acrossDeg * w2 * Math.cos(azimuth)) / (1 - ECCENTRICITY2),
    (acrossDeg * Math.sin(azimuth)) / cosLat,
  ];
}
