import type { Finding } from "../../output/manifest/finding.js";
import type { Status } from "../../output/manifest/manifest.js";

export type Judgement = Omit<Finding, "subject" | "counterpart"> & Pick<Finding, "status" | "margin_db">;

/** Judges a value that must stay at or under its limit. A value that is not a number is never clear. */
export function atMost(value: number, limit: number, unit: string): Judgement {
  return judge(value, limit, unit, limit - value);
}

/** Judges a value that must reach its limit. */
export function atLeast(value: number, limit: number, unit: string): Judgement {
  return judge(value, limit, unit, value - limit);
}

export function notAssessed(reason: string): Judgement {
  return { status: "not-assessed", reason };
}

function judge(value: number, limit: number, unit: string, marginDb: number): Judgement {
  if (!Number.isFinite(marginDb)) return notAssessed("the calculation gave no finite value");
  return { status: marginDb >= 0 ? "clear" : "exceeds", value, limit, unit, margin_db: marginDb };
}

/** `exceeds` outranks `not-assessed`, which outranks `clear`. */
export function worseStatus(a: Status, b: Status): Status {
  if (a === "exceeds" || b === "exceeds") return "exceeds";
  return a === "clear" ? b : a;
}
