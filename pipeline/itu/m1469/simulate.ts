import { addHistograms, EMPTY_HISTOGRAM, type Histogram, Tally } from "./histogram.js";
import type { Chunk, Scenario } from "./scenario.js";
import { TimeSteps } from "./time-steps.js";

export interface Distributions {
  readonly steps: number;
  readonly iOverN: Histogram;
  /** N/C and (N+I)/C: empty where a wanted signal is unknown. */
  readonly nOverC: Histogram;
  readonly nPlusIOverC: Histogram;
  /** Over all steps, as a power ratio. */
  readonly iOverNSum: number;
}

export const NO_STEPS: Distributions = {
  steps: 0,
  iOverN: EMPTY_HISTOGRAM,
  nOverC: EMPTY_HISTOGRAM,
  nPlusIOverC: EMPTY_HISTOGRAM,
  iOverNSum: 0,
};

/** ITU-R M.1469-2 Annex 1 §2 and §5, for one chunk of steps. */
export function simulate(scenario: Scenario, chunk: Chunk): Distributions {
  const time = new TimeSteps(scenario, chunk);
  const hasWanted = scenario.hops.every((hop) => hop.wanted);
  const noInterference = new Float64Array(scenario.hops.length);
  const [iOverN, nOverC, nPlusIOverC] = [new Tally(), new Tally(), new Tally()];
  let iOverNSum = 0;
  for (let step = 0; step < chunk.steps; step++) {
    time.next();
    const interference = time.endToEndIOverN(time.iOverN);
    iOverN.add(interference);
    iOverNSum += interference;
    if (hasWanted) {
      nOverC.add(time.endToEndNoise(noInterference));
      nPlusIOverC.add(time.endToEndNoise(time.iOverN));
    }
  }
  return {
    steps: chunk.steps,
    iOverN: iOverN.histogram(),
    nOverC: nOverC.histogram(),
    nPlusIOverC: nPlusIOverC.histogram(),
    iOverNSum,
  };
}

export function addDistributions(a: Distributions, b: Distributions): Distributions {
  return {
    steps: a.steps + b.steps,
    iOverN: addHistograms(a.iOverN, b.iOverN),
    nOverC: addHistograms(a.nOverC, b.nOverC),
    nPlusIOverC: addHistograms(a.nPlusIOverC, b.nPlusIOverC),
    iOverNSum: a.iOverNSum + b.iOverNSum,
  };
}
