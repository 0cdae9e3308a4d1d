import { checkRange } from "../domain.js";
import { checkGain, type Dish, dishBeamwidthDeg } from "./dish.js";
import { symmetricPattern } from "./off-axis.js";
import type { SymmetricPattern } from "./pattern.js";

export interface CircularBeam extends Dish {
  /** Between the 3 dB points; by default that of a dish of this gain. */
  readonly beamwidthDeg?: number;
  /** LN, relative to the peak: −20 dB (the default) or −25 dB. */
  readonly nearSideLobeDb?: number;
}

/**
 * ITU-R S.672-4 recommends 1, for a circular beam from a satellite or a platform. The gain never rises with the angle,
 * but for one step at 90°, to the back lobe.
 */
export function s672Pattern(beam: CircularBeam): SymmetricPattern {
  const { gainDbi, beamwidthDeg = dishBeamwidthDeg(beam), nearSideLobeDb = -20 } = beam;
  checkGain(gainDbi);
  checkRange("beamwidth (°)", beamwidthDeg, Number.MIN_VALUE, 360);
  checkRange("near side-lobe level (dB)", nearSideLobeDb, -25, -20);
  const floorDbi = Math.min(0, gainDbi);
  const nearDbi = gainDbi + nearSideLobeDb;
  const backDbi = Math.min(Math.max(15 + nearSideLobeDb + 0.25 * gainDbi, 0), gainDbi); // LB
  return symmetricPattern(gainDbi, beamwidthDeg, (offAxisDeg) => {
    const y = (2 * offAxisDeg) / beamwidthDeg;
    const isBehind = offAxisDeg > 90;
    // A beam so wide that its main lobe passes 90° keeps that lobe whole.
    if (y <= 2.58) return Math.max(gainDbi - 3 * y * y, isBehind ? backDbi : floorDbi);
    if (isBehind) return backDbi;
    return Math.max(y <= 6.32 ? nearDbi : nearDbi - 25 * Math.log10(y / 6.32), floorDbi);
  });
}
