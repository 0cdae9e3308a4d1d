import { exp } from "./exp-log.js";
import { lg } from "./maths.js";

/** P.452-18 §4.2.1 (16): ν for λ = 1 m of an edge this far above the ray, `atKm` along the path. */
export function knifeEdgeNu(aboveRayM: number, atKm: number, distanceKm: number): number {
  return aboveRayM * Math.sqrt((0.002 * distanceKm) / (atKm * (distanceKm - atKm)));
}

/**
 * ν for λ = 1 m where the two horizon rays cross, from their slopes above the direct ray: Stim − Str and Srim + Str.
 * This is (19) put into (20), which leaves no division, and so no 0/0 at grazing incidence.
 */
export function bullingtonNu(txExcess: number, rxExcess: number, distanceKm: number): number {
  return Math.sqrt(0.002 * distanceKm * Math.max(0, txExcess * rxExcess));
}

export function bullingtonLossDb(nu: number, distanceKm: number): number {
  if (nu <= -0.78) return 0;
  const v = nu - 0.1;
  const J = 6.9 + 20 * lg(Math.sqrt(v * v + 1) + v); // (13)
  return J + (1 - exp(-J / 6)) * (10 + 0.02 * distanceKm); // (22)
}
