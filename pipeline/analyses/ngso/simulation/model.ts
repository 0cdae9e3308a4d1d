import type { Satellite } from "../../../../geo/orbits/index.js";
import type { PfdMask } from "../../../itu/pfd-mask.js";
import type { Criterion } from "../../../itu/sf1484/index.js";
import type { StationWith } from "../../common/stations/values.js";

/** Time runs in steps, and each step in ticks, the finest it is divided. Whole ticks add up exactly across tasks. */
export interface Clock {
  readonly startMs: number;
  readonly stepS: number;
  readonly steps: number;
  readonly ticksPerStep: number;
}

export interface SatelliteSystem {
  readonly satellites: readonly Satellite[];
}

/** What every receiver of an analysis shares. */
export interface Simulation {
  readonly clock: Clock;
  readonly systems: readonly SatelliteSystem[];
  readonly gaseousLoss: boolean;
  readonly polarizationLossEverywhere: boolean;
}

/** With no azimuth, the antenna has its full gain in every direction. */
export interface Boresight {
  readonly azimuthDeg?: number;
  readonly elevationDeg: number;
  /** For each system, how far east it is turned about the Earth's axis for this beam. None is, if absent. */
  readonly turnsDeg?: readonly number[];
}

/** A receiver with its beam at one elevation, and at one azimuth or several. */
export interface ProtectedReceiver {
  readonly station: StationWith<"frequencyMHz" | "heightM">;
  /** For each system, what each of its satellites puts on the ground in this channel, in 1 MHz. */
  readonly pfds: readonly PfdMask[];
  readonly altitudeKm: number;
  /** The altitude for the gaseous loss, where another is tried with the same passes. */
  readonly gasAltitudeKm?: number;
  readonly minElevationDeg: number;
  readonly beamwidthDeg: number;
  readonly polarizationLossDb: number;
  readonly criteria: readonly Criterion[];
  readonly aims: readonly Boresight[];
}

export const LONGEST_STEP_S = 60;

/** A percentage is resolved when this many samples lie within it. */
export const RESOLVING_SAMPLES = 10;

export const tickS = (clock: Clock): number => clock.stepS / clock.ticksPerStep;
export const totalTicks = (clock: Clock): number => clock.steps * clock.ticksPerStep;
export const rarestPercent = (clock: Clock): number => (100 * RESOLVING_SAMPLES) / totalTicks(clock);
export const tickTimeMs = (clock: Clock, tick: number): number => clock.startMs + tick * tickS(clock) * 1000;

export function clockOf(startMs: number, durationS: number, stepS: number, refinedStepS: number): Clock {
  // The allowance keeps 1.1/0.1 from becoming 12.
  const count = (ratio: number): number => Math.max(1, Math.ceil(ratio - 1e-6));
  return { startMs, stepS, steps: count(durationS / stepS), ticksPerStep: count(stepS / refinedStepS) };
}

/** The same run with longer steps and ticks, for a scan that only ranks. */
export function coarserClock(clock: Clock, longestStepS: number, longestTickS: number): Clock {
  const durationS = clock.steps * clock.stepS;
  const stepS = longestStepS > clock.stepS ? durationS / Math.ceil(durationS / longestStepS) : clock.stepS;
  return clockOf(clock.startMs, durationS, stepS, Math.max(longestTickS, tickS(clock)));
}
