import type { SymmetricPattern } from "./pattern.js";

/** The same gain in every direction. */
export function isotropicPattern(gainDbi = 0): SymmetricPattern {
  const gain = (): number => gainDbi;
  return { maxGainDbi: gainDbi, beamwidthDeg: 360, offAxisGainDbi: gain, pointed: () => gain };
}
