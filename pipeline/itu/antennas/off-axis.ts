import { RADIANS_PER_DEGREE } from "../degrees.js";
import type { OffAxisGain, Pointing, SymmetricPattern } from "./pattern.js";

/** A function of a unit vector in the antenna's own frame: along the boresight, to its right, and above it. */
export type InFrame = (forward: number, right: number, up: number) => number;

/** The same function, of azimuth and elevation. */
export function inAntennaFrame(
  boresight: Pointing,
  of: InFrame,
): (azimuthDeg: number, elevationDeg: number) => number {
  const sinTilt = Math.sin(boresight.elevationDeg * RADIANS_PER_DEGREE);
  const cosTilt = Math.cos(boresight.elevationDeg * RADIANS_PER_DEGREE);
  const boresightDeg = boresight.azimuthDeg;
  return (azimuthDeg, elevationDeg) => {
    const turn = (azimuthDeg - boresightDeg) * RADIANS_PER_DEGREE;
    const level = Math.cos(elevationDeg * RADIANS_PER_DEGREE);
    const rise = Math.sin(elevationDeg * RADIANS_PER_DEGREE);
    const ahead = level * Math.cos(turn);
    return of(ahead * cosTilt + rise * sinTilt, level * Math.sin(turn), rise * cosTilt - ahead * sinTilt);
  };
}

/** Unlike an arc cosine, this keeps its precision inside a narrow beam. */
export const angleOffAxisDeg: InFrame = (forward, right, up) =>
  Math.atan2(Math.sqrt(right * right + up * up), forward) / RADIANS_PER_DEGREE;

/** The true angle between the boresight and a direction, 0° to 180°. */
export function offAxisAngleDeg(boresight: Pointing, direction: Pointing): number {
  return inAntennaFrame(boresight, angleOffAxisDeg)(direction.azimuthDeg, direction.elevationDeg);
}

export function symmetricPattern(
  maxGainDbi: number,
  beamwidthDeg: number,
  gain: OffAxisGain,
): SymmetricPattern {
  return {
    maxGainDbi,
    beamwidthDeg: Math.min(beamwidthDeg, 360),
    offAxisGainDbi: gain,
    pointed: (boresight) =>
      inAntennaFrame(boresight, (forward, right, up) => gain(angleOffAxisDeg(forward, right, up))),
  };
}
