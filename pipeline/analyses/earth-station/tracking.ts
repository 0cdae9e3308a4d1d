import {
  dailyTrack,
  GEOSYNCHRONOUS_RADIUS_KM,
  lookAngles,
  type Site,
  pointing,
  siteAt,
  type Vector,
} from "../../../geo/orbits/index.js";
import { clamp, RADIANS_PER_DEGREE, turnDeg, wrapAzimuth } from "../../../geo/position.js";
import { builtInPattern, offAxisAngleDeg, type Pointing } from "../../itu/antennas/index.js";
import { orbitBox } from "../../itu/appendix7/index.js";
import { asinDeg, atan2Deg, cosDeg, sinDeg } from "../../itu/degrees.js";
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
const BOX_STEP_DEG = 0.5;

export function tracking(station: EarthStation, inclinationDeg: number): Tracking {
  return follow(
    station,
    dailyTrack(station.satelliteLongitudeDeg, inclinationDeg, inclinationDeg === 0 ? 1 : STEPS),
  );
}

/** Where Appendix 7 takes the satellite to be: anywhere in Annex 3's box round its track. */
export interface Envelope extends Pick<Tracking, "closest"> {
  readonly track: Tracking;
  /** The box's four sides. */
  readonly outline: Tracking;
}

export function envelope(station: EarthStation, inclinationDeg: number): Envelope {
  const track = tracking(station, inclinationDeg);
  if (inclinationDeg === 0) return { track, outline: track, closest: track.closest };
  const { latitudeDeg, longitudeDeg } = orbitBox(inclinationDeg);
  const { satelliteLongitudeDeg: centreDeg, minElevationDeg, raisedToDeg = -90 } = station;
  const outline = follow(station, boxOutline(centreDeg, latitudeDeg, longitudeDeg));
  const [site, gainDbi] = [siteAt(station), offAxisGain(station)];
  return {
    track,
    outline,
    closest(direction) {
      const elevationDeg = Math.max(direction.elevationDeg, minElevationDeg, raisedToDeg);
      const { lat, lon } = onOrbitSphere(site, pointing(site, direction.azimuthDeg, elevationDeg));
      const isInBox = Math.abs(lat) <= latitudeDeg && Math.abs(turnDeg(centreDeg, lon)) <= longitudeDeg;
      // From 20° of inclination on, the track itself is a little wider than the box.
      const offAxisDeg = isInBox
        ? elevationDeg - direction.elevationDeg
        : Math.min(outline.closest(direction).offAxisDeg, track.closest(direction).offAxisDeg);
      return { offAxisDeg, gainDbi: gainDbi(offAxisDeg) };
    },
  };
}

function boxOutline(centreDeg: number, latitudeDeg: number, longitudeDeg: number): Vector[] {
  // prettier-ignore
  const corners = [[-1, -1], [-1, 1], [1, 1], [1, -1]].map(([north, east]) => [north * latitudeDeg, centreDeg + east * longitudeDeg]);
  return corners.flatMap((from, side) => {
    const to = corners[(side + 1) % 4];
    const steps = Math.max(Math.ceil(Math.hypot(to[0] - from[0], to[1] - from[1]) / BOX_STEP_DEG), 1);
    return Array.from({ length: steps }, (_, step) => {
      const [lat, lon] = from.map((deg, i) => deg + ((to[i] - deg) * step) / steps);
      const fromAxisKm = GEOSYNCHRONOUS_RADIUS_KM * cosDeg(lat);
      return {
        x: fromAxisKm * cosDeg(lon),
        y: fromAxisKm * sinDeg(lon),
        z: GEOSYNCHRONOUS_RADIUS_KM * sinDeg(lat),
      };
    });
  });
}

/** The geocentric latitude and longitude at which a line of sight reaches the geosynchronous radius. */
function onOrbitSphere(site: Site, unit: Vector): { lat: number; lon: number } {
  const aheadKm = site.x * unit.x + site.y * unit.y + site.z * unit.z;
  const spareKm2 = GEOSYNCHRONOUS_RADIUS_KM ** 2 - Math.hypot(site.x, site.y, site.z) ** 2;
  const rangeKm = Math.sqrt(aheadKm ** 2 + spareKm2) - aheadKm;
  const [x, y, z] = (["x", "y", "z"] as const).map((axis) => site[axis] + rangeKm * unit[axis]);
  return { lat: asinDeg(z / GEOSYNCHRONOUS_RADIUS_KM), lon: atan2Deg(y, x) };
}

function offAxisGain({ pattern, dish }: EarthStation): (offAxisDeg: number) => number {
  const { offAxisGainDbi, maxGainDbi } = builtInPattern(pattern, dish);
  return offAxisGainDbi ?? (() => maxGainDbi);
}

/** Round a closed line of positions. */
function follow(station: EarthStation, positions: readonly Vector[]): Tracking {
  const [site, gainDbi] = [siteAt(station), offAxisGain(station)];
  const { minElevationDeg, raisedToDeg = -90 } = station;
  const raised = (beam: Pointing): Pointing => ({
    ...beam,
    elevationDeg: Math.max(beam.elevationDeg, raisedToDeg),
  });
  const looks = positions.map((position): Pointing => lookAngles(site, position));
  const day = looks.map(raised);
  const spareDeg = (beam: Pointing): number => beam.elevationDeg - minElevationDeg;
  const sweeps = looks.flatMap((from, i) => {
    const next = (i + 1) % looks.length;
    if (spareDeg(from) < 0 && spareDeg(looks[next]) < 0) return [];
    const inUse = (end: number): Pointing =>
      spareDeg(looks[end]) >= 0 ? day[end] : raised(crossing(from, looks[next], spareDeg));
    return [[inUse(i), inUse(next)] as const];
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
