import type { Carrier } from "./carrier.js";
import { lg } from "./maths.js";

/** P.452-18 §4.1 (8), without the gases. */
export function freeSpaceDb(carrier: Carrier, slantKm: number): number {
  return 92.4 + 20 * carrier.lgFrequency + 20 * lg(slantKm);
}

/** (10): Es is this many dB for each decade of the time percentage under 50. */
export function focusingDbPerDecade(horizonsKm: number): number {
  return 2.6 * (1 - Math.exp(-0.1 * horizonsKm));
}
