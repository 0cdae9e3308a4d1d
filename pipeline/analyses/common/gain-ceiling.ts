import type { Station } from "../../ingest/stations/station.js";
import type { Antenna } from "./antenna.js";

const FIRST_DEG = 0.01;
const RATIO = 1.02;
const cellOf = (offAxisDeg: number): number =>
  offAxisDeg < FIRST_DEG ? 0 : 1 + Math.floor(Math.log(offAxisDeg / FIRST_DEG) / Math.log(RATIO));
const STARTS_DEG = Array.from({ length: cellOf(180) + 1 }, (_, i) =>
  i === 0 ? 0 : FIRST_DEG * RATIO ** (i - 1),
);

/** A reference pattern may step up between two samples, and then falls by at most 25 lg 1.02 before the next. */
export const PATTERN_STEP_DB = 0.25;

/**
 * The highest gain at an angle off the boresight or any greater one, short by at most `PATTERN_STEP_DB`.
 * A pattern that is not the same all round its boresight gets its maximum.
 */
export function gainCeiling(
  { patternTable }: Station,
  antenna: Antenna,
): (leastOffAxisDeg: number) => number {
  const { offAxisGainDbi, maxGainDbi } = antenna;
  if (!offAxisGainDbi) return () => maxGainDbi;
  const ceilings = Float64Array.from(STARTS_DEG, offAxisGainDbi);
  // A measured pattern peaks at its own points.
  for (const angleDeg of [180, ...(patternTable?.azimuthCut.anglesDeg ?? [])].map(Math.abs)) {
    ceilings[cellOf(angleDeg)] = Math.max(ceilings[cellOf(angleDeg)], offAxisGainDbi(angleDeg));
  }
  for (let i = ceilings.length - 2; i >= 0; i--) ceilings[i] = Math.max(ceilings[i], ceilings[i + 1]);
  return (leastOffAxisDeg) => ceilings[cellOf(leastOffAxisDeg)];
}
