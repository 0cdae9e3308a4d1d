import type { Station } from "../../ingest/stations/station.js";
import { fromDb, toDb } from "../../itu/radio.js";
import type { Finding } from "../../output/manifest/finding.js";
import { atMost, type Judgement, notAssessed } from "../common/findings.js";
import type { Assessed, Pair } from "./assess.js";
import type { Rules } from "./options.js";

/** The long-term I/N of a receiver's pairs, as ratios. */
export interface Sum {
  readonly computed: number;
  readonly bounded: number;
  readonly computedPairs: number;
  readonly unknownPairs: number;
}

export function sumOf({ pairs, screenedRatio }: Assessed): Sum {
  const sum = { computed: 0, bounded: screenedRatio, computedPairs: 0, unknownPairs: 0 };
  for (const pair of pairs) {
    if ("iOverNDb" in pair) {
      sum.computed += fromDb(pair.iOverNDb[0]);
      sum.computedPairs++;
    } else if (pair.boundDb === undefined) sum.unknownPairs++;
    else sum.bounded += fromDb(pair.boundDb);
  }
  return sum;
}

export const levelDb = (ratio: number): number | undefined => (ratio > 0 ? toDb(ratio) : undefined);

export function aggregateFinding(receiver: Station, assessed: Assessed, sum: Sum, rules: Rules): Finding {
  const { id: subject, lat, lon, frequencyMHz } = receiver;
  const [{ name, timePercent }] = rules.criteria;
  const judgement = judgeSum(assessed, sum, rules);
  return {
    subject,
    counterpart: "aggregate",
    ...judgement,
    frequency_mhz: frequencyMHz,
    criterion: name,
    time_percent: timePercent,
    lat,
    lon,
  };
}

function judgeSum({ fault, pairs, screened }: Assessed, sum: Sum, rules: Rules): Judgement {
  if (fault !== undefined) return notAssessed(fault);
  const [{ maxIOverNDb: limit }] = rules.criteria;
  const count = pairs.length + screened;
  if (count === 0)
    return {
      status: "clear",
      limit,
      unit: "dB",
      reason: `none of the transmitters studied is in its band within ${rules.maxDistanceKm} km`,
    };
  const totalDb = levelDb(sum.computed + sum.bounded);
  const unknown = `${sum.unknownPairs} of its ${count} paths could not be assessed`;
  if (totalDb === undefined)
    return sum.unknownPairs > 0
      ? notAssessed(`${unknown}: ${firstGap(pairs)}`)
      : { status: "clear", limit, unit: "dB" };
  const judgement = atMost(totalDb, limit, "dB");
  const bounds =
    screened > 0
      ? `includes the bounds of ${screened} screened ${screened === 1 ? "pair" : "pairs"}`
      : undefined;
  if (sum.computed > fromDb(limit))
    return { ...judgement, reason: sum.unknownPairs > 0 ? `at least this: ${unknown}` : bounds };
  if (sum.unknownPairs > 0) return notAssessed(`${unknown}: ${firstGap(pairs)}`);
  if (judgement.status === "exceeds")
    return notAssessed(`only the bounds of paths that lack terrain take it over: ${firstGap(pairs)}`);
  return { ...judgement, reason: bounds };
}

function firstGap(pairs: readonly Pair[]): string | undefined {
  const gaps = pairs.filter((pair) => "gap" in pair);
  return (gaps.find((pair) => pair.boundDb === undefined) ?? gaps.at(0))?.gap;
}
