import { checkRange } from "../domain.js";

/** Appendix 7 Annex 3: how far the point under an inclined satellite is taken to stray from its nominal place. */
export function orbitBox(inclinationDeg: number): { latitudeDeg: number; longitudeDeg: number } {
  checkRange("inclinationDeg", inclinationDeg, 0, 90);
  return { latitudeDeg: inclinationDeg, longitudeDeg: (inclinationDeg / 15) ** 2 };
}
