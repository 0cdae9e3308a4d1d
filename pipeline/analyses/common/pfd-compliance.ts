import type { PfdLimit } from "../../itu/article21/pfd-limits.js";
import type { PfdMask } from "../../itu/pfd-mask.js";
import { worstCompliance } from "../../itu/sf1484/index.js";
import type { Doubt } from "./doubts/kinds.js";
import { atMost, type Judgement, worstFirst } from "./findings.js";

export interface PfdCompliance {
  /** At the worst angle of arrival, which is its `arrival_deg`. */
  readonly judgement: Judgement;
  /** The one that it is judged against. */
  readonly limit: PfdMask;
  readonly doubts: readonly Doubt[];
}

/** A satellite's own pfd against one mask. */
export function judgePfd(own: PfdMask, limit: PfdMask): Judgement {
  const { referenceBandwidthMHz } = limit;
  const unit = referenceBandwidthMHz === 1 ? "dB(W/(m²·MHz))" : `dB(W/m²) in ${referenceBandwidthMHz} MHz`;
  const { arrivalDeg, pfdDbwM2, limitDbwM2 } = worstCompliance(own, limit);
  // A table that follows the mask exactly must not fail on the last bit of an interpolation.
  return {
    ...atMost(Number(pfdDbwM2.toFixed(6)), Number(limitDbwM2.toFixed(6)), unit),
    arrival_deg: arrivalDeg,
  };
}

/** The most by which one pfd passes another. The rounding keeps an equal one from failing on an interpolation. */
export function excessDb(pfd: PfdMask, limit: PfdMask): number {
  const { pfdDbwM2, limitDbwM2 } = worstCompliance(pfd, limit);
  return Number((pfdDbwM2 - limitDbwM2).toFixed(6));
}

export function limitDoubt({ bandMHz, proviso }: PfdLimit): Doubt | undefined {
  return proviso && { kind: "uncertain-limit", bandMHz, holds: proviso.text };
}

/**
 * A satellite's own pfd against the worst of Article 21's limits; undefined where there are none. A row that may not
 * hold is the cautious one to apply, and the reason says so. Meeting it settles the matter, except for a system that
 * is too large for the table, whose limit may be lower.
 * @example const { judgement, doubts } = complianceWith(own, pfdLimits([10_950, 11_200], { orbit: "gso" }))!;
 */
export function complianceWith(own: PfdMask, limits: readonly PfdLimit[]): PfdCompliance | undefined {
  const judged = limits
    .map((limit) => ({ limit, judgement: judgePfd(own, limit) }))
    .sort((a, b) => worstFirst(a.judgement, b.judgement));
  const worst =
    judged.find(({ limit, judgement }) => !limit.proviso && judgement.status !== "clear") ?? judged.at(0);
  if (!worst) return undefined;
  const { limit, judgement } = worst;
  const reason =
    limit.proviso && limit.proviso.on !== "fleet" ? `this limit holds ${limit.proviso.text}` : undefined;
  const doubts = limits.flatMap((one) => (one.proviso?.on === "fleet" && limitDoubt(one)) || []);
  return { limit, judgement: { ...judgement, reason }, doubts };
}
