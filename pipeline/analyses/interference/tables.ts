import { isGap } from "../../../geo/gap.js";
import { toDb } from "../../itu/radio.js";
import type { Row } from "../../output/manifest/finding.js";
import type { RunContext } from "../analysis.js";
import { groupBy } from "../common/batches.js";
import { joinReasons, worstFirst } from "../common/findings.js";
import { writeAdministrations } from "../common/territories/administrations.js";
import { sumDb } from "./aggregate.js";
import { asVictim } from "./budget.js";
import type { JudgedReceiver } from "./judge.js";
import type { Rules } from "./options.js";

const COLUMNS = [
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

/** receivers.csv and, where the register names administrations, each one's worst receiver. */
export async function writeTables(
  rows: ReadonlyMap<JudgedReceiver, Row>,
  context: RunContext,
): Promise<void> {
  const sorted = [...rows].sort(([a], [b]) => worstFirst(a.worst, b.worst));
  context.out.table(
    { name: "receivers", title: "Receivers", columns: COLUMNS },
    sorted.map(([, row]) => row),
  );
  const named = sorted
    .map(([judged]) => judged)
    .filter(({ receiver }) => receiver.administration !== undefined);
  if (named.length === 0) return;
  const { countries } = await context.territories();
  const known = new Map<string, { code: string; name: string }>();
  const cases = named.map(({ receiver: { administration: code = "" }, worst }) => {
    const country = known.get(code) ?? countries.byCode(code) ?? { code, name: code };
    known.set(code, country);
    return { country, finding: worst };
  });
  writeAdministrations(context.out, cases, ["counterpart"]);
}

export function receiverRow(judged: JudgedReceiver, rules: Rules): Row {
  const { receiver, aggregate, sum, wanted } = judged;
  const victim = asVictim(receiver, rules);
  const noiseDbw = isGap(victim) ? undefined : victim.noiseDbw;
  const signal = isGap(wanted) ? undefined : wanted;
  const cOverNDb = signal && noiseDbw !== undefined ? signal.levelDbw - noiseDbw : undefined;
  return {
    receiver: receiver.id,
    status: judged.worst.status,
    aggregate_i_over_n_db: aggregate.value,
    threshold_degradation_db:
      aggregate.limit === undefined ? undefined : toDb(1 + sum.computed + sum.bounded),
    computed_i_over_n_db: sumDb(sum.computed),
    screened_bound_i_over_n_db: sumDb(judged.screenedRatio),
    pairs: judged.pairCount,
    computed_pairs: sum.computedPairs,
    screened_pairs: judged.screened,
    not_assessed_pairs: sum.unknownPairs,
    worst_transmitter: judged.worstTransmitter,
    noise_dbw: noiseDbw,
    wanted_transmitter: judged.farEnd?.id,
    wanted_distance_km: signal?.distanceKm,
    wanted_loss_db: signal?.lossDb,
    wanted_free_space_loss_db: signal?.freeSpaceDb,
    wanted_dbw: signal?.levelDbw,
    c_over_n_db: cOverNDb,
    c_over_i_db:
      cOverNDb === undefined || aggregate.value === undefined ? undefined : cOverNDb - aggregate.value,
    reason: joinReasons(aggregate.reason, isGap(wanted) && `wanted signal: ${wanted.gap}`),
    lat: receiver.lat,
    lon: receiver.lon,
  };
}

/** The antenna models that have no pattern, commonest first, so that the study can give them one. */
export function writeModels({ stations, out, notes }: RunContext): void {
  const lacking = stations.filter(
    ({ antennaModel, pattern }) => antennaModel !== undefined && pattern === undefined,
  );
  const rows = [...groupBy(lacking, ({ antennaModel }) => antennaModel)]
    .map(([model, own]) => ({ antenna_model: model, stations: own.length }))
    .sort((a, b) => b.stations - a.stations);
  if (rows.length === 0) return;
  const title = "Antenna models with no pattern";
  out.table({ name: "antenna-models", title, columns: ["antenna_model", "stations"] }, rows);
  const commonest = rows.slice(0, 5).map((row) => `${row.antenna_model} (${row.stations})`);
  notes.assume(`${title} in antennas have the default one. The commonest are ${commonest.join(", ")}`);
}
