import type { Vector } from "../../../geo/orbits/index.js";
import { RADIANS_PER_DEGREE } from "../../../geo/position.js";
import type { Orbit } from "../../itu/article21/pfd-limits.js";
import { fromDb } from "../../itu/radio.js";
import { groupBy } from "../common/batches.js";
import { type Measure, MINUTES_A_DAY, peakOfBand, valueAt } from "./search.js";
import { pointAtShare, type Track, type TrackedGroup, type TrackedSatellite } from "./track.js";

/** A receiver's I/N from a satellite of each kind of orbit; none from one that is silent in its band. */
export type Interference = Partial<Record<Orbit, Measure>>;

/** SF.1008-1 Annex 1 §2.3.3: the I/N from all of a group's satellites at once, as ratios. */
export interface Sum {
  readonly peak: number;
  /** Over the whole time followed. */
  readonly mean: number;
  /** With each satellite where it would stand with no inclination, on the first day. */
  readonly stationary: number;
  /** With each satellite at its own worst of a day. */
  readonly outOfStep: number;
  /** The worst of the sum over the satellites that keep their stations. */
  readonly keptPeak: number;
  /** The rest is of the worst day, which is counted only where satellites drift. */
  readonly day?: number;
  readonly inView: number;
  /** At each minute, with both ends. */
  readonly series: Float64Array;
}

export interface Instant {
  readonly share: number;
  readonly day?: number;
}

// A satellite is looked at again once it may have moved this share of its angle from the beam.
const STEP_SHARE = 0.1;
const SHORTEST_STEP_DEG = 0.03;
const STEP_WITH_NO_BEAM_DEG = 0.25;
const LONGEST_STEP_DEG = 2;
const NEAREST_KM = 34_000;

// Of a sum's peak. Less than this is what rounding leaves where no satellite is seen.
const ROUNDING = 1e-11;

/**
 * A satellite's I/N runs straight between its samples, so it is added as the changes of its slope, at the minutes after
 * them: a few additions in place of one for every minute. Returns the highest sample.
 */
function addTrack(bends: Float64Array, measure: Measure, track: Track): number {
  const { sky } = measure;
  if (!sky.reach(track.whole.centre, track.whole.radiusKm)) return 0;
  const degAMinute = track.sweepKm / NEAREST_KM / RADIANS_PER_DEGREE / MINUTES_A_DAY;
  let [from, before, slopeBefore, most] = [-1, 0, 0, 0];
  for (let minute = 0; from < MINUTES_A_DAY;) {
    const direction = sky.direction(pointAtShare(track, minute / MINUTES_A_DAY));
    const { azimuthDeg, elevationDeg } = direction;
    const overDeg = elevationDeg - sky.skyline.floorDeg(azimuthDeg);
    const level = overDeg >= 0 ? fromDb(measure.at(direction)) : 0;
    const slope = (level - before) / (minute - from);
    bends[from + 1] += slope - slopeBefore;
    slopeBefore = slope;
    from = minute;
    before = level;
    most = Math.max(most, level);

    const gainStepDeg = sky.beam
      ? STEP_SHARE * sky.separationDeg(azimuthDeg, elevationDeg)
      : STEP_WITH_NO_BEAM_DEG;
    const stepDeg = Math.max(
      Math.min(Math.abs(overDeg), gainStepDeg, LONGEST_STEP_DEG),
      sky.skyline.lowestDeg - elevationDeg,
      SHORTEST_STEP_DEG,
    );
    minute = Math.min(minute + Math.max(Math.floor(stepDeg / degAMinute), 1), MINUTES_A_DAY);
  }
  return most;
}

/** The level at each minute. */
function seriesOf(bends: Float64Array): Float64Array {
  const series = new Float64Array(bends.length);
  let [slope, level, most] = [0, 0, 0];
  for (let i = 0; i < bends.length; i++) {
    slope += bends[i];
    level += slope;
    if (level > most) most = level;
    if (level > ROUNDING * most) series[i] = level;
  }
  return series;
}

/** `alsoAt` is when one satellite is worst, which may fall between two minutes. */
export function sumOf(iOverN: Interference, { satellites }: TrackedGroup, alsoAt?: Instant): Sum {
  const byDay = groupBy(satellites, ({ day }) => day);
  const kept = byDay.get(undefined) ?? [];
  byDay.delete(undefined);
  const addAll = (bends: Float64Array, some: readonly TrackedSatellite[]): number[] =>
    some
      .map(({ orbit, track }) => (iOverN[orbit] ? addTrack(bends, iOverN[orbit], track) : 0))
      .filter((peak) => peak > 0);
  const keptBends = new Float64Array(MINUTES_A_DAY + 1);
  const keptPeaks = addAll(keptBends, kept);

  const days = (byDay.size > 0 ? [...byDay] : [[undefined, []] as const]).map(([day, drifting]) => {
    const bends = keptBends.slice();
    const peaks = [...keptPeaks, ...addAll(bends, drifting)];
    const series = seriesOf(bends);
    const outOfStep = peaks.reduce((sum, peak) => sum + peak, 0);
    return { day, series, inView: peaks.length, outOfStep, ...overMinutes(series) };
  });
  const total = (day: number | undefined, positionOf: (one: TrackedSatellite) => Vector): number =>
    [...kept, ...(byDay.get(day) ?? [])].reduce((sum, one) => {
      const measure = iOverN[one.orbit];
      return measure ? sum + fromDb(valueAt(measure, positionOf(one))) : sum;
    }, 0);
  const highest = days.reduce((a, b) => (b.peak > a.peak ? b : a));
  const [worst] = [highest, ...(alsoAt ? [{ ...alsoAt, day: alsoAt.day ?? highest.day }] : [])]
    .map(({ day, share }) => ({ day, peak: total(day, ({ track }) => pointAtShare(track, share)) }))
    .sort((a, b) => b.peak - a.peak);
  const { series, inView } = days.find(({ day }) => day === worst.day) ?? highest;
  return {
    ...worst,
    series,
    inView,
    mean: days.reduce((sum, { mean }) => sum + mean, 0) / days.length,
    stationary: total(1, ({ stationary }) => stationary),
    outOfStep: Math.max(...days.map(({ outOfStep }) => outOfStep)),
    keptPeak: overMinutes(seriesOf(keptBends)).peak,
  };
}

function overMinutes(series: Float64Array): { peak: number; share: number; mean: number } {
  let [highest, sum] = [0, 0];
  for (let i = 1; i < series.length; i++) {
    if (series[i] > series[highest]) highest = i;
    sum += series[i];
  }
  return { peak: series[highest], share: highest / MINUTES_A_DAY, mean: sum / MINUTES_A_DAY };
}

/** A satellite that could give more than this from somewhere along the orbit that it drifts round. */
export function drifterAbove(
  iOverN: Interference,
  { classes }: TrackedGroup,
  levelDb: number,
): string | undefined {
  return classes.find(
    ({ orbit, drift }) =>
      drift && iOverN[orbit] && peakOfBand(iOverN[orbit], drift.declinationDeg, levelDb) > levelDb,
  )?.drift?.name;
}

/** What the satellites that drift could give, all at the worst place along the orbit, as a ratio. */
export function driftersAtWorst(iOverN: Interference, { classes }: TrackedGroup): number {
  return classes.reduce(
    (sum, { orbit, drift }) =>
      drift && iOverN[orbit]
        ? sum + drift.count * fromDb(peakOfBand(iOverN[orbit], drift.declinationDeg))
        : sum,
    0,
  );
}
