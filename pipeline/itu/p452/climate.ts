import { exp10, lg, power } from "./maths.js";

export const EARTH_RADIUS_KM = 6371;

/** aβ (6b) */
export const ANOMALOUS_RADIUS_KM = 3 * EARTH_RADIUS_KM;

/** ae (5, 6a) */
export function effectiveRadiusKm(deltaN: number): number {
  return (EARTH_RADIUS_KM * 157) / (157 - deltaN);
}

/** c: the Earth falls away by c·x² metres in x km. */
export const curvature = (radiusKm: number): number => 500 / radiusKm;

/** τ (3a): 0 for a path with no inland section, towards 1 for a long one. */
export function inlandFactor(longestInlandKm: number): number {
  return 1 - Math.exp(-4.12e-4 * power(longestInlandKm, 2.41));
}

/** P.452-18 §3.2.1: lg β0, with β0 in per cent. */
export function lgBeta0(latitudeDeg: number, longestLandKm: number, tau: number): number {
  const phi = Math.abs(latitudeDeg);
  const sum = exp10(-longestLandKm / (16 - 6.6 * tau)) + exp10(-5 * (0.496 + 0.354 * tau));
  const lgMu1 = Math.min(0, 0.2 * lg(sum)); // (3)
  return phi <= 70 ? 1.67 - 0.015 * phi + (0.065 + 0.0176 * phi) * lgMu1 : lg(4.17) + 1.3 * lgMu1; // (2, 4)
}
