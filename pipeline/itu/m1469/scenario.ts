import { meanCarriers, type Population } from "./traffic.js";

export interface WantedSignal {
  /** With no fade. */
  readonly cOverNDb: number;
  /** P.530's p0 in each of the 24 hours from midnight. */
  readonly occurrenceByHour: readonly number[];
}

export interface Hop {
  /** Names the hop's random streams, so that its draws are the same alone, among others and within a route. */
  readonly id: string;
  /** A level table with the paths of one population after another. */
  readonly levels: Int16Array;
  /** For each population, the share of its area that each of its paths stands for. They add up to 1. */
  readonly shares: readonly Float64Array[];
  /** Without it, only I/N is known. */
  readonly wanted?: WantedSignal;
}

/** The mean number of carriers on each of a hop's paths. */
export function carriersByPath({ shares }: Hop, populations: readonly Population[]): Float64Array {
  const carriers = new Float64Array(shares.reduce((sum, { length }) => sum + length, 0));
  let path = 0;
  populations.map(meanCarriers).forEach((mean, i) => {
    for (const share of shares[i]) carriers[path++] = share * mean;
  });
  return carriers;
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
  /** Whether the `terminals` stay where that deployment puts them. If not, they are placed anew at each step. */
  readonly staysPut?: boolean;
  readonly firstStep: number;
  readonly steps: number;
}

/** Part of the method: another size would give other random numbers. */
const CHUNK_STEPS = 240_000;

export function chunksOf(steps: number, deployment = 0, staysPut = false): Chunk[] {
  return Array.from({ length: Math.ceil(steps / CHUNK_STEPS) }, (_, i) => ({
    deployment,
    staysPut,
    firstStep: i * CHUNK_STEPS,
    steps: Math.min(CHUNK_STEPS, steps - i * CHUNK_STEPS),
  }));
}

/** C/(N+I) must not be under the threshold, or I/N over it, for more than a percentage of the worst month. */
export interface Objective {
  readonly quantity: "cOverNPlusI" | "iOverN";
  readonly thresholdDb: number;
  readonly timePercent: number;
}
