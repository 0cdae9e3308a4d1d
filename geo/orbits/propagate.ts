import type { Gap } from "../gap.js";
import { RADIANS_PER_DEGREE } from "../position.js";
import { circularRateRadS, circularState } from "./circular.js";
import { EARTH_GM_KM3_S2, EQUATORIAL_RADIUS_KM } from "./earth-fixed.js";
import { DAY_MS, type Satellite, type State } from "./satellite.js";
import { sgp4Propagator } from "./sgp4.js";

/** The Earth-fixed state at a time, never NaN; or a gap that names the satellite and says why there is none. */
export type Propagator = (timeMs: number) => State | Gap;

/** Make it once for each satellite: setting SGP4 up costs several evaluations. */
export function propagator(satellite: Satellite): Propagator {
  if (satellite.kind === "sgp4") return sgp4Propagator(satellite);
  return (timeMs) => circularState(satellite, timeMs);
}

export function periodS(satellite: Satellite): number {
  if (satellite.kind === "sgp4") return DAY_MS / 1000 / satellite.meanMotionRevPerDay;
  return (2 * Math.PI) / circularRateRadS(satellite.radiusKm);
}

const eccentricityOf = (satellite: Satellite): number =>
  satellite.kind === "sgp4" ? satellite.eccentricity : 0;

const semiMajorKm = (satellite: Satellite): number =>
  Math.cbrt(EARTH_GM_KM3_S2 * (periodS(satellite) / (2 * Math.PI)) ** 2);

export function apogeeAltitudeKm(satellite: Satellite): number {
  return semiMajorKm(satellite) * (1 + eccentricityOf(satellite)) - EQUATORIAL_RADIUS_KM;
}

/** About how fast a satellite crosses the zenith at its perigee, leaving aside the Earth's rotation. */
export function fastestOverheadDegS(satellite: Satellite): number {
  const eccentricity = eccentricityOf(satellite);
  const perigeeKm = semiMajorKm(satellite) * (1 - eccentricity);
  const speedKmS = Math.sqrt((EARTH_GM_KM3_S2 * (1 + eccentricity)) / perigeeKm);
  return speedKmS / Math.max(perigeeKm - EQUATORIAL_RADIUS_KM, 1) / RADIANS_PER_DEGREE;
}
