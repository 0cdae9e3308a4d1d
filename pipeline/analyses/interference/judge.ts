import type { Station } from "../../ingest/stations/station.js";
import { fromDb } from "../../itu/radio.js";
import type { Finding } from "../../output/manifest/finding.js";
import type { Status } from "../../output/manifest/manifest.js";
import type { RunContext } from "../analysis.js";
import { groupBy } from "../common/batches.js";
import type { Doubt } from "../common/doubts/kinds.js";
import { joinReasons, worseStatus } from "../common/findings.js";
import { StationDoubts } from "../common/stations/unexamined.js";
import { Worst } from "../common/worst.js";
import { TERRAIN_ERROR_M } from "./above-50-ghz.js";
import { judgeSum, type Sum, sumOf } from "./aggregate.js";
import type { Assessed, Batch } from "./assess.js";
import { meetsAll } from "./budget.js";
import { Cases } from "./cases.js";
import { ONE_MAST, type Pair } from "./pair.js";
import { decidingCriterion, extensionReason, pairFinding, withLinkAdvice } from "./pair-finding.js";
import type { Scope } from "./plan.js";
import { tasks } from "./tasks.js";
import { doubtsOfSum, type Threat, Threats } from "./threats.js";

/** More paths than this hide the map that they are drawn on. findings.csv has them all. */
export const MOST_PATHS_DRAWN = 20_000;
const INTERFERERS_LISTED = 10;

export interface JudgedPath {
  readonly finding: Finding;
  readonly transmitter: Station;
  readonly receiver: Station;
  /** The index of the criterion that decides it. */
  readonly criterion: number;
}

export interface JudgedReceiver extends Omit<Assessed, "pairs" | "fault" | "own" | "overAnyTerrain"> {
  readonly receiver: Station;
  readonly farEnd?: Station;
  readonly sum: Sum;
  readonly pairCount: number;
  readonly aggregate: Finding;
  /** Its finding of least margin, whose status is the worst of all its findings. */
  readonly worst: Finding;
  readonly worstTransmitter?: string;
}

/** Takes the results as they stream in. Findings go straight to the file, except those that are to get a detail. */
export class Judged {
  readonly statistics = {
    candidate_pairs: 0,
    computed_pairs: 0,
    screened_pairs: 0,
    not_assessed_pairs: 0,
    exceeding_pairs: 0,
  };
  /** Of the pairs within one network, where the study sets those apart. */
  readonly own = { own_network_pairs: 0, own_network_exceeding_pairs: 0 };
  /** Receivers by status, those that were rejected or left out and could be disturbed among them. */
  readonly counts: Record<Status, number> = { exceeds: 0, "not-assessed": 0, clear: 0 };
  readonly cases = new Cases();
  readonly receivers: JudgedReceiver[] = [];
  /** The worst that each transmitter causes. */
  readonly caused = new Map<string, Status>();
  readonly detailedPaths: Worst<JudgedPath>;
  readonly detailedReceivers: Worst<JudgedReceiver & { readonly interferers: readonly Finding[] }>;
  readonly exceeding = new Worst<JudgedPath>(MOST_PATHS_DRAWN);
  readonly open: JudgedPath[] = [];
  private readonly setApart?: (finding: Finding) => void;

  constructor(
    readonly scope: Scope,
    private readonly threats: Threats,
    private readonly context: RunContext,
  ) {
    const { out } = context;
    if (scope.rules.isOwnNetworkApart)
      this.setApart = out.findingsApart({ name: "own-network", title: "Pairs within one network" });
    this.detailedPaths = new Worst(scope.options.max_details, ({ finding }) => out.finding(finding));
    this.detailedReceivers = new Worst(scope.options.max_details, ({ aggregate }) => out.finding(aggregate));
  }

  add({ rules, receivers, transmitters, wanted: farEnds }: Batch, index: number, assessed: Assessed): void {
    const { doubts } = this.context;
    const [receiver, farEnd] = [receivers[index], farEnds[index]];
    const { pairs, screened, screenedRatio, wanted } = assessed;
    const threats = assessed.fault
      ? []
      : [...this.threats.to(receiver), ...blockedHop(assessed, receiver, farEnd, transmitters)];
    const alone = groupBy(
      threats.filter(({ mayExceedAlone }) => mayExceedAlone),
      ({ transmitterId }) => transmitterId,
    );
    const ofPairs: Threat[] = [];
    const worst = new Worst<Finding>(INTERFERERS_LISTED);
    let status: Status = "clear";
    for (const pair of pairs) {
      const transmitter = transmitters[pair.tx];
      const own = this.threatsOf(pair, transmitter);
      ofPairs.push(...own);
      const path = this.judgePair(pair, transmitter, receiver, [
        ...(alone.get(transmitter.id) ?? []),
        ...own,
      ]);
      this.addPath(path, pair);
      worst.add(path.finding.margin_db ?? Infinity, path.finding);
      status = worseStatus(status, path.finding.status);
    }
    this.addOwn(assessed, transmitters, receiver);

    const sum = sumOf(assessed);
    const [{ name, timePercent, maxIOverNDb }] = rules.criteria;
    const spare = fromDb(maxIOverNDb) - sum.computed - sum.bounded;
    const ofSum = judgeSum(assessed, sum, rules);
    const reason = joinReasons(ofSum.reason, ofSum.value !== undefined && extensionReason(receiver, rules));
    const aggregate: Finding = {
      subject: receiver.id,
      counterpart: "aggregate",
      ...doubts.weigh({ ...ofSum, reason }, doubtsOfSum([...threats, ...ofPairs], spare)),
      frequency_mhz: receiver.frequencyMHz,
      criterion: name,
      time_percent: timePercent,
      lat: receiver.lat,
      lon: receiver.lon,
    };
    status = worseStatus(status, aggregate.status);
    const interferers = worst.take();
    const first = interferers.find((finding) => finding.margin_db !== undefined);
    const marginOf = (finding: Finding): number => finding.margin_db ?? Infinity;
    // A clear pair does not speak for a receiver whose sum is unknown.
    const least =
      first?.status === status && (aggregate.status !== status || marginOf(first) < marginOf(aggregate))
        ? first
        : aggregate;
    const pairCount = pairs.length + screened;
    const judged = {
      receiver,
      farEnd,
      wanted,
      sum,
      pairCount,
      screened,
      screenedRatio,
      aggregate,
      worst: least,
      worstTransmitter: first?.counterpart,
    };
    this.receivers.push(judged);
    this.counts[status]++;
    this.detailedReceivers.add(marginOf(least), { ...judged, interferers });

    const { statistics } = this;
    statistics.candidate_pairs += pairCount;
    statistics.computed_pairs += sum.computedPairs;
    statistics.screened_pairs += screened;
    statistics.not_assessed_pairs += sum.unknownPairs;
  }

  /** What could be wrong with a pair's own result. */
  private threatsOf(pair: Pair, { id }: Station): Threat[] {
    if (!("iOverNDb" in pair)) return [];
    const { distanceKm, shadow } = pair;
    if (pair.isNearField)
      return [{ doubt: { kind: "near-field", id, distanceKm }, ratio: 0, mayExceedAlone: true }];
    if (!shadow) return [];
    return [
      {
        doubt: { kind: "thin-shadow", id, errorM: TERRAIN_ERROR_M },
        ratio: Math.max(fromDb(shadow.lowerGroundIOverNDb[0]) - fromDb(pair.iOverNDb[0]), 0),
        mayExceedAlone: !meetsAll(shadow.lowerGroundIOverNDb, this.scope.rules),
      },
    ];
  }

  private judgePair(
    pair: Pair,
    transmitter: Station,
    receiver: Station,
    threats: readonly Threat[],
  ): JudgedPath {
    const { rules } = this.scope;
    const criterion = decidingCriterion(pair, rules);
    const finding = this.context.doubts.weigh(
      pairFinding(pair, criterion, transmitter, receiver, rules),
      threats.map(({ doubt, mayExceedAlone }) => mayExceedAlone && doubt),
    );
    return { finding: withLinkAdvice(finding, transmitter, receiver), transmitter, receiver, criterion };
  }

  private addOwn({ own }: Assessed, transmitters: readonly Station[], receiver: Station): void {
    this.own.own_network_pairs += own.pairs.length + own.screened;
    for (const pair of own.pairs) {
      const transmitter = transmitters[pair.tx];
      const { finding } = this.judgePair(pair, transmitter, receiver, this.threatsOf(pair, transmitter));
      if (finding.status === "exceeds") this.own.own_network_exceeding_pairs++;
      this.setApart?.(finding);
    }
  }

  private addPath(path: JudgedPath, pair: Pair): void {
    const { finding, transmitter, receiver, criterion } = path;
    const { status, margin_db: marginDb = Infinity } = finding;
    const { id } = transmitter;
    const isComputed = "iOverNDb" in pair;
    if (status !== "clear") this.caused.set(id, worseStatus(this.caused.get(id) ?? "clear", status));
    if (status === "exceeds" && isComputed) {
      const { name } = this.scope.rules.criteria[criterion];
      const iOverNDb = pair.iOverNDb[criterion];
      this.cases.add({ transmitter, receiver, iOverNDb, marginDb, criterion: name, ...pair.cures });
      this.statistics.exceeding_pairs++;
      this.exceeding.add(marginDb, path);
    }
    if (status === "not-assessed" && this.open.length < MOST_PATHS_DRAWN) this.open.push(path);
    if (isComputed && pair.mechanisms[0] !== ONE_MAST) this.detailedPaths.add(marginDb, path);
    else this.context.out.finding(path.finding);
  }
}

export async function judge(scope: Scope, context: RunContext): Promise<Judged> {
  const threats = new Threats(scope, context);
  const judged = new Judged(scope, threats, context);
  let next = 0;
  for await (const results of context.run(tasks.assessBatch, scope.batches)) {
    const { input } = scope.batches[next++];
    results.forEach((assessed, i) => judged.add(input, i, assessed));
  }
  const unexamined = new StationDoubts(threats.unexaminedVictims());
  for (const finding of unexamined.rest(context.doubts, (subject) => ({
    subject,
    counterpart: "aggregate",
  }))) {
    context.out.finding(finding);
    judged.counts[finding.status]++;
  }
  return judged;
}

/** A receiver whose own hop is blocked has probably a wrong height or position. */
function blockedHop(
  { overAnyTerrain }: Assessed,
  receiver: Station,
  farEnd: Station | undefined,
  transmitters: readonly Station[],
): Threat[] {
  if (!overAnyTerrain || !farEnd) return [];
  const doubt: Doubt = { kind: "blocked-hop", receiver: receiver.id, transmitter: farEnd.id };
  return [
    { doubt, ratio: overAnyTerrain.ratio, mayExceedAlone: false },
    ...overAnyTerrain.mayExceedAlone.map((tx) => ({
      doubt,
      transmitterId: transmitters[tx].id,
      ratio: 0,
      mayExceedAlone: true,
    })),
  ];
}
