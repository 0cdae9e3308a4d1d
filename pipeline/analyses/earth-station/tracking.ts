import { dailyTrack, lookAngles, pointing, siteAt, type Vector } from "../../../geo/orbits/index.js";
import { clamp, RADIANS_PER_DEGREE, turnDeg, wrapAzimuth } from "../../../geo/position.js";
import { builtInPattern, offAxisAngleDeg, type Pointing } from "../../itu/antennas/index.js";
import type { Skyline } from "../common/paths/skyline.js";
import type { EarthStation } from "./earth-station.js";

/** An antenna that follows a satellite round its daily track (SF.1008-1 Annex 1 §3.2). Elevations are geometric. */
export interface Tracking {
  /** Where it points at equal steps of the day, in order, whether or not it is in use then. */
  readonly day: readonly Pointing[];
  /** The stretches between those steps, cut off at its least elevation. */
  readonly sweeps: readonly (readonly [Pointing, Pointing])[];
  /** The smallest off-axis angle of a direction over the whole track, and the gain there. */
  closest(direction: Pointing): { offAxisDeg: number; gainDbi: number };
  /** The gain in a direction that is exceeded for a share of the time in use. */
  gainExceededDbi(direction: Pointing, percent: number): number;
}

// The track is followed between the steps too, so they only have to show its curve.
const STEPS = 360;

export function tracking(station: EarthStation, inclinationDeg: number): Tracking {
  const site = siteAt(station);
  const pattern = builtInPattern(station.pattern, station.dish);
  const gainDbi = (offAxisDeg: number): number => pattern.offAxisGainDbi?.(offAxisDeg) ?? pattern.maxGainDbi;
  const day = dailyTrack(station.satelliteLongitudeDeg, inclinationDeg, inclinationDeg === 0 ? 1 : STEPS).map(
    (position): Pointing => lookAngles(site, position),
  );
  const spareDeg = (beam: Pointing): number => beam.elevationDeg - station.minElevationDeg;
  const sweeps = day.flatMap((from, i) => {
    const to = day[(i + 1) % day.length];
    if (spareDeg(from) < 0 && spareDeg(to) < 0) return [];
    const inUse = (end: Pointing): Pointing => (spareDeg(end) >= 0 ? end : crossing(from, to, spareDeg));
    return [[inUse(from), inUse(to)] as const];
  });
  const unit = (beam: Pointing): Vector => pointing(site, beam.azimuthDeg, beam.elevationDeg);
  const chords = sweeps.map(([from, to]) => [unit(from), unit(to)] as const);
  return {
    day,
    sweeps,
    closest(direction) {
      const target = unit(direction);
      const least = chords.reduce((best, chord) => Math.min(best, squareToChord(target, ...chord)), 4);
      const offAxisDeg = (2 * Math.asin(Math.sqrt(least) / 2)) / RADIANS_PER_DEGREE;
      return { offAxisDeg, gainDbi: gainDbi(offAxisDeg) };
    },
    gainExceededDbi(direction, percent) {
      const angles = sweeps.map(([beam]) => offAxisAngleDeg(beam, direction)).sort((a, b) => a - b);
      return gainDbi(angles[Math.floor((angles.length * percent) / 100)]);
    },
  };
}

/** The part of a daily track that the antenna can use. */
export interface VisibleTrack {
  /** In order of the day. Empty where the satellite is never in view. */
  readonly beams: readonly Pointing[];
  /** Where the satellite rises and sets: there the main beam lies on the horizon. */
  readonly horizonCrossings: readonly Pointing[];
  readonly visiblePercent: number;
}

export function visibleTrack({ day, sweeps }: Tracking, skyline: Skyline): VisibleTrack {
  const aboveDeg = (beam: Pointing): number => beam.elevationDeg - skyline.at(beam.azimuthDeg).elevationDeg;
  const beams = new Set<Pointing>();
  const horizonCrossings: Pointing[] = [];
  for (const [from, to] of sweeps) {
    if (aboveDeg(from) >= 0) beams.add(from);
    if (aboveDeg(from) >= 0 !== aboveDeg(to) >= 0) {
      const edge = crossing(from, to, aboveDeg);
      horizonCrossings.push(edge);
      beams.add(edge);
    }
    if (aboveDeg(to) >= 0) beams.add(to);
  }
  const visiblePercent = (100 * day.filter((beam) => beams.has(beam)).length) / day.length;
  return { beams: [...beams], horizonCrossings, visiblePercent };
}

export const lowestBeam = (beams: readonly Pointing[]): Pointing =>
  beams.reduce((a, b) => (b.elevationDeg < a.elevationDeg ? b : a));

export const highestBeam = (beams: readonly Pointing[]): Pointing =>
  beams.reduce((a, b) => (b.elevationDeg > a.elevationDeg ? b : a));

/** Where a height above something, which changes sign between two nearby directions, is zero. */
function crossing(from: Pointing, to: Pointing, heightDeg: (beam: Pointing) => number): Pointing {
  const share = heightDeg(from) / (heightDeg(from) - heightDeg(to));
  return {
    azimuthDeg: wrapAzimuth(from.azimuthDeg + share * turnDeg(from.azimuthDeg, to.azimuthDeg)),
    elevationDeg: from.elevationDeg + share * (to.elevationDeg - from.elevationDeg),
  };
}

function squareToChord(p: Vector, a: Vector, b: Vector): number {
  const dx = b.x - a.x;
  const dy = b.y - a.y;
  const dz = b.z - a.z;
  const along = (p.x - a.x) * dx + (p.y - a.y) * dy + (p.z - a.z) * dz;
  const t = clamp(along / (dx * dx + dy * dy + dz * dz) || 0, 0, 1);
  return (p.x - a.x - t * dx) ** 2 + (p.y - a.y - t * dy) ** 2 + (p.z - a.z - t * dz) ** 2;
}
