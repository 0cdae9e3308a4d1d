import { checkRange } from "../domain.js";

/** A1 is coastal land, A2 other land, B cold sea and C warm sea. */
export type ClimateZone = "A1" | "A2" | "B" | "C";

/** dmax of a path within one zone. A mixed path takes the largest of the zones that it crosses. */
export const MAX_DISTANCE_KM: Readonly<Record<ClimateZone, number>> = { A1: 500, A2: 375, B: 900, C: 1200 };

/** The correction C2 grows up to this distance, and keeps its value from there on. */
export const FULL_CORRECTION_KM = 375;

/** ζr: the latitude that sets the incidence of ducting. */
export function reducedLatitudeDeg(latitudeDeg: number): number {
  checkRange("latitudeDeg", latitudeDeg, -90, 90);
  return Math.max(0, Math.abs(latitudeDeg) - 1.8);
}

/** βp: the share of time with anomalous clear-air propagation. */
export function anomalousPercent(latitudeDeg: number): number {
  const zetaR = reducedLatitudeDeg(latitudeDeg);
  return zetaR <= 70 ? 10 ** (1.67 - 0.015 * zetaR) : 4.17;
}

/** Radio Regulations Appendix 7, dmin: the models say nothing of shorter paths. */
export function minDistanceKm(frequencyGHz: number, latitudeDeg: number): number {
  checkRange("frequencyGHz", frequencyGHz, 0.79, 60);
  const upTo40Km = 100 + (anomalousPercent(latitudeDeg) - Math.min(frequencyGHz, 40)) / 2;
  const share = Math.min(Math.max((frequencyGHz - 40) / 14, 0), 1);
  return upTo40Km + (10 - upTo40Km) * share;
}
