import { ZONE } from "../ground.js";

/** Over land from each end to the coast, which lies half-way between a point on land and one at sea. */
export function coastDistancesKm(zones: Uint8Array, stepKm: number): [startKm: number, endKm: number] {
  const first = zones.indexOf(ZONE.B);
  if (first < 0) return [Infinity, Infinity];
  const fromEnd = zones.length - 1 - zones.lastIndexOf(ZONE.B);
  return [Math.max(first - 0.5, 0) * stepKm, Math.max(fromEnd - 0.5, 0) * stepKm];
}
