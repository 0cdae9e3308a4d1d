import { type Gap, gapIn, isGap, joinGaps } from "../../../geo/gap.js";
import * as m1469 from "../../itu/m1469/index.js";
import type { Finding } from "../../output/manifest/finding.js";
import { formatCount, formatNumber } from "../../output/manifest/format.js";
import type { RunContext } from "../analysis.js";
import type { Doubt } from "../common/doubts/kinds.js";
import {
  atLeast,
  atMost,
  clear,
  type Judgement,
  joinReasons,
  notAssessed,
  worstFirst,
} from "../common/findings.js";
import { StationDoubts } from "../common/stations/unexamined.js";
import { doubtfulReceivers, doubtsOf } from "./doubts.js";
import { hasTerminals } from "./grid-points.js";
import type { Scope } from "./plan.js";
import { type Curves, curvesOf, type SimulatedSystem, simulateSystems } from "./simulation.js";
import { type FixedSystem, type LinkCriterion, OUTAGE, QUANTITIES } from "./systems.js";
import { type ExclusionZone, findZones } from "./zones.js";

// The counterpart of a receiver that has no criterion, as released.
const NO_CRITERION = "no objective";

/** What is kept of a receiver or a route once its tables and histograms are gone. */
export interface JudgedSystem extends SimulatedSystem {
  /** One for each criterion, or one that says that it has none. */
  readonly findings: readonly Finding[];
  readonly worst: Finding;
  readonly curves: Curves;
  /** Over the steps, as a power ratio. */
  readonly meanIOverN: number;
  readonly zone?: ExclusionZone;
}

export interface Judged {
  readonly scope: Scope;
  /** Worst first. */
  readonly systems: readonly JudgedSystem[];
  /** The findings of what was not simulated. */
  readonly others: readonly Finding[];
  /** Each grid point's part of the mean I/N, at the receiver that gets most from it. */
  readonly highestByPoint: Float32Array;
}

export async function judge(scope: Scope, context: RunContext): Promise<Judged> {
  const { options, grid } = scope;
  const highestByPoint = new Float32Array(grid.cells.length);
  const systems: JudgedSystem[] = [];
  for await (const batch of simulateSystems(scope, context)) {
    const zones = options.exclusion_zones ? await findZones(batch, scope, context) : undefined;
    for (const { system, run } of batch) {
      const zone = zones?.get(system.id);
      const findings = findingsOf(system, (criterion) => ({
        ...judgeCriterion(criterion, system, run, scope, context),
        exclusion_km2: zone?.isConfirmed && zone.rerun.has(criterion) ? zone.areaKm2 : undefined,
        steps: run.steps,
      })).map((finding) => ({ ...finding, seed: options.seed }));
      const [worst] = findings.toSorted(worstFirst);
      const contributions = system.isRoute ? [] : system.contributions;
      contributions.at(0)?.forEach((mean, i) => (highestByPoint[i] = Math.max(highestByPoint[i], mean)));
      const statistics = { contributions, curves: curvesOf(run), meanIOverN: run.iOverNSum / run.steps };
      systems.push({ ...system, ...statistics, findings, worst, zone });
    }
    systems.sort((a, b) => worstFirst(a.worst, b.worst) || (a.id < b.id ? -1 : 1));
    for (const system of systems.slice(options.max_details)) system.contributions = [];
  }
  return { scope, systems, others: judgeOthers(scope, context), highestByPoint };
}

function judgeOthers(scope: Scope, context: RunContext): Finding[] {
  const simulated = new Set(scope.systems.map(({ id }) => id));
  const rows = doubtfulReceivers(scope, context);
  const open = new StationDoubts(rows.filter(({ doubt }) => !("id" in doubt && simulated.has(doubt.id))));
  const skipped = [...scope.skipped].flatMap(([system, gap]) => {
    const doubts = system.stations.flatMap((station) => open.about(station));
    const judgement = gap ? notAssessed(gap) : context.doubts.weigh(clear("no band overlap"), doubts);
    return findingsOf(gap ? system : { ...system, outageGap: undefined }, () => judgement);
  });
  const rest = open.rest(context.doubts, (subject) => ({ subject, counterpart: "mobile stations" }));
  return [...skipped, ...rest];
}

function findingsOf(
  { id, stations, criteria, outageGap }: FixedSystem,
  judgeOne: (criterion: LinkCriterion) => Judgement,
): Finding[] {
  const common = { subject: id, lat: stations.at(-1)?.lat, lon: stations.at(-1)?.lon };
  const gap: Gap = { kind: "missing-value", gap: "none of the study's criteria applies to it" };
  if (criteria.length === 0 && !outageGap)
    return [{ ...common, counterpart: NO_CRITERION, ...notAssessed(gap) }];
  const findings = criteria.map((criterion): Finding => {
    const { name, quantity, thresholdDb, timePercent } = criterion;
    const asked = { quantity: QUANTITIES[quantity], time_percent: timePercent, limit: thresholdDb };
    return { ...common, counterpart: name, ...asked, unit: "dB", ...judgeOne(criterion) };
  });
  const outage = { ...common, counterpart: OUTAGE, quantity: QUANTITIES.cOverNPlusI };
  return outageGap
    ? [...findings, { ...outage, ...notAssessed(gapIn("the threshold is unknown", outageGap)) }]
    : findings;
}

/** Clear only where the whole confidence interval is, and every path was assessed; exceeds only where it all does. */
function judgeCriterion(
  criterion: LinkCriterion,
  system: SimulatedSystem,
  run: m1469.Distributions,
  scope: Scope,
  context: RunContext,
): Judgement {
  const { quantity, thresholdDb, timePercent } = criterion;
  const hops = quantity === "cOverNPlusI" ? system.ends.map(({ wanted }) => wanted) : [];
  const noSignal = hops.filter((hop) => isGap(hop));
  if (noSignal.length > 0) return notAssessed(gapIn("the wanted signal is unknown", joinGaps(noSignal)));
  const sampled = m1469.estimate(run, criterion);
  if (!sampled) {
    const needed = formatCount(m1469.stepsToResolve(timePercent));
    const gap = `${formatCount(run.steps)} steps cannot resolve ${formatNumber(timePercent, 9)} % of the time; ${needed} can`;
    return notAssessed({ kind: "out-of-range", gap });
  }
  const index = system.criteria.indexOf(criterion);
  const gridError = system.gridErrors[index];
  const found = m1469.withGridError(sampled, gridError);
  const straddles = ({ marginLowDb, marginHighDb }: m1469.Estimate): boolean =>
    marginLowDb < 0 && marginHighDb >= 0;
  const chance: Doubt | false =
    straddles(found) &&
    (straddles(sampled)
      ? { kind: "sampling", cause: "interval" }
      : { kind: "coarse-grid", errorDb: gridError.lowerDb });
  const isMet = found.marginDb >= 0;
  const mayBeMet = !isMet && chance && !context.doubts.accepts(chance.kind);
  const paths = new Map(system.ends.flatMap(({ gaps }) => [...gaps]));
  const lost = `the paths from ${formatCount(paths.size)} of ${formatCount(scope.grid.cells.length)} grid points could not be assessed`;
  const gaps = paths.size > 0 ? [gapIn(lost, joinGaps([...paths.values()]))] : [];
  for (const hop of hops)
    if (!isGap(hop) && isGap(hop.isBlocked)) gaps.push(gapIn("a wanted hop may be blocked", hop.isBlocked));
  const unknown = gaps.length > 0 && { ...joinGaps(gaps), gap: gaps.map(({ gap }) => gap).join("; ") };
  if (unknown && (isMet || mayBeMet)) return notAssessed(unknown);

  const aloneDb =
    hops.length > 0 ? m1469.estimate(m1469.withoutInterference(run), criterion)?.marginDb : undefined;
  const singles = system.byDeployment.flatMap((estimates) => estimates[index] ?? []);
  const spreadDb = singles.map(({ marginDb }) => marginDb);
  const missed = singles.filter(({ marginHighDb }) => marginHighDb < 0).length;
  // With no terminals the deployments differ by chance alone, which the interval holds already.
  const placing: Doubt | false = missed > 0 &&
    hasTerminals(scope.grid) && { kind: "sampling", cause: "placing" };
  const doubts = isMet ? [...doubtsOf(system, criterion, found, scope, context), chance, placing] : [];
  const reason = joinReasons(
    aloneDb !== undefined && aloneDb < 0 && "the criterion is missed with no mobile station too",
    !isMet &&
      !mayBeMet &&
      chance &&
      `the threshold lies within the ${m1469.CONFIDENCE_PERCENT} % confidence interval`,
    quantity === "iOverN" &&
      found.valueDb <= m1469.LOWEST_DB &&
      `no interference above ${formatNumber(m1469.LOWEST_DB)} dB at this percentage`,
    unknown && `it may be worse, since ${unknown.gap}`,
  );
  const judgement = (quantity === "iOverN" ? atMost : atLeast)(found.valueDb, thresholdDb, "dB");
  // A miss that chance could explain is not known to be one.
  const open = mayBeMet ? context.doubts.alone(chance) : undefined;
  return {
    ...context.doubts.weigh({ ...judgement, reason }, doubts),
    ...(open && { ...open, reason: joinReasons(open.reason, reason) }),
    failing_time_percent: found.failingPercent,
    margin_low_db: found.marginLowDb,
    margin_high_db: found.marginHighDb,
    grid_error_db: gridError.lowerDb,
    margin_without_interference_db: aloneDb,
    ...(spreadDb.length > 1 && {
      worst_deployment_margin_db: Math.min(...spreadDb),
      best_deployment_margin_db: Math.max(...spreadDb),
      deployments_exceeding: missed,
    }),
  };
}
