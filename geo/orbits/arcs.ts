import { isGap } from "../gap.js";
import { type Propagator, propagator } from "./propagate.js";
import type { Satellite, State } from "./satellite.js";

/** Over this long, a cubic keeps within some metres of a low orbit: the error is r (ωt)⁴/384. */
export const LONGEST_ARC_S = 120;

/** Four control points of x, y and z. */
export const ARC_SIZE = 12;

export interface Failure {
  /** The satellite's index. */
  readonly satellite: number;
  readonly timeMs: number;
  readonly reason: string;
}

/**
 * Many satellites over one short span of time, each as the cubic Bézier curve that has its Earth-fixed position
 * and velocity at both ends. Such a curve never leaves the hull of its control points, which makes culling safe.
 */
export class Arcs {
  readonly points: Float64Array;
  /** 0 where a satellite has no position at one end of the span. */
  readonly valid: Uint8Array;
  /** The first failure of each satellite, over all the spans so far. */
  readonly failures = new Map<number, Failure>();
  private readonly propagators: Propagator[];
  // Copies, so that the garbage collector does not have to keep thousands of states from one span to the next.
  private readonly ends: Float64Array;
  private endMs = NaN;

  constructor(satellites: readonly Satellite[]) {
    this.propagators = satellites.map(propagator);
    this.points = new Float64Array(satellites.length * ARC_SIZE);
    this.valid = new Uint8Array(satellites.length);
    this.ends = new Float64Array(satellites.length * 6);
  }

  /** Moves to a span. One that starts where the last ended costs one propagation for each satellite. */
  cover(fromMs: number, toMs: number): void {
    const { points, ends, valid } = this;

    const thirdS = (toMs - fromMs) / 3000;
    for (let i = 0; i < valid.length; i++) {
      if (fromMs !== this.endMs) this.moveEnd(i, fromMs);
      const [at, end] = [i * ARC_SIZE, i * 6];
      for (let axis = 0; axis < 3; axis++) {
        points[at + axis] = ends[end + axis];
        points[at + 3 + axis] = ends[end + axis] + thirdS * ends[end + 3 + axis];
      }
      this.moveEnd(i, toMs);
      for (let axis = 0; axis < 3; axis++) {
        points[at + 6 + axis] = ends[end + axis] - thirdS * ends[end + 3 + axis];
        points[at + 9 + axis] = ends[end + axis];
      }
      valid[i] = Number.isNaN(points[at] + points[at + 9]) ? 0 : 1;
    }
    this.endMs = toMs;
  }

  private moveEnd(satellite: number, timeMs: number): void {
    const state = this.propagators[satellite](timeMs);
    if (!isGap<State>(state)) {
      const { ends } = this;
      const at = satellite * 6;
      ends[at] = state.x;
      ends[at + 1] = state.y;
      ends[at + 2] = state.z;
      ends[at + 3] = state.vx;
      ends[at + 4] = state.vy;
      ends[at + 5] = state.vz;
      return;
    }
    this.ends[satellite * 6] = NaN;
    if (!this.failures.has(satellite)) this.failures.set(satellite, { satellite, timeMs, reason: state.gap });
  }
}
