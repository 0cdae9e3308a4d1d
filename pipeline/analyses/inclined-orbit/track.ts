import { isGap } from "../../../geo/gap.js";
import { GEOSYNCHRONOUS_RADIUS_KM, geostationaryPosition, propagator } from "../../../geo/orbits/index.js";
import { SIDEREAL_DAY_S, type Vector } from "../../../geo/orbits/index.js";
import { RADIANS_PER_DEGREE } from "../../../geo/position.js";
import { InputError } from "../../ingest/input-error.js";
import type { Member } from "./fleet.js";

/** A sphere that holds the points `from` to `to` of a track, so that a search can pass over them all at once. */
export interface Stretch extends Vector {
  readonly radiusKm: number;
  readonly from: number;
  readonly to: number;
}

/** Earth-fixed positions at equal steps, with both ends. */
export interface Track {
  readonly points: readonly Vector[];
  readonly whole: Stretch;
  readonly stretches: readonly Stretch[];
}

const STRETCH_STEPS = 32;
// The longest step, as seen from the Earth's centre. Peaks are then found between the points.
const STEP_KM = 0.07 * RADIANS_PER_DEGREE * GEOSYNCHRONOUS_RADIUS_KM;

const distanceKm = (a: Vector, b: Vector): number => Math.hypot(a.x - b.x, a.y - b.y, a.z - b.z);

/** A satellite over one sidereal day. One that keeps its station needs far fewer points than one that roams. */
export function dayTrack({ satellite }: Member, startMs: number): Track {
  const stateAt = propagator(satellite);
  return sampled((share) => {
    const state = stateAt(startMs + share * SIDEREAL_DAY_S * 1000);
    if (isGap(state)) throw new InputError(state.gap, "use newer elements, or exclude the satellite");
    return { x: state.x, y: state.y, z: state.z };
  });
}

/** The whole geostationary orbit. */
export function geostationaryRing(): Track {
  return sampled((share) => geostationaryPosition(360 * share - 180));
}

function sampled(positionAt: (share: number) => Vector): Track {
  const at = (steps: number): Vector[] => Array.from({ length: steps + 1 }, (_, i) => positionAt(i / steps));
  const coarse = at(STRETCH_STEPS);
  const longestKm = Math.max(...coarse.slice(1).map((point, i) => distanceKm(point, coarse[i])));
  const count = Math.max(1, Math.ceil(longestKm / STEP_KM));
  const points = count === 1 ? coarse : at(count * STRETCH_STEPS);
  const stretches = Array.from({ length: count }, (_, i) =>
    enclose(points, i * STRETCH_STEPS, (i + 1) * STRETCH_STEPS),
  );
  return { points, whole: enclose(points, 0, points.length - 1), stretches };
}

function enclose(points: readonly Vector[], from: number, to: number): Stretch {
  const held = points.slice(from, to + 1);
  const mean = (axis: keyof Vector): number =>
    held.reduce((sum, point) => sum + point[axis], 0) / held.length;
  const centre = { x: mean("x"), y: mean("y"), z: mean("z") };
  return {
    ...centre,
    radiusKm: held.reduce((most, point) => Math.max(most, distanceKm(point, centre)), 0),
    from,
    to,
  };
}

/** The position at a fractional index. */
export function pointAt({ points }: Track, index: number): Vector {
  const before = Math.min(Math.floor(index), points.length - 2);
  const [a, b, share] = [points[before], points[before + 1], index - before];
  return { x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share, z: a.z + (b.z - a.z) * share };
}
