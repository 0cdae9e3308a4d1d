import { counted, formatCount as count, formatNumber } from "../../output/manifest/format.js";
import type { Outcome, RunContext } from "../analysis.js";
import { writeDetails } from "./details.js";
import type { Judged } from "./judge.js";
import { writeLayers } from "./layers.js";
import { receiverRow, writeModels, writeTables } from "./tables.js";

export async function present(judged: Judged, context: RunContext): Promise<Outcome> {
  const details = await writeDetails(judged, context);
  const rows = new Map(judged.receivers.map((one) => [one, receiverRow(one, judged.scope.rules)]));
  await writeTables(rows, context);
  judged.cases.write(context.out);
  writeModels(context);
  writeLayers(judged, rows, details, context.out);
  const { statistics, cases, own, counts, scope } = judged;
  return {
    summary: summary(judged),
    tally: { subject: "receiver", counts },
    statistics: {
      receivers: rows.size,
      ...statistics,
      cases: cases.size,
      ...(scope.rules.isOwnNetworkApart && own),
    },
  };
}

function summary({ scope: { rules, receivers, transmitters }, statistics, counts, own }: Judged): string {
  if (receivers.length === 0) return "There is no receiver to protect: no station has the role rx or both.";
  const period = rules.worstMonth ? "the worst month" : "the year";
  const criteria = rules.criteria.map(
    ({ maxIOverNDb, timePercent }) => `${formatNumber(maxIOverNDb)} dB for ${timePercent} %`,
  );
  const [channels, sharing] =
    rules.spectrum === "masks"
      ? ["to the third adjacent channel", "in reach"]
      : ["co-channel only", "that share a band"];
  const apart = rules.isOwnNetworkApart
    ? ` Set apart are ${counted(own.own_network_pairs, "pair")} within one network, with ${count(own.own_network_exceeding_pairs)} over the limit.`
    : "";
  return (
    `I/N at ${counted(receivers.length, "receiver")} from ${counted(transmitters.length, "transmitter")}, ${channels}, ` +
    `searched to ${rules.maxDistanceKm} km, against ${criteria.join(" and ")} of ${period}. ` +
    `It is exceeded at ${counted(counts.exceeds, "receiver")}. Of ${count(statistics.candidate_pairs)} ` +
    `pairs ${sharing}, ${count(statistics.computed_pairs)} were computed over terrain and ` +
    `${count(statistics.screened_pairs)} are clear by a bound.${apart}`
  );
}
