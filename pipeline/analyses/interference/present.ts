import { counted, formatCount as count, formatNumber } from "../../output/manifest/format.js";
import type { Outcome, RunContext } from "../analysis.js";
import { writeDetails } from "./details.js";
import type { Judged } from "./judge.js";
import { writeLayers } from "./layers.js";
import { receiverRow, writeTables } from "./tables.js";

export async function present(judged: Judged, context: RunContext): Promise<Outcome> {
  const details = await writeDetails(judged, context);
  const rows = new Map(judged.receivers.map((one) => [one, receiverRow(one)]));
  await writeTables(rows, context);
  writeLayers(judged, rows, details, context.out);
  return { summary: summary(judged), statistics: { receivers: rows.size, ...judged.statistics } };
}

function summary({ scope: { rules, receivers, transmitters }, statistics }: Judged): string {
  if (receivers.length === 0) return "There is no receiver to protect: no station has the role rx or both.";
  const period = rules.worstMonth ? "the worst month" : "the year";
  const criteria = rules.criteria.map(
    ({ maxIOverNDb, timePercent }) => `${formatNumber(maxIOverNDb)} dB for ${timePercent} %`,
  );
  return (
    `I/N at ${counted(receivers.length, "receiver")} from ${counted(transmitters.length, "transmitter")}, searched to ` +
    `${rules.maxDistanceKm} km, against ${criteria.join(" and ")} of ${period}. Of ${count(statistics.candidate_pairs)} ` +
    `pairs that share a band, ${count(statistics.computed_pairs)} were computed over terrain and ` +
    `${count(statistics.screened_pairs)} are clear by a bound.`
  );
}
