import type { Station } from "../../../ingest/stations/station.js";
import type { Pattern, PatternTable } from "../../../itu/antennas/index.js";
import { asinDeg, cosDeg, sinDeg } from "../../../itu/degrees.js";
import type { Antenna } from "./antenna.js";

const FIRST_DEG = 0.01;
const RATIO = 1.02;
const cellOf = (offAxisDeg: number): number =>
  offAxisDeg < FIRST_DEG ? 0 : 1 + Math.floor(Math.log(offAxisDeg / FIRST_DEG) / Math.log(RATIO));
const STARTS_DEG = Array.from({ length: cellOf(180) + 1 }, (_, i) =>
  i === 0 ? 0 : FIRST_DEG * RATIO ** (i - 1),
);

// A register has many antennas of few kinds.
const builtIn = new Map<string, Float64Array>();
const measured = new WeakMap<PatternTable, Map<string, Float64Array>>();
const MOST_KNOWN = 4096;

/** A reference pattern may step up between two samples, and then falls by at most 25 lg 1.02 before the next. */
export const PATTERN_STEP_DB = 0.25;

/**
 * The highest gain at an angle off the boresight or any greater one, short by at most `PATTERN_STEP_DB`.
 * A sector or an omnidirectional reference pattern gets its maximum.
 */
export function gainCeiling(station: Station, antenna: Antenna): (leastOffAxisDeg: number) => number {
  const { offAxisGainDbi, ceilingDbi = offAxisGainDbi, maxGainDbi, patternName, boresight } = antenna;
  if (!ceilingDbi || !boresight) return () => maxGainDbi;
  const { patternTable, frequencyMHz, diameterM, beamwidthDeg, polarization } = station;
  const known = patternTable ? (measured.get(patternTable) ?? new Map<string, Float64Array>()) : builtIn;
  if (patternTable) measured.set(patternTable, known);
  const size = patternTable ? "" : `${frequencyMHz} ${diameterM} ${beamwidthDeg} ${polarization}`;
  const kind = `${patternName} ${maxGainDbi} ${size}`;
  const ceilings = known.get(kind) ?? tabulate(ceilingDbi);
  if (known.size >= MOST_KNOWN) known.clear();
  known.set(kind, ceilings);
  return (offAxisDeg) => ceilings[cellOf(offAxisDeg)];
}

/** As `gainCeiling`, for a reference pattern that belongs to no station of the register. */
export function offAxisCeiling({
  offAxisGainDbi,
  ceilingDbi = offAxisGainDbi,
  maxGainDbi,
}: Pattern): (leastOffAxisDeg: number) => number {
  const ceilings = tabulate(ceilingDbi ?? (() => maxGainDbi));
  return (offAxisDeg) => ceilings[cellOf(offAxisDeg)];
}

function tabulate(gainDbi: (offAxisDeg: number) => number): Float64Array {
  const ceilings = new Float64Array(STARTS_DEG.map((angleDeg) => gainDbi(angleDeg)));
  ceilings[cellOf(180)] = Math.max(ceilings[cellOf(180)], gainDbi(180));
  for (let i = ceilings.length - 2; i >= 0; i--) ceilings[i] = Math.max(ceilings[i], ceilings[i + 1]);
  return ceilings;
}

/** The azimuth may be out by `errorDeg`. */
export type AzimuthCeiling = (azimuthDeg: number, errorDeg?: number) => number;

/** The highest gain on an azimuth at any elevation, since the terrain decides the take-off angle. */
export function azimuthCeiling({ station, antenna }: { station: Station; antenna: Antenna }): AzimuthCeiling {
  const { boresight, maxGainDbi } = antenna;
  if (!boresight) return () => maxGainDbi;
  const ceiling = gainCeiling(station, antenna);
  const level = cosDeg(boresight.elevationDeg);
  return (azimuthDeg, errorDeg = 0) =>
    Math.min(
      ceiling(leastOffAxisDeg(level, azimuthDeg - boresight.azimuthDeg) - errorDeg) + PATTERN_STEP_DB,
      maxGainDbi,
    );
}

/** From a beam, with this cosine of its elevation, to the nearest direction on another azimuth. Behind it, that is straight up or down. */
export const leastOffAxisDeg = (level: number, turnDeg: number): number =>
  asinDeg(level * (cosDeg(turnDeg) > 0 ? Math.abs(sinDeg(turnDeg)) : 1));
