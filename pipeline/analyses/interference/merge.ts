import type { Station } from "../../ingest/stations/station.js";
import { formatCount as count, formatNumber, STATUSES } from "../../output/manifest/format.js";
import type { MergeContext, Outcome, PlanContext, ResultWriter } from "../analysis.js";
import { writeAdministrations } from "../common/territories/administrations.js";
import type { Batch } from "./assess.js";
import { writeDetails } from "./details.js";
import type { Input, Result } from "./index.js";
import { writeLayers } from "./layers.js";
import type { Rules } from "./options.js";
import { RECEIVER_COLUMNS } from "./rows.js";
import { type ReceiverFinding, Tally } from "./tally.js";

interface Job {
  readonly rules: Rules;
  readonly batches: readonly Batch[];
  readonly receivers: readonly Station[];
  readonly transmitters: readonly Station[];
  readonly maxDetails: number;
}

export async function merge(
  job: Job,
  results: AsyncIterable<Result>,
  mergeContext: MergeContext<Input, Result>,
  context: PlanContext,
): Promise<Outcome> {
  const { out } = mergeContext;
  const tally = new Tally(out, job.maxDetails);
  let next = 0;
  for await (const result of results) {
    if (!Array.isArray(result)) throw new Error("an explanation came in answer to a batch");
    tally.add(job.batches[next++], result);
  }
  const details = await writeDetails(tally, job.rules, mergeContext);
  const rank = ({ row }: ReceiverFinding): number => STATUSES.indexOf(row.status);
  const worstFirst = tally.receivers.toSorted(
    (a, b) => rank(a) - rank(b) || (a.worst.margin_db ?? 1e9) - (b.worst.margin_db ?? 1e9),
  );
  out.table(
    { name: "receivers", title: "Receivers", columns: RECEIVER_COLUMNS },
    worstFirst.map(({ row }) => row),
  );
  await writeAffected(out, worstFirst, context);
  writeLayers(out, tally, job.transmitters, details);
  return {
    summary: summary(job, tally),
    statistics: { receivers: job.receivers.length, ...tally.statistics },
  };
}

/** Each administration's worst receiver, where the register names administrations. */
async function writeAffected(
  out: ResultWriter,
  receivers: readonly ReceiverFinding[],
  context: PlanContext,
): Promise<void> {
  const named = receivers.filter(({ receiver }) => receiver.administration !== undefined);
  if (named.length === 0) return;
  const countries = await context.countries();
  const known = new Map<string, { code: string; name: string }>();
  const cases = named.map(({ receiver, worst }) => {
    const { administration: code = "" } = receiver;
    const country = known.get(code) ?? countries.byCode(code) ?? { code, name: code };
    known.set(code, country);
    return { country, finding: worst };
  });
  writeAdministrations(out, cases, ["counterpart"]);
}

function summary({ rules, receivers, transmitters }: Job, { statistics }: Tally): string {
  if (receivers.length === 0) return "There is no receiver to protect: no station has the role rx or both.";
  const period = rules.worstMonth ? "the worst month" : "the year";
  const criteria = rules.criteria.map(
    ({ maxIOverNDb, timePercent }) => `${formatNumber(maxIOverNDb)} dB for ${timePercent} %`,
  );
  return (
    `I/N at ${count(receivers.length)} receivers from ${count(transmitters.length)} transmitters, searched to ` +
    `${rules.maxDistanceKm} km, against ${criteria.join(" and ")} of ${period}. Of ${count(statistics.candidate_pairs)} ` +
    `pairs that share a band, ${count(statistics.computed_pairs)} were computed over terrain and ` +
    `${count(statistics.screened_pairs)} are clear by a bound.`
  );
}
