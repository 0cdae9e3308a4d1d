import { sinDeg } from "../degrees.js";
import { checkRange } from "../domain.js";
import { toDb, wavelengthM } from "../radio.js";

/** ITU-R SF.1008-1 Annex 1 §2.3.5.4.1: what a second antenna adds to the worst I/N. It adds nothing to the mean. */
export const DIVERSITY_PEAK_DB = toDb(2);

/**
 * §2.3.5.4.1: the factor on I/N, from 0 to 2, of two antennas one above the other whose signals are added in phase
 * for a level path.
 */
export function diversityFactor(spacingM: number, frequencyGHz: number, elevationDeg: number): number {
  checkRange("spacing (m)", spacingM, 0, Infinity);
  return 1 + Math.cos((2 * Math.PI * spacingM * sinDeg(elevationDeg)) / wavelengthM(frequencyGHz));
}
