import { RADIANS_PER_DEGREE } from "../degrees.js";
import { interpolate } from "../interpolate.js";
import { ceilingOf } from "./ceiling.js";
import { angleOffAxisDeg, inAntennaFrame, type InFrame, symmetricPattern } from "./off-axis.js";
import type { PatternCut, PatternTable } from "./pattern-table.js";
import type { OffAxisGain, Pattern, Pointing } from "./pattern.js";

const cutDb = (cut: PatternCut, angleDeg: number): number =>
  Math.min(interpolate(cut.anglesDeg, cut.relativeGainsDb, angleDeg), 0);

/**
 * A pattern from measured cuts, linear in dB between their points. Off the two planes, both cuts are read at the
 * true off-axis angle and weighted by how far round the boresight the direction lies, which is exact for an
 * elliptical main lobe. Adding the two cuts instead would count a dish's discrimination twice.
 */
export function measuredPattern(table: PatternTable, gainDbi: number): Pattern {
  const { azimuthCut, elevationCut, beam, crossPolar } = table;
  const { azimuthDeg: squintDeg = 0, elevationDeg: tiltDeg = 0 } = beam ?? {};
  const { beamwidthDeg, isSymmetric, ceilingDb } = shapeOf(table);
  const common = {
    ceilingDbi: (offAxisDeg: number): number => gainDbi + ceilingDb(offAxisDeg),
    crossPolar: crossPolar && ((): Pattern => measuredPattern(crossPolar, gainDbi)),
  };
  if (isSymmetric)
    return Object.assign(
      symmetricPattern(gainDbi, beamwidthDeg, (φ) => gainDbi + cutDb(azimuthCut, φ)),
      common,
    );
  const gain: InFrame = (forward, right, up) => {
    const φ = angleOffAxisDeg(forward, right, up);
    const acrossDb = cutDb(azimuthCut, wrapped(squintDeg + (right < 0 ? -φ : φ)));
    const upDb = elevationCut
      ? cutDb(elevationCut, wrapped((up < 0 ? -φ : φ) + (φ > 90 ? -tiltDeg : tiltDeg)))
      : Math.max(cutDb(azimuthCut, φ), cutDb(azimuthCut, -φ));
    const offAxis = right * right + up * up;
    if (offAxis < 1e-24) return gainDbi + Math.max(acrossDb, upDb);
    const share = (up * up) / offAxis;
    return gainDbi + (1 - share) * acrossDb + share * upDb;
  };
  const added = (azimuthDeg: number, elevationDeg: number): number =>
    gainDbi + cutDb(azimuthCut, azimuthDeg) + cutDb(elevationCut ?? azimuthCut, elevationDeg);
  const whole = beam ? aboutBeam(beam, gain, added) : gain;
  return {
    maxGainDbi: gainDbi,
    beamwidthDeg,
    pointed: (boresight) => inAntennaFrame(boresight, whole),
    ...common,
  };
}

interface Shape {
  readonly beamwidthDeg: number;
  readonly isSymmetric: boolean;
  readonly ceilingDb: OffAxisGain;
}

// Thousands of stations may share one table.
const shapes = new WeakMap<PatternTable, Shape>();

function shapeOf(table: PatternTable): Shape {
  const known = shapes.get(table);
  if (known) return known;
  const { azimuthCut, elevationCut, beam } = table;
  const cuts = elevationCut ? [azimuthCut, elevationCut] : [azimuthCut];
  // A weighted mean of the cuts is never above the highest of them.
  const highestDb = ceilingOf(
    (φ) => Math.max(...cuts.flatMap((cut) => [cutDb(cut, φ), cutDb(cut, -φ)])),
    cuts.flatMap(({ anglesDeg }) => anglesDeg.map(Math.abs)),
  );
  // Of a direction's azimuth and elevation, one is at least half its angle off the boresight.
  const shiftDeg = beam && Math.abs(beam.azimuthDeg) + Math.abs(beam.elevationDeg);
  const shape: Shape = {
    beamwidthDeg: Math.min(...cuts.map(cutBeamwidthDeg)),
    isSymmetric: !elevationCut && !beam && isMirrored(azimuthCut),
    ceilingDb: shiftDeg === undefined ? highestDb : (φ) => highestDb(Math.max(φ / 2 - shiftDeg, 0)),
  };
  shapes.set(table, shape);
  return shape;
}

const wrapped = (deg: number): number => (deg > 180 ? deg - 360 : deg < -180 ? deg + 360 : deg);

/**
 * An electrical tilt lowers the beam on every azimuth, so the azimuth cut lies on a cone and not in a plane. Such an
 * antenna is an array, whose cuts may well add, so the higher of the two estimates is taken.
 */
function aboutBeam(
  beam: Pointing,
  gain: InFrame,
  added: (azimuthDeg: number, elevationDeg: number) => number,
): InFrame {
  const level = inAntennaFrame({ azimuthDeg: beam.azimuthDeg, elevationDeg: 0 }, gain);
  return (forward, right, up) => {
    const azimuthDeg = Math.atan2(right, forward) / RADIANS_PER_DEGREE;
    const elevationDeg = Math.atan2(up, Math.hypot(forward, right)) / RADIANS_PER_DEGREE;
    const aboveBeamDeg = Math.max(-90, Math.min(elevationDeg - beam.elevationDeg, 90));
    return Math.max(level(azimuthDeg, aboveBeamDeg), added(azimuthDeg, elevationDeg));
  };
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
