import type { Gap } from "../../../geo/gap.js";
import { type Finding, type Row, sortingMarginDb } from "../../output/manifest/finding.js";
import { STATUSES } from "../../output/manifest/format.js";
import type { Status } from "../../output/manifest/manifest.js";

/** A finding without its subject and counterpart. */
export interface Judgement
  extends Row, Pick<Finding, "status" | "value" | "limit" | "unit" | "margin_db" | "reason"> {}

/** Judges a value that must stay at or under its limit. A value that is not a number is never clear. */
export function atMost(value: number, limit: number, unit: string): Judgement {
  return judge(value, limit, unit, limit - value);
}

/** Judges a value that must reach its limit. */
export function atLeast(value: number, limit: number, unit: string): Judgement {
  return judge(value, limit, unit, value - limit);
}

/** Clear by rule, with no value to judge: "no band overlap". */
export function clear(reason: string): Judgement {
  return { status: "clear", reason };
}

/** What could not be computed. A result that was, but may be wrong, goes through `Doubts.weigh` instead. */
export function notAssessed(gap: Gap): Judgement {
  return { status: "not-assessed", reason: gap.gap, missing_tiles: gap.tiles?.join(" ") };
}

/** The reasons that apply, as one. */
export function joinReasons(...reasons: (string | false | undefined)[]): string | undefined {
  return reasons.filter(Boolean).join("; ") || undefined;
}

function judge(value: number, limit: number, unit: string, marginDb: number): Judgement {
  if (!Number.isFinite(marginDb))
    return notAssessed({ kind: "out-of-range", gap: "the calculation gave no finite value" });
  return { status: marginDb >= 0 ? "clear" : "exceeds", value, limit, unit, margin_db: marginDb };
}

/** `exceeds` outranks `not-assessed`, which outranks `clear`. */
export function worseStatus(a: Status, b: Status): Status {
  if (a === "exceeds" || b === "exceeds") return "exceeds";
  return a === "clear" ? b : a;
}

/** The order of findings.csv: by status, then by margin. With no margin, one that exceeds is first, and others last. */
export function worstFirst(a: Pick<Finding, "status" | "margin_db">, b: typeof a): number {
  return (
    STATUSES.indexOf(a.status) - STATUSES.indexOf(b.status) || sortingMarginDb(a) - sortingMarginDb(b) || 0
  );
}
