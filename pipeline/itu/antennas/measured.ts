import { interpolate } from "../interpolate.js";
import { angleOffAxisDeg, inAntennaFrame, type InFrame, symmetricPattern } from "./off-axis.js";
import type { PatternCut, PatternTable } from "./pattern-table.js";
import type { Pattern } from "./pattern.js";

const cutDb = (cut: PatternCut, angleDeg: number): number =>
  Math.min(interpolate(cut.anglesDeg, cut.relativeGainsDb, angleDeg), 0);

/**
 * A pattern from measured cuts, linear in dB between their points. Off the two planes, both cuts are read at the
 * true off-axis angle and weighted by how far round the boresight the direction lies, which is exact for an
 * elliptical main lobe. Adding the two cuts instead would count a dish's discrimination twice.
 */
export function measuredPattern(table: PatternTable, gainDbi: number): Pattern {
  const { azimuthCut, elevationCut } = table;
  const beamwidthDeg = Math.min(cutBeamwidthDeg(azimuthCut), cutBeamwidthDeg(elevationCut ?? azimuthCut));
  if (!elevationCut && isMirrored(azimuthCut)) {
    return symmetricPattern(gainDbi, beamwidthDeg, (offAxisDeg) => gainDbi + cutDb(azimuthCut, offAxisDeg));
  }
  const gain: InFrame = (forward, right, up) => {
    const φ = angleOffAxisDeg(forward, right, up);
    const acrossDb = cutDb(azimuthCut, right < 0 ? -φ : φ);
    const upDb = elevationCut
      ? cutDb(elevationCut, up < 0 ? -φ : φ)
      : Math.max(cutDb(azimuthCut, φ), cutDb(azimuthCut, -φ));
    const offAxis = right * right + up * up;
    if (offAxis < 1e-24) return gainDbi + Math.max(acrossDb, upDb);
    const share = (up * up) / offAxis;
    return gainDbi + (1 - share) * acrossDb + share * upDb;
  };
  return { maxGainDbi: gainDbi, beamwidthDeg, pointed: (boresight) => inAntennaFrame(boresight, gain) };
}

function isMirrored(cut: PatternCut): boolean {
  return cut.anglesDeg.every((angleDeg) => cutDb(cut, angleDeg) === cutDb(cut, -angleDeg));
}

/** Around the cut's peak, which a tilted beam has off 0°. */
function cutBeamwidthDeg({ anglesDeg, relativeGainsDb: gains }: PatternCut): number {
  const peak = gains.reduce((best, gain, i) => {
    const nearer = gain === gains[best] && Math.abs(anglesDeg[i]) < Math.abs(anglesDeg[best]);
    return gain > gains[best] || nearer ? i : best;
  }, 0);
  const halfPowerDb = gains[peak] - 3;
  const edgeDeg = (step: 1 | -1): number => {
    for (let i = peak + step; i >= 0 && i < gains.length; i += step) {
      if (gains[i] > halfPowerDb) continue;
      return interpolate([gains[i], gains[i - step]], [anglesDeg[i], anglesDeg[i - step]], halfPowerDb);
    }
    return 180 * step;
  };
  return edgeDeg(1) - edgeDeg(-1);
}
