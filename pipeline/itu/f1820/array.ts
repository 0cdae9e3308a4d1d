import { s672Pattern } from "../antennas/s672.js";
import { cosDeg, RADIANS_PER_DEGREE, sinDeg } from "../degrees.js";
import { checkRange } from "../domain.js";
import { fromDb } from "../radio.js";

/** The antennas of F.1820 Annex 1 §2.4: S.672 beams one beamwidth apart on a hexagonal grid. */
export interface BeamArray {
  /** Of each beam, other than the one that points at the victim. */
  readonly gainDbi: number;
  /** The outermost beams' angle from the nadir. */
  readonly rimDeg: number;
  /** Cells in the frequency plan: 1, 3, 4, 7, 9, 12… */
  readonly reuse: number;
  readonly nearSideLobeDb?: number;
}

/** Figure 2: all the beams, on every channel. */
export function beamCount(array: BeamArray): number {
  return 1 + offAxisAngles({ ...array, reuse: 1 }, 0).length;
}

/**
 * The other co-channel beams' gains towards a victim, summed as a ratio, where one beam points straight at it.
 * A victim beyond the rim sees the array as one on the rim does.
 */
export function sideLobeSum(array: BeamArray, victimOffNadirDeg: number): number {
  const { offAxisGainDbi } = s672Pattern(array);
  const angles = offAxisAngles(array, Math.min(victimOffNadirDeg, array.rimDeg));
  return angles.reduce((sum, angleDeg) => sum + fromDb(offAxisGainDbi(angleDeg)), 0);
}

/** Figure 3: all co-channel beams' gains towards the victim, over the gain of the one that points at it. */
export function arrayFactor(
  array: BeamArray,
  victimOffNadirDeg = array.rimDeg,
  pointedGainDbi = array.gainDbi,
): number {
  return 1 + sideLobeSum(array, victimOffNadirDeg) / fromDb(pointedGainDbi);
}

/**
 * No hexagonal grid fits a sphere. This one is flat on an equal-area map centred on the victim's beam: the near
 * beams, whose side lobes matter, are true in spacing, and the far ones, which give 0 dBi or the back lobe, are true in number.
 */
function offAxisAngles(array: BeamArray, centreOffNadirDeg: number): number[] {
  checkRange("gain of an array's beam (dBi)", array.gainDbi, 10, 55);
  checkRange("rim of the array (°)", array.rimDeg, 0, 90);
  checkRange("frequency reuse", array.reuse, 1, 100);
  const spacing = s672Pattern(array).beamwidthDeg * RADIANS_PER_DEGREE * Math.sqrt(array.reuse);
  const rowSpacing = (spacing * Math.sqrt(3)) / 2;
  const [sinCentre, cosCentre] = [sinDeg(centreOffNadirDeg), cosDeg(centreOffNadirDeg)];
  const cosRim = cosDeg(array.rimDeg);
  const most = Math.ceil(2 / rowSpacing);
  const angles: number[] = [];
  for (let row = -most; row <= most; row++) {
    for (let column = -most; column <= most; column++) {
      // y runs towards the nadir.
      const y = row * rowSpacing;
      const ρ = Math.hypot((column + (row & 1) / 2) * spacing, y);
      if (ρ === 0 || ρ >= 2) continue;
      const ψ = 2 * Math.asin(ρ / 2);
      if (Math.cos(ψ) * cosCentre + (Math.sin(ψ) * sinCentre * y) / ρ >= cosRim)
        angles.push(ψ / RADIANS_PER_DEGREE);
    }
  }
  return angles;
}
