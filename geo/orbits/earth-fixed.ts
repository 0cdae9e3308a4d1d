import { type LatLon, RADIANS_PER_DEGREE, wrapLongitude } from "../position.js";

/** In km where it is a position. Earth-fixed axes: x through 0° N 0° E, y through 0° N 90° E, z through the north pole. */
export interface Vector {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

export interface SubPoint extends LatLon {
  /** Above the ellipsoid. */
  readonly altitudeKm: number;
}

// WGS84.
export const EQUATORIAL_RADIUS_KM = 6378.137;
export const EARTH_GM_KM3_S2 = 398_600.4418;
export const EARTH_ROTATION_RAD_S = 7.292115146706979e-5;
const FLATTENING = 1 / 298.257223563;
const E2 = FLATTENING * (2 - FLATTENING);

export const SIDEREAL_DAY_S = (2 * Math.PI) / EARTH_ROTATION_RAD_S;

const primeVerticalKm = (sinLat: number): number =>
  EQUATORIAL_RADIUS_KM / Math.sqrt(1 - E2 * sinLat * sinLat);

/** The position of a point at an altitude above the WGS84 ellipsoid. */
export function earthFixed({ lat, lon }: LatLon, altitudeKm = 0): Vector {
  const sinLat = Math.sin(lat * RADIANS_PER_DEGREE);
  const n = primeVerticalKm(sinLat);
  const fromAxisKm = (n + altitudeKm) * Math.cos(lat * RADIANS_PER_DEGREE);
  return {
    x: fromAxisKm * Math.cos(lon * RADIANS_PER_DEGREE),
    y: fromAxisKm * Math.sin(lon * RADIANS_PER_DEGREE),
    z: (n * (1 - E2) + altitudeKm) * sinLat,
  };
}

/** The point of the ellipsoid that has this position at its zenith. */
export function subPoint({ x, y, z }: Vector): SubPoint {
  const fromAxisKm = Math.hypot(x, y);
  let lat = Math.atan2(z, fromAxisKm);
  // Each round gains more than two digits.
  for (let round = 0; round < 6; round++) {
    lat = Math.atan2(z + E2 * primeVerticalKm(Math.sin(lat)) * Math.sin(lat), fromAxisKm);
  }
  const sinLat = Math.sin(lat);
  return {
    lat: lat / RADIANS_PER_DEGREE,
    lon: wrapLongitude(Math.atan2(y, x) / RADIANS_PER_DEGREE),
    altitudeKm: fromAxisKm * Math.cos(lat) + z * sinLat - EQUATORIAL_RADIUS_KM ** 2 / primeVerticalKm(sinLat),
  };
}
