import { gapIn, joinGaps } from "../../../geo/gap.js";
import { fromDb, toDb } from "../../itu/radio.js";
import { counted } from "../../output/manifest/format.js";
import { atMost, clear, type Judgement, notAssessed } from "../common/findings.js";
import type { Assessed } from "./assess.js";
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

export const sumDb = (ratio: number): number | undefined => (ratio > 0 ? toDb(ratio) : undefined);

export function judgeSum({ fault, pairs, screened, own }: Assessed, sum: Sum, rules: Rules): Judgement {
  if (fault) return notAssessed(fault);
  const [{ maxIOverNDb: limit }] = rules.criteria;
  const count = pairs.length + screened;
  const apart = own.pairs.length + own.screened > 0 ? ", but for its own network's" : "";
  if (count === 0)
    return {
      ...clear(
        `none of the transmitters studied is in ${rules.spectrum === "masks" ? "or near " : ""}its band within ${rules.maxDistanceKm} km${apart}`,
      ),
      limit,
      unit: "dB",
    };
  const totalDb = sumDb(sum.computed + sum.bounded);
  const judgement: Judgement =
    totalDb === undefined ? { status: "clear", limit, unit: "dB" } : atMost(totalDb, limit, "dB");
  const unknown = `${sum.unknownPairs} of its ${count} paths could not be assessed`;
  const bounds = screened > 0 ? `includes the bounds of ${counted(screened, "screened pair")}` : undefined;
  if (sum.computed > fromDb(limit))
    return { ...judgement, reason: sum.unknownPairs > 0 ? `at least this: ${unknown}` : bounds };
  if (sum.unknownPairs === 0 && judgement.status !== "exceeds") return { ...judgement, reason: bounds };
  const isUnknown = sum.unknownPairs > 0;
  const causes = pairs.flatMap((pair) =>
    "cause" in pair && (pair.boundDb === undefined) === isUnknown ? pair.cause : [],
  );
  const what = isUnknown ? unknown : "only the bounds of paths that lack terrain take it over";
  return causes.length === 0 ? judgement : notAssessed(gapIn(what, joinGaps(causes)));
}
