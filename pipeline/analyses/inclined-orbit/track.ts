import { isGap } from "../../../geo/gap.js";
import { EQUATORIAL_RADIUS_KM } from "../../../geo/orbits/index.js";
import { GEOSYNCHRONOUS_RADIUS_KM, geostationaryPosition, propagator } from "../../../geo/orbits/index.js";
import { type Satellite, SIDEREAL_DAY_S, type Vector } from "../../../geo/orbits/index.js";
import { RADIANS_PER_DEGREE } from "../../../geo/position.js";
import { InputError } from "../../ingest/input-error.js";
import type { Orbit } from "../../itu/article21/pfd-limits.js";
import { asinDeg } from "../../itu/degrees.js";
import { groupBy } from "../common/batches.js";
import { type Fleet, orbitOf, type SlotSatellite } from "./fleet.js";

/** A sphere that holds the points `from` to `to` of a track, so that a search can pass over them all at once. */
export interface TrackArc {
  readonly centre: Vector;
  readonly radiusKm: number;
  readonly from: number;
  readonly to: number;
}

/** Earth-fixed positions at equal steps, with both ends. */
export interface Track {
  readonly points: readonly Vector[];
  readonly whole: TrackArc;
  readonly arcs: readonly TrackArc[];
  /** How far it would go in the whole time at its greatest speed. */
  readonly sweepKm: number;
}

const ARC_STEPS = 32;
// The longest step, as seen from the Earth's centre. Peaks are then found between the points.
const STEP_KM = 0.07 * RADIANS_PER_DEGREE * GEOSYNCHRONOUS_RADIUS_KM;

const distanceKm = (a: Vector, b: Vector): number => Math.hypot(a.x - b.x, a.y - b.y, a.z - b.z);

/** A satellite over one sidereal day. One that keeps its station needs far fewer points than one that roams. */
export function dayTrack(satellite: Satellite, startMs: number): Track {
  const stateAt = propagator(satellite);
  return sampled((share) => {
    const state = stateAt(startMs + share * SIDEREAL_DAY_S * 1000);
    if (isGap(state)) throw new InputError(state.gap, "use newer elements, or exclude the satellite");
    return { x: state.x, y: state.y, z: state.z };
  });
}

/** A satellite over one day. */
export interface TrackedSatellite {
  readonly name: string;
  readonly inclinationDeg: number;
  readonly orbit: Orbit;
  /** From 1, for one that drifts. Any other repeats its track. */
  readonly day?: number;
  readonly track: Track;
  /** Where it would stand with no inclination. */
  readonly stationary: Vector;
}

/** The satellites of a group that one row of Table 21-4 limits. */
export interface OrbitClass {
  readonly orbit: Orbit;
  readonly satellites: readonly TrackedSatellite[];
  /** How many of them drift, and the one that goes farthest from the equator as it does. */
  readonly drift?: { readonly count: number; readonly name: string; readonly declinationDeg: number };
}

export interface TrackedGroup {
  readonly inclinationDeg?: number;
  readonly size: number;
  /** One that drifts is here once for each day. */
  readonly satellites: readonly TrackedSatellite[];
  readonly classes: readonly OrbitClass[];
}

export interface TrackedFleet {
  readonly groups: readonly TrackedGroup[];
  /** The whole geostationary orbit. */
  readonly ring: Track;
}

let latest: { readonly key: string; readonly fleet: TrackedFleet } | undefined;

/** Every task of a run follows the same satellites, so the last ones are kept. */
export function trackFleet({ groups, startMs }: Omit<Fleet, "leftOut">): TrackedFleet {
  const key = JSON.stringify([groups, startMs]);
  if (latest?.key === key) return latest.fleet;
  const tracked = groups.map(({ inclinationDeg, members }) => {
    const satellites = members.flatMap((member) => daysOf(member, startMs));
    const classes = [...groupBy(satellites, ({ orbit }) => orbit)].map(([orbit, own]) => ({
      orbit,
      satellites: own,
      drift: driftOf(own),
    }));
    return { inclinationDeg, size: members.length, satellites, classes };
  });
  const ring = sampled((share) => geostationaryPosition(360 * share - 180));
  latest = { key, fleet: { groups: tracked, ring } };
  return latest.fleet;
}

function daysOf({ satellite, lonDeg, drift }: SlotSatellite, startMs: number): TrackedSatellite[] {
  return (drift?.lonsDeg ?? [lonDeg]).map((meanLonDeg, i) => ({
    name: satellite.name,
    inclinationDeg: satellite.inclinationDeg,
    orbit: orbitOf(satellite),
    day: drift && i + 1,
    track: dayTrack(satellite, startMs + i * SIDEREAL_DAY_S * 1000),
    stationary: geostationaryPosition(meanLonDeg),
  }));
}

function driftOf(satellites: readonly TrackedSatellite[]): OrbitClass["drift"] {
  const parallaxDeg = (radiusKm: number): number => asinDeg(EQUATORIAL_RADIUS_KM / radiusKm);
  // Seen from the ground, one that is above or below the geostationary orbit is shifted by that much more.
  const reachDeg = ({ x, y, z }: Vector): number => {
    const radiusKm = Math.hypot(x, y, z);
    return (
      Math.abs(asinDeg(z / radiusKm)) +
      Math.abs(parallaxDeg(radiusKm) - parallaxDeg(GEOSYNCHRONOUS_RADIUS_KM))
    );
  };
  const drifters = satellites
    .filter(({ day }) => day === 1)
    .map(({ name, track }) => ({ name, declinationDeg: Math.max(...track.points.map(reachDeg)) }))
    .sort((a, b) => b.declinationDeg - a.declinationDeg);
  return drifters.length > 0 ? { ...drifters[0], count: drifters.length } : undefined;
}

function sampled(positionAt: (share: number) => Vector): Track {
  const at = (steps: number): Vector[] => Array.from({ length: steps + 1 }, (_, i) => positionAt(i / steps));
  const coarse = at(ARC_STEPS);
  const longestKm = Math.max(...coarse.slice(1).map((point, i) => distanceKm(point, coarse[i])));
  const count = Math.max(1, Math.ceil(longestKm / STEP_KM));
  const points = count === 1 ? coarse : at(count * ARC_STEPS);
  const arcs = Array.from({ length: count }, (_, i) => enclose(points, i * ARC_STEPS, (i + 1) * ARC_STEPS));
  return { points, whole: enclose(points, 0, points.length - 1), arcs, sweepKm: longestKm * ARC_STEPS };
}

function enclose(points: readonly Vector[], from: number, to: number): TrackArc {
  const held = points.slice(from, to + 1);
  const mean = (axis: keyof Vector): number =>
    held.reduce((sum, point) => sum + point[axis], 0) / held.length;
  const centre = { x: mean("x"), y: mean("y"), z: mean("z") };
  const radiusKm = held.reduce((most, point) => Math.max(most, distanceKm(point, centre)), 0);
  return { centre, radiusKm, from, to };
}

/** The position at a fractional index. */
export function pointAt({ points }: Track, index: number): Vector {
  const before = Math.min(Math.floor(index), points.length - 2);
  const [a, b, share] = [points[before], points[before + 1], index - before];
  return { x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share, z: a.z + (b.z - a.z) * share };
}

/** The position at a share of the track's time. */
export const pointAtShare = (track: Track, share: number): Vector =>
  pointAt(track, share * (track.points.length - 1));
