import { RADIANS_PER_DEGREE } from "../../../../geo/position.js";

/**
 * From one sample to the next a satellite moves by no more than this share of the beamwidth, or of its angle off
 * the beam where that is larger. The gain then changes by under 0.4 dB within the 3 dB beam and in the side lobes.
 */
const SHARE = 1 / 32;

/** And never by more than this, however wide the beam. */
const LONGEST_MOVE_RAD = 2 * RADIANS_PER_DEGREE;

/** The samples needed in a step during which a satellite moves by `moveRad`. `offRad` is at the middle of it. */
export function samplesNeeded(moveRad: number, offRad: number, beamwidthRad: number): number {
  return moveRad / Math.min(SHARE * Math.max(beamwidthRad, offRad - moveRad / 2), LONGEST_MOVE_RAD);
}

/** The value of 1 − cos(off-axis angle) beyond which one sample is enough. */
export function reachVersine(moveRad: number, beamwidthRad: number): number {
  if (moveRad > LONGEST_MOVE_RAD) return Infinity;
  const reachRad = moveRad * (1 / SHARE + 0.5);
  return moveRad > SHARE * beamwidthRad ? (reachRad * reachRad) / 2 : -1;
}
