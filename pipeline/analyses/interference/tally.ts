import type { Station } from "../../ingest/stations/station.js";
import type { Finding, Row } from "../../output/manifest/finding.js";
import type { Status } from "../../output/manifest/manifest.js";
import type { ResultWriter } from "../analysis.js";
import { worseStatus } from "../common/findings.js";
import { Worst } from "../common/worst.js";
import { aggregateFinding, sumOf } from "./aggregate.js";
import type { Assessed, Batch } from "./assess.js";
import { decidingCriterion, pairFinding, receiverRow } from "./rows.js";

/** More paths than this hide the map that they are drawn on. findings.csv has them all. */
export const MOST_PATHS_DRAWN = 20_000;
const INTERFERERS_LISTED = 10;

export interface PathFinding {
  readonly finding: Finding;
  readonly transmitter: Station;
  readonly receiver: Station;
  readonly criterion: number;
}

export interface ReceiverFinding {
  readonly receiver: Station;
  readonly wanted?: Station;
  /** Its row of receivers.csv, whose status is the worst of all its findings. */
  readonly row: Row & { readonly status: Status };
  /** Its finding of least margin. */
  readonly worst: Finding;
}

export interface Breakdown {
  readonly aggregate: Finding;
  readonly row: Row;
  readonly interferers: readonly Finding[];
}

/** Takes the results as they stream in. Findings go straight to the file, except those that are to get a detail. */
export class Tally {
  readonly statistics = {
    candidate_pairs: 0,
    computed_pairs: 0,
    screened_pairs: 0,
    not_assessed_pairs: 0,
    exceeding_pairs: 0,
  };
  readonly receivers: ReceiverFinding[] = [];
  /** The worst that each transmitter causes. */
  readonly caused = new Map<string, Status>();
  readonly explained: Worst<PathFinding>;
  readonly brokenDown: Worst<Breakdown>;
  readonly exceeding = new Worst<PathFinding>(MOST_PATHS_DRAWN);
  readonly unknown: PathFinding[] = [];

  constructor(
    private readonly out: ResultWriter,
    maxDetails: number,
  ) {
    this.explained = new Worst(maxDetails, ({ finding }) => out.finding(finding));
    this.brokenDown = new Worst(maxDetails, ({ aggregate }) => out.finding(aggregate));
  }

  add(batch: Batch, results: readonly Assessed[]): void {
    for (const [i, assessed] of results.entries()) this.addReceiver(batch, i, assessed);
  }

  private addReceiver(
    { rules, receivers, transmitters, wanted }: Batch,
    index: number,
    assessed: Assessed,
  ): void {
    const receiver = receivers[index];
    const sum = sumOf(assessed);
    const aggregate = aggregateFinding(receiver, assessed, sum, rules);
    const worst = new Worst<Finding>(INTERFERERS_LISTED);
    let { status } = aggregate;
    for (const pair of assessed.pairs) {
      const transmitter = transmitters[pair.tx];
      const finding = pairFinding(pair, transmitter, receiver, rules);
      const isComputed = "iOverNDb" in pair;
      this.addPath(
        {
          finding,
          transmitter,
          receiver,
          criterion: isComputed ? decidingCriterion(pair.iOverNDb, rules) : 0,
        },
        isComputed,
      );
      worst.add(finding.margin_db ?? Infinity, finding);
      status = worseStatus(status, finding.status);
    }
    const interferers = worst.take();
    const first = interferers.find((finding) => finding.margin_db !== undefined);
    const marginOf = (finding?: Finding): number => finding?.margin_db ?? Infinity;
    // A clear pair does not speak for a receiver whose sum is unknown.
    const least = first?.status === status && marginOf(first) < marginOf(aggregate) ? first : aggregate;
    const row = {
      ...receiverRow(receiver, assessed, sum, aggregate, {
        worst: first?.counterpart,
        wanted: wanted[index],
      }),
      status,
    };
    this.receivers.push({ receiver, wanted: wanted[index], row, worst: least });
    this.brokenDown.add(marginOf(least), { aggregate, row, interferers });

    const { statistics } = this;
    statistics.candidate_pairs += assessed.pairs.length + assessed.screened;
    statistics.computed_pairs += sum.computedPairs;
    statistics.screened_pairs += assessed.screened;
    statistics.not_assessed_pairs += sum.unknownPairs;
  }

  private addPath(path: PathFinding, isComputed: boolean): void {
    const { status, margin_db: marginDb = Infinity } = path.finding;
    const { id } = path.transmitter;
    if (status !== "clear") this.caused.set(id, worseStatus(this.caused.get(id) ?? "clear", status));
    if (status === "exceeds") {
      this.statistics.exceeding_pairs++;
      this.exceeding.add(marginDb, path);
    }
    if (status === "not-assessed" && this.unknown.length < MOST_PATHS_DRAWN) this.unknown.push(path);
    if (isComputed) this.explained.add(marginDb, path);
    else this.out.finding(path.finding);
  }
}
