import { RADIANS_PER_DEGREE } from "../degrees.js";
import { checkRange } from "../domain.js";
import { lg } from "../radio.js";
import { minDistanceKm } from "./distance-limits.js";
import { dryAirDbPerKm, waterVapourDbPerKm } from "./gases.js";
import type { CoordinationDistance } from "./mode1-distance.js";
import { rainCoefficients } from "./rain.js";

export interface Mode2Inputs {
  readonly frequencyGHz: number;
  readonly latitudeDeg: number;
  readonly rainRateMmH: number;
  readonly rainHeightKm: number;
  /** Gx. */
  readonly terrestrialGainDbi: number;
}

/** Outside this range of frequencies, Appendix 7 takes no account of rain scatter. */
export const mode2Applies = (frequencyGHz: number): boolean => frequencyGHz >= 1 && frequencyGHz <= 40.5;

/** Radio Regulations Appendix 7, propagation mode 2, Lr: the transmission loss by rain scatter from r km away. */
export function rainScatterLossDb(inputs: Mode2Inputs, r: number): number {
  const { frequencyGHz: f, rainRateMmH: R, rainHeightKm: hR, terrestrialGainDbi: Gx } = inputs;
  const { k, alpha } = rainCoefficients(f);
  checkRange("rainRateMmH", R, 0, 1000);
  checkRange("rainHeightKm", hR, 0, 10);
  checkRange("distanceKm", r, 1, 20_000);
  if (R === 0) return Infinity;
  const x = 3.5 * k * R ** (alpha - 0.08);
  const Rcv = (2.17 / x) * -Math.expm1((-x / 5) * Math.LN10);
  const gamma2 = 631 * k * R ** (alpha - 0.5) * 10 ** -((R + 1) ** 0.19);
  const Lar = 6.5 * Math.max(0, 6e-5 * (r - 50) ** 2 - hR);
  const Ab = f > 10 && Lar === 0 ? 0.005 * (f - 10) ** 1.7 * R ** 0.4 : 0;
  const gasKm = 0.7 * r + 32;
  const gasDb = dryAirDbPerKm(f) * Math.min(gasKm, 270) + waterVapourDbPerKm(f, 7.5) * Math.min(gasKm, 200);
  return 168 + 20 * lg(r) - 20 * lg(f) - 13.2 * lg(R) - Gx + Ab - 10 * lg(Rcv) + gamma2 + Lar + gasDb;
}

/** The radius of the rain-scatter circle: the first r = dmin + k km at which Lr suffices. Lr is not monotonic. */
export function mode2Radius(inputs: Mode2Inputs, requiredLossDb: number): CoordinationDistance {
  checkRange("requiredLossDb", requiredLossDb, -1000, 1000);
  const firstKm = minDistanceKm(inputs.frequencyGHz, inputs.latitudeDeg);
  const lastKm = Math.sqrt(17_000 * (inputs.rainHeightKm + 3));
  for (let k = 0; ; k++) {
    const distanceKm = Math.min(firstKm + k, lastKm);
    const suffices = rainScatterLossDb(inputs, distanceKm) >= requiredLossDb;
    if (suffices || distanceKm === lastKm) return { distanceKm, truncated: !suffices };
  }
}

/** How far along the beam's azimuth the centre of that circle lies: under the rain that the beam passes through. */
export function mode2OffsetKm(rainHeightKm: number, beamElevationDeg: number, radiusKm: number): number {
  checkRange("beamElevationDeg", beamElevationDeg, -90, 90);
  const slope = Math.tan(beamElevationDeg * RADIANS_PER_DEGREE);
  return Math.min(slope > 0 ? rainHeightKm / (2 * slope) : Infinity, radiusKm - 50);
}
