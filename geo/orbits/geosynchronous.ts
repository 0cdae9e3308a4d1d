import { circularState } from "./circular.js";
import { EARTH_GM_KM3_S2, EARTH_ROTATION_RAD_S, SIDEREAL_DAY_S, type Vector } from "./earth-fixed.js";
import { periodS } from "./propagate.js";
import { type CircularSatellite, J2000_MS, type Satellite } from "./satellite.js";

export const GEOSYNCHRONOUS_RADIUS_KM = Math.cbrt(EARTH_GM_KM3_S2 / EARTH_ROTATION_RAD_S ** 2);

/** A satellite whose figure of eight is centred on a slot. It crosses the equator northwards at J2000. */
export function geosynchronousSatellite(name: string, lonDeg: number, inclinationDeg = 0): CircularSatellite {
  return {
    kind: "circular",
    name,
    epochMs: J2000_MS,
    radiusKm: GEOSYNCHRONOUS_RADIUS_KM,
    inclinationDeg,
    nodeLongitudeDeg: lonDeg,
    argumentOfLatitudeDeg: 0,
  };
}

export function geostationaryPosition(lonDeg: number): Vector {
  return geosynchronousPosition(lonDeg, 0, 0);
}

/** A point of the daily track. The argument of latitude is 0° at the northward crossing and 90° furthest north. */
export function geosynchronousPosition(
  lonDeg: number,
  inclinationDeg: number,
  argumentOfLatitudeDeg: number,
): Vector {
  const timeMs = J2000_MS + (argumentOfLatitudeDeg / 360) * SIDEREAL_DAY_S * 1000;
  const { x, y, z } = circularState(geosynchronousSatellite("", lonDeg, inclinationDeg), timeMs);
  return { x, y, z };
}

/** `count` positions equally spaced over a sidereal day; the first is not repeated. A multiple of 4 holds both tips. */
export function dailyTrack(lonDeg: number, inclinationDeg: number, count: number): Vector[] {
  return Array.from({ length: count }, (_, i) =>
    geosynchronousPosition(lonDeg, inclinationDeg, (360 * i) / count),
  );
}

/** Its period is within 5 % of a sidereal day, which takes in drifting and retired satellites. */
export function isGeosynchronous(satellite: Satellite): boolean {
  return Math.abs(periodS(satellite) / SIDEREAL_DAY_S - 1) <= 0.05;
}
