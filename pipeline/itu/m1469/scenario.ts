import type { Population } from "./traffic.js";

export interface WantedSignal {
  /** With no fade. */
  readonly cOverNDb: number;
  /** P.530's p0 in each of the 24 hours from midnight. */
  readonly occurrenceByHour: readonly number[];
}

export interface Hop {
  /** Names the hop's random streams, so that its draws are the same alone, among others and within a route. */
  readonly id: string;
  /** A level table with a path for every grid point. */
  readonly levels: Int16Array;
  /** Without it, only I/N is known. */
  readonly wanted?: WantedSignal;
}

/** One receiver, or the hops of one route, and the stations around. */
export interface Scenario {
  readonly seed: number;
  readonly populations: readonly Population[];
  readonly hops: readonly Hop[];
  /** A regenerative route is as good as its worst hop; an analogue one adds up its hops' noise. */
  readonly repeaters: "regenerative" | "analogue";
  /** Whether every interfering path is at the same percentage of its distribution at each step. */
  readonly correlated: boolean;
}

/** Some consecutive steps of one deployment. Each such chunk has its own random streams. */
export interface Chunk {
  readonly deployment: number;
  readonly firstStep: number;
  readonly steps: number;
}

/** Part of the method: another size would give other random numbers. */
const CHUNK_STEPS = 240_000;

export function chunksOf(deployments: number, steps: number): Chunk[] {
  return Array.from({ length: deployments }, (_, deployment) =>
    Array.from({ length: Math.ceil(steps / CHUNK_STEPS) }, (_, i) => ({
      deployment,
      firstStep: i * CHUNK_STEPS,
      steps: Math.min(CHUNK_STEPS, steps - i * CHUNK_STEPS),
    })),
  ).flat();
}

/** C/(N+I) must not be under the threshold, or I/N over it, for more than a percentage of the worst month. */
export interface Objective {
  readonly quantity: "cOverNPlusI" | "iOverN";
  readonly thresholdDb: number;
  readonly timePercent: number;
}
