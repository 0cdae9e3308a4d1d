import { acosDeg, asinDeg, atan2Deg, cosDeg, sinDeg } from "../degrees.js";
import { checkRange } from "../domain.js";

/** The orbit's radius over the Earth's. */
const K = 6.62;

export interface SatelliteView {
  /** The station's. */
  readonly latitudeDeg: number;
  /** The satellite's longitude less the station's. */
  readonly longitudeOffsetDeg: number;
  /** The latitude of the sub-satellite point. */
  readonly declinationDeg: number;
}

/** ITU-R SF.1008-1 Annex 1 §3.2.1: where a geosynchronous satellite stands, on a sphere and without refraction. */
export function geosynchronousLookAngles(view: SatelliteView): { elevationDeg: number; azimuthDeg: number } {
  const { latitudeDeg: ζ, longitudeOffsetDeg: δ, declinationDeg: i } = view;
  checkRange("latitude (°)", ζ, -90, 90);
  checkRange("declination (°)", i, -90, 90);
  checkRange("longitude offset (°)", δ, -360, 360);
  const A = cosDeg(i) * cosDeg(ζ) * cosDeg(δ) + sinDeg(i) * sinDeg(ζ); // (12)
  const B = Math.sqrt(1 + K * K - 2 * K * A); // (13)
  // In place of (11), which holds in one quadrant only.
  const azimuthDeg = atan2Deg(
    cosDeg(i) * sinDeg(δ),
    cosDeg(ζ) * sinDeg(i) - sinDeg(ζ) * cosDeg(i) * cosDeg(δ),
  );
  return { elevationDeg: asinDeg((K * A - 1) / B), azimuthDeg: (azimuthDeg + 360) % 360 }; // (10)
}

/** The angle at the Earth's centre from the sub-satellite point to where the satellite has this elevation. */
export function coverageRadiusDeg(elevationDeg: number): number {
  checkRange("elevation (°)", elevationDeg, -90, 90);
  return acosDeg(cosDeg(elevationDeg) / K) - elevationDeg;
}

/**
 * Where, east of a station, the satellites at one declination cross its horizon, or another elevation. Where they never do, the point
 * of the meridian at which they come nearest to it.
 */
export function horizonCrossing(
  latitudeDeg: number,
  declinationDeg: number,
  elevationDeg = 0,
): { longitudeOffsetDeg: number; azimuthDeg: number } {
  checkRange("latitude (°)", latitudeDeg, -90, 90);
  const γ = coverageRadiusDeg(elevationDeg);
  const [sinLat, cosLat, sinDec] = [sinDeg(latitudeDeg), cosDeg(latitudeDeg), sinDeg(declinationDeg)];
  return {
    longitudeOffsetDeg: acosDeg((cosDeg(γ) - sinDec * sinLat) / (cosDeg(declinationDeg) * cosLat)),
    azimuthDeg: acosDeg((sinDec - sinLat * cosDeg(γ)) / (cosLat * sinDeg(γ))),
  };
}
