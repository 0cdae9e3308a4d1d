import geographiclib from "geographiclib-geodesic";
import { type LatLon, wrapAzimuth } from "./position.js";

const { WGS84 } = geographiclib.Geodesic;

export interface Course {
  readonly distanceKm: number;
  /** At the start, towards the end; clockwise from north in [0, 360). */
  readonly azimuthDeg: number;
  /** At the end, towards the start. */
  readonly backAzimuthDeg: number;
}

/** The WGS84 geodesic between two points. */
export function course(from: LatLon, to: LatLon): Course {
  const { s12 = NaN, azi1 = NaN, azi2 = NaN } = WGS84.Inverse(from.lat, from.lon, to.lat, to.lon);
  return { distanceKm: s12 / 1000, azimuthDeg: wrapAzimuth(azi1), backAzimuthDeg: wrapAzimuth(azi2 + 180) };
}

/** The point at a distance along the WGS84 geodesic that leaves `from` on an azimuth. */
export function destination(from: LatLon, azimuthDeg: number, distanceKm: number): LatLon {
  const { lat2 = NaN, lon2 = NaN } = WGS84.Direct(from.lat, from.lon, azimuthDeg, distanceKm * 1000);
  return { lat: lat2, lon: lon2 };
}
