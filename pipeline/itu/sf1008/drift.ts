import { checkRange } from "../domain.js";

// Considering a).
const GREATEST_INCLINATION_DEG = 15;
const FASTEST_DRIFT_DEG_A_YEAR = 0.9;

/** Recommends 2: above this inclination, the agreement of the affected administrations is sought. */
export const AGREEMENT_INCLINATION_DEG = 5;
/** Recommends 2.1: a station is affected that newly sees the satellite under this elevation. */
export const AGREEMENT_ELEVATION_DEG = 5;

/** ITU-R SF.1008-1 recommends 1: the least inclination at launch for so many years without north–south station-keeping. */
export function leastPreInclinationDeg(years: number): number {
  checkRange("years without station-keeping", years, 0, Infinity);
  return Math.max(Math.min(years - 5, 5), 0);
}

/**
 * The inclination of a satellite launched as in Note 3, so that it first falls to zero and then grows.
 * The orbit's pole circles at a steady rate on a circle through the Earth's, so the inclination is a chord of that
 * circle: the one curve that starts at 0.9° a year and peaks at 15°.
 */
export function driftedInclinationDeg(preInclinationDeg: number, years: number): number {
  return GREATEST_INCLINATION_DEG * Math.abs(Math.sin(driftPhase(preInclinationDeg, years)));
}

/** The greatest that `driftedInclinationDeg` is at any time within so many years. */
export function reachedInclinationDeg(preInclinationDeg: number, years: number): number {
  if (driftPhase(preInclinationDeg, years) >= Math.PI / 2) return GREATEST_INCLINATION_DEG;
  return Math.max(preInclinationDeg, driftedInclinationDeg(preInclinationDeg, years));
}

function driftPhase(preInclinationDeg: number, years: number): number {
  checkRange("pre-inclination (°)", preInclinationDeg, 0, GREATEST_INCLINATION_DEG);
  checkRange("years", years, 0, Infinity);
  const start = -Math.asin(preInclinationDeg / GREATEST_INCLINATION_DEG);
  return start + (years * FASTEST_DRIFT_DEG_A_YEAR) / GREATEST_INCLINATION_DEG;
}
