import type { Station } from "../../../ingest/stations/station.js";
import type { Pattern } from "../../../itu/antennas/index.js";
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
const known = new Map<string, Float64Array>();
const MOST_KNOWN = 4096;

/** A reference pattern may step up between two samples, and then falls by at most 25 lg 1.02 before the next. */
export const PATTERN_STEP_DB = 0.25;

/**
 * The highest gain at an angle off the boresight or any greater one, short by at most `PATTERN_STEP_DB`.
 * A pattern that is not the same all round its boresight gets its maximum.
 */
export function gainCeiling(station: Station, antenna: Antenna): (leastOffAxisDeg: number) => number {
  const { offAxisGainDbi, maxGainDbi, patternName, boresight } = antenna;
  if (!offAxisGainDbi || !boresight) return () => maxGainDbi;
  const { patternTable, frequencyMHz, diameterM, beamwidthDeg } = station;
  const kind = patternTable
    ? undefined
    : `${patternName} ${maxGainDbi} ${frequencyMHz} ${diameterM} ${beamwidthDeg}`;
  const ceilings =
    (kind && known.get(kind)) || tabulate(offAxisGainDbi, patternTable?.azimuthCut.anglesDeg ?? []);
  if (known.size >= MOST_KNOWN) known.clear();
  if (kind) known.set(kind, ceilings);
  return (offAxisDeg) => ceilings[cellOf(offAxisDeg)];
}

/** As `gainCeiling`, for a reference pattern that belongs to no station of the register. */
export function offAxisCeiling({ offAxisGainDbi, maxGainDbi }: Pattern): (leastOffAxisDeg: number) => number {
  const ceilings = tabulate(offAxisGainDbi ?? (() => maxGainDbi), []);
  return (offAxisDeg) => ceilings[cellOf(offAxisDeg)];
}

/** A measured pattern peaks at its own points, so those are sampled too. */
function tabulate(gainDbi: (offAxisDeg: number) => number, ownAnglesDeg: readonly number[]): Float64Array {
  const ceilings = new Float64Array(STARTS_DEG.map((angleDeg) => gainDbi(angleDeg)));
  for (const angleDeg of [180, ...ownAnglesDeg].map(Math.abs)) {
    ceilings[cellOf(angleDeg)] = Math.max(ceilings[cellOf(angleDeg)], gainDbi(angleDeg));
  }
  for (let i = ceilings.length - 2; i >= 0; i--) ceilings[i] = Math.max(ceilings[i], ceilings[i + 1]);
  return ceilings;
}

/** The highest gain on an azimuth at any elevation, since the terrain decides the take-off angle. */
export function azimuthCeiling({
  station,
  antenna,
}: {
  station: Station;
  antenna: Antenna;
}): (azimuthDeg: number) => number {
  const { boresight, maxGainDbi } = antenna;
  if (!boresight) return () => maxGainDbi;
  const ceiling = gainCeiling(station, antenna);
  const level = cosDeg(boresight.elevationDeg);
  return (azimuthDeg) =>
    Math.min(
      ceiling(leastOffAxisDeg(level, azimuthDeg - boresight.azimuthDeg)) + PATTERN_STEP_DB,
      maxGainDbi,
    );
}

/** From a beam, with this cosine of its elevation, to the nearest direction on another azimuth. Behind it, that is straight up or down. */
export const leastOffAxisDeg = (level: number, turnDeg: number): number =>
  asinDeg(level * (cosDeg(turnDeg) > 0 ? Math.abs(sinDeg(turnDeg)) : 1));
