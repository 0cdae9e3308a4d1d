import { exp } from "./exp-log.js";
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

// τ and μ1 are slow, and over land they recur on each ring of a map. A slot holds dtm, dlm, τ and lg μ1.
const SLOTS = 4096;
const remembered = new Float64Array(4 * SLOTS).fill(NaN);

/** P.452-18 §3.2.1: the path's zones, and β0. */
export function describeClimate(
  path: Draft<PathGeometry>,
  { zones, end }: { zones: ZoneRuns; end: number },
): void {
  const { longestLandKm: dtm, longestInlandKm: dlm } = zones;
  const slot = 4 * (end % SLOTS);
  if (remembered[slot] !== dtm || remembered[slot + 1] !== dlm) {
    remembered[slot] = dtm;
    remembered[slot + 1] = dlm;
    remembered[slot + 2] = 1 - exp(-4.12e-4 * power(dlm, 2.41)); // (3a)
    remembered[slot + 3] = lgMu1(dtm, remembered[slot + 2]);
  }
  path.longestLandKm = dtm;
  path.longestInlandKm = dlm;
  path.seaFraction = zones.seaFraction;
  path.txCoastKm = zones.txCoastKm;
  path.rxCoastKm = zones.rxCoastKm;
  path.inlandFactor = remembered[slot + 2];
  path.lgBeta0Percent = lgBeta0(path.latitudeDeg, remembered[slot + 3]);
  path.beta0Percent = exp10(path.lgBeta0Percent);
}

/** (3) */
export function lgMu1(longestLandKm: number, tau: number): number {
  return Math.min(0, 0.2 * lg(exp10(-longestLandKm / (16 - 6.6 * tau)) + exp10(-5 * (0.496 + 0.354 * tau))));
}

/** (2, 4), with β0 in per cent. */
export function lgBeta0(latitudeDeg: number, lgMu: number): number {
  const phi = Math.abs(latitudeDeg);
  return phi <= 70 ? 1.67 - 0.015 * phi + (0.065 + 0.0176 * phi) * lgMu : Math.log10(4.17) + 1.3 * lgMu;
}
