import {
  addDistributions,
  chunksOf,
  type Estimate,
  estimate,
  levelPowers,
  meanCarriersPerPoint,
  meanOverTime,
  NO_STEPS,
  type Scenario,
} from "../../itu/m1469/index.js";
import { formatCount } from "../../output/manifest/format.js";
import { type Curves, curvesOf } from "./curves.js";
import { type Evidence, judge, type Verdict } from "./judge.js";
import type { Study } from "./plan.js";
import type { Subject } from "./subjects.js";
import { runRound, type RunTasks } from "./tasks.js";
import type { Victim } from "./victims.js";
import { findZones, type Zone } from "./zones.js";

// −10 dB, the usual long-term criterion.
const NOTICEABLE_I_OVER_N = 0.1;

export interface Case {
  readonly subject: Subject;
  readonly victims: readonly Victim[];
}

/** What is kept of a receiver or a route once its tables and histograms are gone. */
export interface Assessment {
  readonly subject: Subject;
  readonly hops: readonly (Pick<Victim, "receiver" | "link" | "pointsBeyondRange"> & {
    readonly pointsNotAssessed: number;
  })[];
  readonly verdicts: readonly Verdict[];
  readonly byDeployment: Evidence["byDeployment"];
  readonly curves: Curves;
  /** Over the steps, as a power ratio. */
  readonly meanIOverN: number;
  /** For a receiver, each grid point's part of the mean I/N. It is dropped for those that get no details. */
  contributions?: Float32Array;
  readonly zone?: Zone;
}

/** ITU-R M.1469-2 Annex 1 §2 and §5 for some receivers and routes, then their exclusion zones. */
export async function assess(
  cases: readonly Case[],
  study: Study,
  runTasks: RunTasks,
): Promise<Assessment[]> {
  const { options, grid } = study;
  const scenarios = cases.map(({ subject, victims }): Scenario => ({
    seed: options.seed,
    populations: grid.areas.map(({ population }) => population),
    hops: victims.map(({ hop }) => hop),
    repeaters: subject.repeaters,
    correlated: options.interference_fading === "correlated",
  }));
  const chunks = chunksOf(options.deployments, options.steps);
  const runs = cases.map(() => NO_STEPS);
  const byDeployment = cases.map((): (Estimate | undefined)[][] => []);
  let deployment = NO_STEPS;
  const jobs = scenarios.map((scenario) => ({ kind: "steps" as const, scenario }));
  await runRound(runTasks, jobs, chunks, (result, i) => {
    deployment = addDistributions(deployment, result);
    if (deployment.steps < options.steps) return;
    byDeployment[i].push(cases[i].subject.objectives.map((objective) => estimate(deployment, objective)));
    runs[i] = addDistributions(runs[i], deployment);
    deployment = NO_STEPS;
  });

  const judged = cases.map(({ subject, victims }, i) => {
    const gaps = new Map(victims.flatMap((victim) => [...victim.gaps]));
    const noSignal = victims.map(({ link }) => link).find((link) => typeof link === "string");
    const evidence = {
      run: runs[i],
      byDeployment: byDeployment[i],
      noSignal,
      doubts: [...new Set(victims.flatMap(({ link }) => (typeof link === "string" ? [] : link.doubts)))],
      noPaths: describeGaps(gaps, grid.cells.length),
    };
    const verdicts = subject.objectives.map((objective, index) => judge(objective, index, evidence));
    return { scenario: scenarios[i], run: runs[i], verdicts, gapPoints: [...gaps.keys()] };
  });
  const zones = options.exclusion_zones ? await findZones(judged, grid, chunks, runTasks) : [];

  return cases.map(({ subject, victims }, i) => ({
    subject,
    hops: victims.map(({ receiver, link, gaps, pointsBeyondRange }) => ({
      receiver,
      link,
      pointsBeyondRange,
      pointsNotAssessed: gaps.size,
    })),
    verdicts: judged[i].verdicts,
    byDeployment: byDeployment[i],
    curves: curvesOf(runs[i]),
    meanIOverN: runs[i].iOverNSum / runs[i].steps,
    contributions: subject.kind === "receiver" ? contributionsOf(victims[0], study) : undefined,
    zone: zones.at(i),
  }));
}

function describeGaps(gaps: ReadonlyMap<number, string>, points: number): string | undefined {
  if (gaps.size === 0) return undefined;
  const reasons = [...new Set(gaps.values())].sort();
  const shown = [...reasons.slice(0, 3), ...(reasons.length > 3 ? ["…"] : [])].join("; ");
  return `the paths from ${formatCount(gaps.size)} of ${formatCount(points)} grid points could not be assessed: ${shown}`;
}

/** From the distributions and not from the draws, so that the map has no sampling noise. NaN where unknown. */
function contributionsOf({ hop, gaps }: Victim, { grid, context }: Study): Float32Array {
  const means = new Float32Array(grid.cells.length);
  for (const { population } of grid.areas) {
    const carriers = meanCarriersPerPoint(population);
    for (let point = population.firstPoint; point < population.firstPoint + population.points; point++) {
      means[point] = gaps.has(point) ? NaN : carriers * meanOverTime(hop.levels, point, levelPowers());
    }
  }
  const known = means.filter((mean) => mean > 0);
  const total = known.reduce((sum, mean) => sum + mean, 0);
  if (known.length > 1 && total > NOTICEABLE_I_OVER_N && known.some((mean) => mean > total / 2)) {
    const text =
      "One grid point gives over half of the mean interference: check with a smaller grid_step_deg";
    context.notes.warn(text, hop.id);
  }
  return means;
}
