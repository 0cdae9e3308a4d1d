import type { Station } from "../../ingest/stations/station.js";
import { noisePowerDbw, toDb } from "../../itu/radio.js";
import type { Finding, Row } from "../../output/manifest/finding.js";
import { atMost, notAssessed } from "../common/findings.js";
import { noiseFigureDb } from "../common/station-values.js";
import { levelDb, type Sum } from "./aggregate.js";
import type { Assessed, Pair } from "./assess.js";
import type { Rules } from "./options.js";

export const FINDING_COLUMNS = [
  "distance_km",
  "loss_db",
  "tx_gain_dbi",
  "rx_gain_dbi",
  "frequency_mhz",
  "criterion",
  "time_percent",
  "long_term_i_over_n_db",
  "short_term_i_over_n_db",
  "mechanism",
  "bridged_points",
  "lat",
  "lon",
  "detail",
];

export const RECEIVER_COLUMNS = [
  "receiver",
  "status",
  "aggregate_i_over_n_db",
  "threshold_degradation_db",
  "computed_i_over_n_db",
  "screened_bound_i_over_n_db",
  "pairs",
  "computed_pairs",
  "screened_pairs",
  "not_assessed_pairs",
  "worst_transmitter",
  "noise_dbw",
  "wanted_transmitter",
  "wanted_distance_km",
  "wanted_loss_db",
  "wanted_free_space_loss_db",
  "wanted_dbw",
  "c_over_n_db",
  "c_over_i_db",
  "reason",
  "lat",
  "lon",
];

/** The index of the criterion with the least margin. */
export function decidingCriterion(iOverNDb: readonly number[], { criteria }: Rules): number {
  const margins = criteria.map(({ maxIOverNDb }, i) => maxIOverNDb - iOverNDb[i]);
  return Math.max(margins.indexOf(Math.min(...margins)), 0);
}

export function pairFinding(pair: Pair, transmitter: Station, receiver: Station, rules: Rules): Finding {
  const { id: subject, lat, lon } = receiver;
  const common = {
    subject,
    counterpart: transmitter.id,
    distance_km: pair.distanceKm,
    frequency_mhz: transmitter.frequencyMHz,
    lat,
    lon,
  };
  if ("gap" in pair) {
    if (pair.boundDb === undefined) return Object.assign(common, notAssessed(pair.gap));
    const reason = `the value is a bound that holds over any terrain; ${pair.gap}`;
    return Object.assign(common, atMost(pair.boundDb, rules.criteria[0].maxIOverNDb, "dB"), { reason });
  }
  const deciding = decidingCriterion(pair.iOverNDb, rules);
  const { name, timePercent, maxIOverNDb } = rules.criteria[deciding];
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

export interface Neighbours {
  readonly worst?: string;
  readonly wanted?: Station;
}

export function receiverRow(
  receiver: Station,
  assessed: Assessed,
  sum: Sum,
  aggregate: Finding,
  others: Neighbours,
): Row {
  const { value: totalDb, status } = aggregate;
  const { bandwidthMHz } = receiver;
  const noiseDbw =
    bandwidthMHz === undefined ? undefined : noisePowerDbw(bandwidthMHz, noiseFigureDb(receiver));
  const wanted = assessed.wanted && "levelDbw" in assessed.wanted ? assessed.wanted : undefined;
  const cOverNDb = wanted && noiseDbw !== undefined ? wanted.levelDbw - noiseDbw : undefined;
  const wantedGap =
    assessed.wanted && "gap" in assessed.wanted ? `wanted signal: ${assessed.wanted.gap}` : undefined;
  return {
    receiver: receiver.id,
    aggregate_i_over_n_db: totalDb,
    threshold_degradation_db: status === "not-assessed" ? undefined : toDb(1 + sum.computed + sum.bounded),
    computed_i_over_n_db: levelDb(sum.computed),
    screened_bound_i_over_n_db: levelDb(assessed.screenedRatio),
    pairs: assessed.pairs.length + assessed.screened,
    computed_pairs: sum.computedPairs,
    screened_pairs: assessed.screened,
    not_assessed_pairs: sum.unknownPairs,
    worst_transmitter: others.worst,
    noise_dbw: noiseDbw,
    wanted_transmitter: others.wanted?.id,
    wanted_distance_km: wanted?.distanceKm,
    wanted_loss_db: wanted?.lossDb,
    wanted_free_space_loss_db: wanted?.freeSpaceDb,
    wanted_dbw: wanted?.levelDbw,
    c_over_n_db: cOverNDb,
    c_over_i_db: cOverNDb === undefined || totalDb === undefined ? undefined : cOverNDb - totalDb,
    reason: [aggregate.reason, wantedGap].filter((text) => text !== undefined).join("; "),
    lat: receiver.lat,
    lon: receiver.lon,
  };
}
