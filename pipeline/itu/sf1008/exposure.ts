import { atan2Deg, sinDeg } from "../degrees.js";
import { checkRange, DomainError } from "../domain.js";
import { geosynchronousLookAngles, horizonCrossing } from "./geometry.js";

export interface ExposureCase {
  /** The receivers'; north and south are alike. */
  readonly latitudeDeg: number;
  /** αm, of every satellite. */
  readonly inclinationDeg: number;
  /** S; 3° by default. */
  readonly spacingDeg?: number;
  /** In the circuit; 50 by default. */
  readonly hops?: number;
  /** The time for which fading takes an exposed hop out; 0.5 % by default. */
  readonly fadePercent?: number;
}

export interface Exposure {
  /** λS. */
  readonly longitudeSpanDeg: number;
  /** ZS. */
  readonly azimuthSpanDeg: number;
  /** δ: degrees of elevation for each degree of declination. */
  readonly elevationPerDeclination: number;
  /** NS. */
  readonly interferers: number;
  /** 100 PI. */
  readonly exposedHopsPercent: number;
  /** 100 fI. */
  readonly exposedTimePercent: number;
  /** 100 Pu. */
  readonly hopUnavailabilityPercent: number;
  /** 100 Pnu. */
  readonly circuitUnavailabilityPercent: number;
  /** 100 n0: the receivers exposed with no inclination. */
  readonly stationaryExposedPercent: number;
  /** 100 nαm: the further receivers for each degree of inclination. */
  readonly exposedPercentPerDegree: number;
}

/** Nearer the equator δ vanishes; nearer the poles the orbit no longer crosses the horizon. */
export const EXPOSURE_LATITUDES_DEG = [1, 80] as const;

/** ITU-R SF.1008-1 Annex 1 §2.3.2: main-beam exposure of a fixed network to a full orbit of inclined satellites. */
export function mainBeamExposure(given: ExposureCase): Exposure {
  const { inclinationDeg: αm, spacingDeg: S = 3, hops = 50, fadePercent = 0.5 } = given;
  const latitudeDeg = Math.abs(given.latitudeDeg);
  checkRange("latitude, north or south (°)", latitudeDeg, ...EXPOSURE_LATITUDES_DEG);
  checkRange("inclination (°)", αm, 0.01, 90);
  checkRange("spacing (°)", S, 0.01, 360);
  checkRange("hops", hops, 1, Infinity);
  checkRange("fading time (%)", fadePercent, 0, 100);
  const [north, level, south] = [αm, 0, -αm].map((declination) => horizonCrossing(latitudeDeg, declination));
  const λS = north.longitudeOffsetDeg - south.longitudeOffsetDeg;
  const { longitudeOffsetDeg } = level;
  const δ = geosynchronousLookAngles({ latitudeDeg, longitudeOffsetDeg, declinationDeg: 1 }).elevationDeg;
  const NS = λS / S; // (1)
  const PI = Math.min(NS / 90, 1); // (2)
  // A satellite that never leaves the beam's 1° is in it all the time, and no more.
  const fI = Math.min(1 / (2 * δ * αm), 1); // (3)
  const Pu = (fadePercent / 100) * fI; // (4)
  const n0 = 1 / (180 * S * sinDeg(crossingAngleDeg(latitudeDeg, longitudeOffsetDeg))); // (7)
  return {
    longitudeSpanDeg: λS,
    azimuthSpanDeg: south.azimuthDeg - north.azimuthDeg,
    elevationPerDeclination: δ,
    interferers: NS,
    exposedHopsPercent: 100 * PI,
    exposedTimePercent: 100 * fI,
    hopUnavailabilityPercent: 100 * Pu,
    circuitUnavailabilityPercent: 100 * Math.min(hops * PI * Pu, 1), // (5), (6)
    stationaryExposedPercent: 100 * Math.min(n0, 1),
    exposedPercentPerDegree: (100 * λS) / (180 * S * αm), // (8)
  };
}

/** ε, at which the geostationary orbit meets the horizon. */
export function crossingAngleDeg(latitudeDeg: number, crossingOffsetDeg: number): number {
  const [above, below] = [-0.001, 0.001].map((step) =>
    geosynchronousLookAngles({
      latitudeDeg,
      longitudeOffsetDeg: crossingOffsetDeg + step,
      declinationDeg: 0,
    }),
  );
  return atan2Deg(above.elevationDeg - below.elevationDeg, above.azimuthDeg - below.azimuthDeg);
}

/** §2.3.4.2, equation (9): the probability density, per degree, of finding the satellite at a declination. */
export function declinationDensity(inclinationDeg: number, declinationDeg: number): number {
  if (!(Math.abs(declinationDeg) < inclinationDeg)) {
    throw new DomainError(`declination is ${declinationDeg}°; expected strictly within ±${inclinationDeg}°`);
  }
  return 1 / (Math.PI * Math.sqrt(inclinationDeg ** 2 - declinationDeg ** 2));
}
