import {
  CONFIDENCE_PERCENT,
  type Distributions,
  type Estimate,
  estimate,
  LOWEST_DB,
  stepsToResolve,
  withoutInterference,
} from "../../itu/m1469/index.js";
import type { Row } from "../../output/manifest/finding.js";
import { formatCount, formatNumber } from "../../output/manifest/format.js";
import { atLeast, atMost, type Judgement, notAssessed } from "../common/findings.js";
import type { NamedObjective } from "./subjects.js";

export const FINDING_COLUMNS = [
  "quantity",
  "time_percent",
  "failing_time_percent",
  "margin_low_db",
  "margin_high_db",
  "margin_without_interference_db",
  "worst_deployment_margin_db",
  "best_deployment_margin_db",
  "deployments_exceeding",
  "exclusion_km2",
  "steps",
  "seed",
  "lat",
  "lon",
  "detail",
] as const;

export const QUANTITIES = { cOverNPlusI: "C/(N+I)", iOverN: "I/N" } as const;

/** What a run shows about a receiver or a route, and what it had to leave out. */
export interface Evidence {
  readonly run: Distributions;
  /** For each deployment, its estimate for each objective. */
  readonly byDeployment: readonly (readonly (Estimate | undefined)[])[];
  /** Why the wanted signal is unknown. */
  readonly noSignal?: string;
  /** Why it may be weaker than it was taken to be. */
  readonly doubts: readonly string[];
  /** Which paths are missing from the interference. */
  readonly noPaths?: string;
}

export interface Verdict {
  readonly objective: NamedObjective;
  readonly estimate?: Estimate;
  /** The finding's cells. */
  readonly cells: Judgement & Row;
}

/** What a finding says of its objective, whether or not that could be assessed. */
export function askedCells({ quantity, thresholdDb, timePercent }: NamedObjective): {
  quantity: string;
  time_percent: number;
  limit: number;
  unit: string;
} {
  return { quantity: QUANTITIES[quantity], time_percent: timePercent, limit: thresholdDb, unit: "dB" };
}

/** Clear only where the whole confidence interval is, and every path was assessed. */
export function judge(objective: NamedObjective, index: number, evidence: Evidence): Verdict {
  const { run, byDeployment, noSignal, doubts, noPaths } = evidence;
  const { quantity, thresholdDb, timePercent } = objective;
  const asked = { ...askedCells(objective), steps: run.steps };
  const unknown = (reason: string): Verdict => ({ objective, cells: { ...asked, ...notAssessed(reason) } });
  if (quantity === "cOverNPlusI" && noSignal !== undefined)
    return unknown(`the wanted signal is unknown: ${noSignal}`);
  const found = estimate(run, objective);
  if (!found) {
    const needed = formatCount(stepsToResolve(timePercent));
    return unknown(
      `${formatCount(run.steps)} steps cannot resolve ${formatNumber(timePercent, 9)} % of the time; ${needed} can`,
    );
  }
  if (noPaths !== undefined && found.marginDb >= 0) return unknown(noPaths);

  const aloneDb =
    quantity === "cOverNPlusI" ? estimate(withoutInterference(run), objective)?.marginDb : undefined;
  const spreadDb =
    byDeployment.length > 1 ? byDeployment.flatMap((estimates) => estimates[index]?.marginDb ?? []) : [];
  const exceeding = spreadDb.filter((marginDb) => marginDb < 0).length;
  const isUncertain = found.marginLowDb < 0 && found.marginHighDb >= 0;
  const reasons = [
    aloneDb !== undefined && aloneDb < 0 && "the objective is missed with no mobile station too",
    isUncertain &&
      `the threshold lies within the ${CONFIDENCE_PERCENT} % confidence interval: more steps would narrow it`,
    found.marginDb >= 0 &&
      exceeding > 0 &&
      `met over all deployments together, but missed in ${exceeding} of ${spreadDb.length}`,
    quantity === "iOverN" &&
      found.valueDb <= LOWEST_DB &&
      `no interference above ${formatNumber(LOWEST_DB)} dB at this percentage`,
    quantity === "cOverNPlusI" && doubts.length > 0 && `C may be overstated: ${doubts.join(", and ")}`,
    noPaths !== undefined && `it may be worse, since ${noPaths}`,
  ].filter((reason) => reason !== false);

  const judged = (quantity === "iOverN" ? atMost : atLeast)(found.valueDb, thresholdDb, "dB");
  const cells = {
    ...asked,
    ...judged,
    ...(isUncertain && judged.status === "clear"
      ? ({ status: "not-assessed", margin_db: undefined } as const)
      : {}),
    reason: reasons.length > 0 ? reasons.join("; ") : undefined,
    failing_time_percent: found.failingPercent,
    margin_low_db: found.marginLowDb,
    margin_high_db: found.marginHighDb,
    margin_without_interference_db: aloneDb,
    ...(spreadDb.length > 0 && {
      worst_deployment_margin_db: Math.min(...spreadDb),
      best_deployment_margin_db: Math.max(...spreadDb),
      deployments_exceeding: exceeding,
    }),
  };
  return { objective, estimate: found, cells };
}
