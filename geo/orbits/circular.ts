import { RADIANS_PER_DEGREE, wrapAzimuth } from "../position.js";
import { EARTH_GM_KM3_S2, EARTH_ROTATION_RAD_S, EQUATORIAL_RADIUS_KM } from "./earth-fixed.js";
import { onTurnedEarth } from "./rotation.js";
import { type CircularSatellite, J2000_MS, type State } from "./satellite.js";

export interface WalkerPattern {
  readonly planes: number;
  readonly satellitesPerPlane: number;
  /** Above the equatorial radius. */
  readonly altitudeKm: number;
  readonly inclinationDeg: number;
  /** Walker's F: each plane leads the one to its west by F × 360°/(number of satellites). */
  readonly phasing: number;
  /** The arc over which the nodes are spread: 360° for a delta pattern (the default), 180° for a star. */
  readonly nodeSpreadDeg?: number;
  /** The longitude of the first plane's node at J2000, where its first satellite then is. 0° by default. */
  readonly firstNodeDeg?: number;
}

export function circularRateRadS(radiusKm: number): number {
  return Math.sqrt(EARTH_GM_KM3_S2 / radiusKm ** 3);
}

export function circularState(satellite: CircularSatellite, timeMs: number): State {
  const { radiusKm, inclinationDeg, nodeLongitudeDeg, argumentOfLatitudeDeg, epochMs } = satellite;
  const elapsedS = (timeMs - epochMs) / 1000;
  const rateRadS = circularRateRadS(radiusKm);
  const u = argumentOfLatitudeDeg * RADIANS_PER_DEGREE + rateRadS * elapsedS;
  const cosI = Math.cos(inclinationDeg * RADIANS_PER_DEGREE);
  const sinI = Math.sin(inclinationDeg * RADIANS_PER_DEGREE);
  const along = radiusKm * Math.cos(u);
  const across = radiusKm * Math.sin(u);
  return onTurnedEarth(
    { x: along, y: across * cosI, z: across * sinI },
    { x: -rateRadS * across, y: rateRadS * along * cosI, z: rateRadS * along * sinI },
    EARTH_ROTATION_RAD_S * elapsedS - nodeLongitudeDeg * RADIANS_PER_DEGREE,
  );
}

/** The satellites of a Walker pattern, named "NAME plane-slot" from 1-1. */
export function walkerConstellation(name: string, pattern: WalkerPattern): CircularSatellite[] {
  const { planes, satellitesPerPlane, phasing, nodeSpreadDeg = 360, firstNodeDeg = 0 } = pattern;
  const total = planes * satellitesPerPlane;
  return Array.from({ length: total }, (_, index) => {
    const [plane, slot] = [Math.floor(index / satellitesPerPlane), index % satellitesPerPlane];
    return {
      kind: "circular",
      name: `${name} ${plane + 1}-${slot + 1}`,
      epochMs: J2000_MS,
      radiusKm: EQUATORIAL_RADIUS_KM + pattern.altitudeKm,
      inclinationDeg: pattern.inclinationDeg,
      nodeLongitudeDeg: firstNodeDeg + (nodeSpreadDeg * plane) / planes,
      argumentOfLatitudeDeg: wrapAzimuth((360 * (slot * planes + phasing * plane)) / total),
    };
  });
}
