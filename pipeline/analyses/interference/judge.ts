import { isGap } from "../../../geo/gap.js";
import { lookLikeHop } from "../../ingest/stations/facing.js";
import type { Station } from "../../ingest/stations/station.js";
import { fromDb } from "../../itu/radio.js";
import type { Finding } from "../../output/manifest/finding.js";
import type { Status } from "../../output/manifest/manifest.js";
import type { RunContext } from "../analysis.js";
import type { Doubt } from "../common/doubts/kinds.js";
import { atMost, joinReasons, notAssessed, worseStatus } from "../common/findings.js";
import { StationDoubts } from "../common/stations/unexamined.js";
import { Worst } from "../common/worst.js";
import { judgeSum, type Sum, sumOf } from "./aggregate.js";
import type { Assessed, Batch, Pair } from "./assess.js";
import type { Rules } from "./options.js";
import type { Scope } from "./plan.js";
import { tasks } from "./tasks.js";
import { doubtsOfSum, Threats } from "./threats.js";

/** More paths than this hide the map that they are drawn on. findings.csv has them all. */
export const MOST_PATHS_DRAWN = 20_000;
const INTERFERERS_LISTED = 10;

const UNPAIRED = "the two face each other on one frequency: if they are one hop, give them one link_id";
const mayBeOneHop = (a: Station, b: Station): boolean =>
  (a.linkId === undefined || b.linkId === undefined) && lookLikeHop(a, b);

export interface JudgedPath {
  readonly finding: Finding;
  readonly transmitter: Station;
  readonly receiver: Station;
  /** The index of the criterion that decides it. */
  readonly criterion: number;
}

export interface JudgedReceiver extends Omit<Assessed, "pairs" | "fault"> {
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
  readonly receivers: JudgedReceiver[] = [];
  /** The worst that each transmitter causes. */
  readonly caused = new Map<string, Status>();
  readonly detailedPaths: Worst<JudgedPath>;
  readonly detailedReceivers: Worst<JudgedReceiver & { readonly interferers: readonly Finding[] }>;
  readonly exceeding = new Worst<JudgedPath>(MOST_PATHS_DRAWN);
  readonly open: JudgedPath[] = [];

  constructor(
    readonly scope: Scope,
    private readonly threats: Threats,
    private readonly context: RunContext,
  ) {
    const { out } = context;
    this.detailedPaths = new Worst(scope.options.max_details, ({ finding }) => out.finding(finding));
    this.detailedReceivers = new Worst(scope.options.max_details, ({ aggregate }) => out.finding(aggregate));
  }

  add({ rules, receivers, transmitters, wanted: farEnds }: Batch, index: number, assessed: Assessed): void {
    const { doubts } = this.context;
    const [receiver, farEnd] = [receivers[index], farEnds[index]];
    const { pairs, screened, screenedRatio, wanted } = assessed;
    const isBlocked = farEnd && wanted && !isGap(wanted) && wanted.isBlocked;
    const blocked: Doubt | undefined = isBlocked
      ? { kind: "blocked-hop", receiver: receiver.id, transmitter: farEnd.id }
      : undefined;
    const threats = assessed.fault ? [] : this.threats.to(receiver, blocked);
    const nearFields: Doubt[] = [];
    const worst = new Worst<Finding>(INTERFERERS_LISTED);
    let status: Status = "clear";
    for (const pair of pairs) {
      const transmitter = transmitters[pair.tx];
      const own = threats
        .filter((one) => one.mayExceedAlone && one.transmitterId === transmitter.id)
        .map(({ doubt }) => doubt);
      if ("iOverNDb" in pair && pair.isNearField) {
        const doubt = { kind: "near-field", id: transmitter.id, distanceKm: pair.distanceKm } as const;
        own.push(doubt);
        nearFields.push(doubt);
      }
      const criterion = decidingCriterion(pair, rules);
      const finding = doubts.weigh(pairFinding(pair, criterion, transmitter, receiver, rules), own);
      if (finding.status !== "clear" && mayBeOneHop(transmitter, receiver))
        Object.assign(finding, { reason: joinReasons(finding.reason, UNPAIRED) });
      this.addPath({ finding, transmitter, receiver, criterion }, "iOverNDb" in pair);
      worst.add(finding.margin_db ?? Infinity, finding);
      status = worseStatus(status, finding.status);
    }

    const sum = sumOf(assessed);
    const [{ name, timePercent, maxIOverNDb }] = rules.criteria;
    const spare = fromDb(maxIOverNDb) - sum.computed - sum.bounded;
    const aggregate: Finding = {
      subject: receiver.id,
      counterpart: "aggregate",
      ...doubts.weigh(judgeSum(assessed, sum, rules), [...doubtsOfSum(threats, spare), ...nearFields]),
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
    this.detailedReceivers.add(marginOf(least), { ...judged, interferers });

    const { statistics } = this;
    statistics.candidate_pairs += pairCount;
    statistics.computed_pairs += sum.computedPairs;
    statistics.screened_pairs += screened;
    statistics.not_assessed_pairs += sum.unknownPairs;
  }

  private addPath(path: JudgedPath, isComputed: boolean): void {
    const { status, margin_db: marginDb = Infinity } = path.finding;
    const { id } = path.transmitter;
    if (status !== "clear") this.caused.set(id, worseStatus(this.caused.get(id) ?? "clear", status));
    if (status === "exceeds") {
      this.statistics.exceeding_pairs++;
      this.exceeding.add(marginDb, path);
    }
    if (status === "not-assessed" && this.open.length < MOST_PATHS_DRAWN) this.open.push(path);
    if (isComputed) this.detailedPaths.add(marginDb, path);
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
  for (const finding of unexamined.rest(context.doubts, (subject) => ({ subject, counterpart: "aggregate" })))
    context.out.finding(finding);
  return judged;
}

/** The index of the criterion with the least margin. */
function decidingCriterion(pair: Pair, { criteria }: Rules): number {
  if (!("iOverNDb" in pair)) return 0;
  const margins = criteria.map(({ maxIOverNDb }, i) => maxIOverNDb - pair.iOverNDb[i]);
  return Math.max(margins.indexOf(Math.min(...margins)), 0);
}

function pairFinding(
  pair: Pair,
  deciding: number,
  transmitter: Station,
  receiver: Station,
  rules: Rules,
): Finding {
  const { id: subject, lat, lon } = receiver;
  const { name, timePercent, maxIOverNDb } = rules.criteria[deciding];
  const common = {
    subject,
    counterpart: transmitter.id,
    distance_km: pair.distanceKm,
    frequency_mhz: transmitter.frequencyMHz,
    lat,
    lon,
  };
  if ("cause" in pair) {
    if (pair.boundDb === undefined) return Object.assign(common, notAssessed(pair.cause));
    const reason = `the value is a bound that holds over any terrain; ${pair.cause.gap}`;
    return Object.assign(common, atMost(pair.boundDb, maxIOverNDb, "dB"), { reason });
  }
  return Object.assign(common, atMost(pair.iOverNDb[deciding], maxIOverNDb, "dB"), {
    loss_db: pair.lossesDb[deciding],
    tx_gain_dbi: pair.txGainDbi,
    rx_gain_dbi: pair.rxGainDbi,
    criterion: name,
    time_percent: timePercent,
    long_term_i_over_n_db: pair.iOverNDb[0],
    short_term_i_over_n_db: pair.iOverNDb.at(1),
    mechanism: pair.mechanisms[deciding],
    bridged_points: pair.bridgedPoints,
  });
}
