import {
  earthFixed,
  EQUATORIAL_RADIUS_KM,
  GEOSYNCHRONOUS_RADIUS_KM,
  type Vector,
} from "../../../geo/orbits/index.js";
import { RADIANS_PER_DEGREE } from "../../../geo/position.js";
import type { Pointing } from "../../itu/antennas/index.js";
import { PATTERN_STEP_DB } from "../common/stations/gain-ceiling.js";
import type { AngleLimits, StationSky } from "./sky.js";
import { pointAt, type Track, type TrackArc } from "./track.js";

/** Something to maximise over the visible part of tracks. */
export interface Measure {
  readonly sky: StationSky;
  at(direction: Pointing): number;
  /** What no point within the reach can exceed. */
  ceiling(reach: AngleLimits): number;
}

export interface Peak {
  readonly value: number;
  readonly direction: Pointing;
  /** When, as a share of the day. */
  readonly share: number;
}

const ZOOMS = 3;
const ZOOM_STEPS = 6;
export const MINUTES_A_DAY = 1440;

/** The angle to the beam, negated, so that the peak is the closest approach. */
export function closeness(sky: StationSky): Measure {
  return {
    sky,
    at: ({ azimuthDeg, elevationDeg }) => -sky.separationDeg(azimuthDeg, elevationDeg),
    ceiling: (reach) => -reach.leastSeparationDeg,
  };
}

/** −∞ where the position is hidden. */
export function valueAt(measure: Measure, position: Vector): number {
  const direction = measure.sky.sight(position);
  return direction ? measure.at(direction) : -Infinity;
}

function ceilingOf(measure: Measure, arc: TrackArc): number {
  const reach = measure.sky.reach(arc.centre, arc.radiusKm);
  return reach ? measure.ceiling(reach) : -Infinity;
}

/** The items that can pass the floor, the most promising first. */
function ranked<T>(items: readonly T[], ceiling: (item: T) => number, floor: number): [T, number][] {
  const hopeful: [T, number][] = [];
  for (const item of items) {
    const most = ceiling(item);
    if (most > floor) hopeful.push([item, most]);
  }
  return hopeful.sort((a, b) => b[1] - a[1]);
}

/** The track's highest value, if it is above the floor. Arcs that cannot hold it are passed over. */
export function peakOf(measure: Measure, track: Track, floor = -Infinity): Peak | undefined {
  let best = { value: floor, index: -1 };
  for (const [item, ceiling] of ranked(track.arcs, (arc) => ceilingOf(measure, arc), floor)) {
    if (ceiling <= best.value) break;
    const found = peakOfArc(measure, track, item);
    if (found.value > best.value) best = found;
  }
  const direction = best.index < 0 ? undefined : measure.sky.direction(pointAt(track, best.index));
  return direction && { value: best.value, direction, share: best.index / (track.points.length - 1) };
}

function peakOfArc(measure: Measure, track: Track, { from, to }: TrackArc): { value: number; index: number } {
  let [value, index] = [-Infinity, from];
  const consider = (at: number): void => {
    const found = valueAt(measure, pointAt(track, at));
    if (found > value) [value, index] = [found, at];
  };
  for (let at = from; at <= to; at++) consider(at);
  // The true peak lies between two points, or where the satellite meets the skyline.
  for (let zoom = 1; zoom <= ZOOMS && value > -Infinity; zoom++) {
    const centre = index;
    for (let step = 1 - ZOOM_STEPS; step < ZOOM_STEPS; step++) {
      const at = centre + step / ZOOM_STEPS ** zoom;
      if (step !== 0 && at >= from && at <= to) consider(at);
    }
  }
  return { value, index };
}

/**
 * The satellite with the highest peak first, then every other whose peak is above `alsoAbove`; none under `above`.
 * Of the days of one that drifts, only the worst is given.
 */
export function peaksOf<T extends { readonly name: string; readonly track: Track }>(
  measure: Measure,
  satellites: readonly T[],
  alsoAbove = Infinity,
  above = -Infinity,
): { satellite: T; peak: Peak }[] {
  const found = new Map<string, { satellite: T; peak: Peak }>();
  let highest = above;
  for (const [item, ceiling] of ranked(satellites, ({ track }) => ceilingOf(measure, track.whole), above)) {
    const floor = Math.min(highest, alsoAbove);
    if (ceiling <= floor) break;
    const peak = peakOf(measure, item.track, Math.max(floor, found.get(item.name)?.peak.value ?? floor));
    if (!peak) continue;
    found.set(item.name, { satellite: item, peak });
    highest = Math.max(highest, peak.value);
  }
  return [...found.values()]
    .sort((a, b) => b.peak.value - a.peak.value)
    .filter(({ peak }, i) => i === 0 || peak.value > alsoAbove);
}

/** Where a satellite on the geostationary orbit's sphere is, by the point beneath it. */
export const overhead = (lat: number, lon: number): Vector =>
  earthFixed({ lat, lon }, GEOSYNCHRONOUS_RADIUS_KM - EQUATORIAL_RADIUS_KM);

// A gain changes by 0.2 dB over this share of the angle from the beam, and by more only in the main lobe's skirt.
const FINEST_SHARE = 0.02;
const FINEST_DEG = 0.02;
const FINEST_WITH_NO_BEAM_DEG = 0.25;
const TOLERANCE_DB = 0.05;

/**
 * The highest value anywhere within a declination of the equator, at any longitude. With a level, the search ends at
 * the first value above it, and gives the level where there is none.
 */
export function peakOfBand(measure: Measure, declinationDeg: number, level?: number): number {
  let best = level ?? -Infinity;
  const finestDeg = measure.sky.beam ? FINEST_DEG : FINEST_WITH_NO_BEAM_DEG;
  const search = (lat: number, lon: number, halfLatDeg: number, halfLonDeg: number): void => {
    if (level !== undefined && best > level) return;
    const centre = overhead(lat, lon);
    const radiusDeg = Math.sqrt(halfLatDeg ** 2 + halfLonDeg ** 2);
    const reach = measure.sky.reach(centre, radiusDeg * RADIANS_PER_DEGREE * GEOSYNCHRONOUS_RADIUS_KM);
    if (!reach || measure.ceiling(reach) <= best + (level === undefined ? TOLERANCE_DB : -PATTERN_STEP_DB))
      return;
    best = Math.max(best, valueAt(measure, centre));
    if (radiusDeg <= Math.max(finestDeg, FINEST_SHARE * reach.leastSeparationDeg)) return;
    for (const side of [-0.5, 0.5])
      if (halfLatDeg > halfLonDeg) search(lat + side * halfLatDeg, lon, halfLatDeg / 2, halfLonDeg);
      else search(lat, lon + side * halfLonDeg, halfLatDeg, halfLonDeg / 2);
  };
  search(0, 0, declinationDeg, 180);
  return best;
}

/** The value at each point of the day, −∞ while the satellite is hidden. */
export function daySeries(measure: Measure, track: Track): Float64Array {
  return Float64Array.from(track.points, (point) => valueAt(measure, point));
}

/** The time above a level, with each crossing found by bisection. */
export function minutesAbove(measure: Measure, track: Track, series: Float64Array, level: number): number {
  let steps = 0;
  for (let i = 0; i + 1 < series.length; i++) {
    const startsAbove = series[i] > level;
    let share = 1;
    if (startsAbove !== series[i + 1] > level) {
      share = 0.5;
      for (let move = 0.25; move > 0.001; move /= 2) {
        share += valueAt(measure, pointAt(track, i + share)) > level === startsAbove ? move : -move;
      }
    }
    steps += startsAbove ? share : 1 - share;
  }
  return (MINUTES_A_DAY * steps) / (series.length - 1);
}

/** The level exceeded for a percentage of the day; undefined where the satellite is seen for less than that. */
export function levelExceeded(series: Float64Array, timePercent: number): number | undefined {
  const rising = series.slice(1).sort();
  const level = rising[Math.min(Math.floor(rising.length * (1 - timePercent / 100)), rising.length - 1)];
  return Number.isFinite(level) ? level : undefined;
}
