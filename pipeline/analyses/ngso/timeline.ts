import { type Gap, isGap } from "../../../geo/gap.js";
import type { Failure } from "../../../geo/orbits/arcs.js";
import { clamp } from "../../../geo/position.js";
import type { Task } from "../analysis.js";
import type { Case } from "./cases.js";
import { joinExposures } from "./simulation/exposure.js";
import type { Model } from "./simulation/model.js";
import { blockSteps } from "./simulation/simulate.js";
import { chunks, type Heard, type NgsoInput, type NgsoResult, satelliteCount, taskOf } from "./tasks.js";

const CASES_PER_TASK = 100;

/** Satellites × steps × beams: a second or two of work. */
const WORK_PER_TASK = 2e8;

// Every task carries all the satellites, so more tasks than this would only add to the cost of sending them.
const MOST_STRETCHES = 96;

/** The simulation of the cases, split by time so that one propagation serves many receivers. */
export class Timeline {
  readonly tasks: Task<NgsoInput>[] = [];
  /** The first failure of each satellite that had one. */
  readonly failures = new Map<number, Failure>();
  private readonly groups: Case[][];

  constructor(
    private readonly model: Model,
    cases: readonly Case[],
    hasTerrain: boolean,
  ) {
    const { steps } = model.clock;
    const blocks = Math.ceil(steps / blockSteps(model.clock));
    this.groups = chunks(cases, CASES_PER_TASK);
    for (const group of this.groups) {
      const receivers = group.map(({ receiver }) => receiver);
      const work = satelliteCount(model) * steps * receivers.reduce((sum, { aims }) => sum + aims.length, 0);
      const stretchSteps =
        Math.ceil(blocks / clamp(Math.ceil(work / WORK_PER_TASK), 1, MOST_STRETCHES)) *
        blockSteps(model.clock);
      for (let fromStep = 0; fromStep < steps; fromStep += stretchSteps) {
        const toStep = Math.min(fromStep + stretchSteps, steps);
        this.tasks.push(taskOf({ model, receivers, fromStep, toStep, scan: false }, hasTerrain));
      }
    }
  }

  /** Joins the stretches, and gives each case as soon as its last one is in. */
  async *join(results: AsyncIterable<NgsoResult>): AsyncGenerator<[Case, Heard | Gap]> {
    let [task, group] = [0, 0];
    let joined: readonly (Heard | Gap)[] = [];
    for await (const { heard, failures } of results) {
      const { fromStep, toStep } = this.tasks[task++].input;
      for (const failure of failures)
        if (!this.failures.has(failure.satellite)) this.failures.set(failure.satellite, failure);
      joined = fromStep === 0 ? heard : joined.map((earlier, i) => joinHeard(earlier, heard[i]));
      if (toStep < this.model.clock.steps) continue;
      for (const [i, item] of this.groups[group++].entries()) yield [item, joined[i]];
    }
  }
}

function joinHeard(a: Heard | Gap, b: Heard | Gap): Heard | Gap {
  if (isGap(a)) return a;
  if (isGap(b)) return b;
  return {
    ...a,
    exposures: a.exposures.map((parts, aim) =>
      parts.map((part, i) => joinExposures(part, b.exposures[aim][i])),
    ),
  };
}
