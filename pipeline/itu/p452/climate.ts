import { exp10, lg, power } from "./maths.js";
import type { Draft, PathGeometry } from "./types.js";
import type { ZoneRuns } from "./zone-runs.js";

export const EARTH_RADIUS_KM = 6371;

/** aβ (6b) */
export const ANOMALOUS_RADIUS_KM = 3 * EARTH_RADIUS_KM;

/** ae (5, 6a) */
export function effectiveRadiusKm(deltaN: number): number {
  return (EARTH_RADIUS_KM * 157) / (157 - deltaN);
}

/** c: the Earth falls away by c·x² metres in x km. */
export const curvature = (radiusKm: number): number => 500 / radiusKm;

/** P.452-18 §3.2.1: the path's zones, and β0. */
export function describeClimate(path: Draft<PathGeometry>, zones: ZoneRuns): void {
  path.longestLandKm = zones.longestLandKm;
  path.longestInlandKm = zones.longestInlandKm;
  path.seaFraction = zones.seaFraction;
  path.txCoastKm = zones.txCoastKm;
  path.rxCoastKm = zones.rxCoastKm;
  path.inlandFactor = 1 - Math.exp(-4.12e-4 * power(zones.longestInlandKm, 2.41)); // (3a)
  path.lgBeta0Percent = lgBeta0(path);
  path.beta0Percent = exp10(path.lgBeta0Percent);
}

export function lgBeta0(path: Pick<PathGeometry, "latitudeDeg" | "longestLandKm" | "inlandFactor">): number {
  const phi = Math.abs(path.latitudeDeg);
  const tau = path.inlandFactor;
  const sum = exp10(-path.longestLandKm / (16 - 6.6 * tau)) + exp10(-5 * (0.496 + 0.354 * tau));
  const lgMu1 = Math.min(0, 0.2 * lg(sum)); // (3)
  return phi <= 70 ? 1.67 - 0.015 * phi + (0.065 + 0.0176 * phi) * lgMu1 : lg(4.17) + 1.3 * lgMu1; // (2, 4)
}
