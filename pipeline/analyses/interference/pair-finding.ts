import { lookLikeHop } from "../../ingest/stations/facing.js";
import type { Station } from "../../ingest/stations/station.js";
import type { Finding } from "../../output/manifest/finding.js";
import { atMost, joinReasons, notAssessed } from "../common/findings.js";
import { EXTENSION, extensionAt } from "./above-50-ghz.js";
import type { Rules } from "./options.js";
import { ONE_MAST, type Pair } from "./pair.js";

const UNPAIRED = "the two face each other on one frequency: if they are one hop, give them one link_id";

export const extensionReason = ({ frequencyMHz = 0 }: Station, rules: Rules): string | false =>
  extensionAt(frequencyMHz, rules) !== undefined && EXTENSION;

/** The index of the criterion with the least margin. */
export function decidingCriterion(pair: Pair, { criteria }: Rules): number {
  if (!("iOverNDb" in pair)) return 0;
  const margins = criteria.map(({ maxIOverNDb }, i) => maxIOverNDb - pair.iOverNDb[i]);
  return Math.max(margins.indexOf(Math.min(...margins)), 0);
}

/** Before its doubts are weighed. */
export function pairFinding(
  pair: Pair,
  deciding: number,
  transmitter: Station,
  receiver: Station,
  rules: Rules,
): Finding {
  const { id: subject, lat, lon } = receiver;
  const { name, timePercent, maxIOverNDb } = rules.criteria[deciding];
  const extension = extensionReason(transmitter, rules);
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
    const reason = joinReasons("the value is a bound that holds over any terrain", pair.cause.gap, extension);
    return Object.assign(common, atMost(pair.boundDb, maxIOverNDb, "dB"), { reason });
  }
  const judgement = atMost(pair.iOverNDb[deciding], maxIOverNDb, "dB");
  const mechanism = pair.mechanisms[deciding];
  const method =
    mechanism === ONE_MAST
      ? `on one mast, with an assumed isolation of ${pair.lossesDb[deciding]} dB`
      : extension;
  return Object.assign(common, judgement, {
    reason: joinReasons(judgement.reason, method, pair.shadow?.isOnlyShield && "clear only by diffraction"),
    loss_db: pair.lossesDb[deciding],
    tx_gain_dbi: pair.txGainDbi,
    rx_gain_dbi: pair.rxGainDbi,
    fdr_db: pair.rejectionDb,
    criterion: name,
    time_percent: timePercent,
    long_term_i_over_n_db: pair.iOverNDb[0],
    short_term_i_over_n_db: pair.iOverNDb.at(1),
    mechanism,
    bridged_points: pair.bridgedPoints,
  });
}

/** Where a pair that is not clear may really be a hop, its reason says what to do. */
export function withLinkAdvice(finding: Finding, a: Station, b: Station): Finding {
  if (finding.status === "clear" || (a.linkId !== undefined && b.linkId !== undefined) || !lookLikeHop(a, b))
    return finding;
  return { ...finding, reason: joinReasons(finding.reason, UNPAIRED) };
}
