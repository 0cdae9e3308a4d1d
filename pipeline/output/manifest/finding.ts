import type { Cell } from "./detail.js";
import type { Status } from "./manifest.js";

/** A table's row, keyed by column name. */
export type Row = Readonly<Record<string, Cell>>;

export const FINDING_COLUMNS = [
  "subject",
  "counterpart",
  "status",
  "value",
  "limit",
  "unit",
  "margin_db",
  "reason",
] as const;

/** The last columns of every findings.csv. Each is a list with spaces between: of kinds of doubt, or of tiles. */
export const CAUSE_COLUMNS = ["doubts", "accepted", "missing_tiles"] as const;

/** A row of findings.csv. `lat` and `lon` place it on the map; `detail` is the path of its `Detail`. */
export interface Finding extends Row {
  readonly subject: string;
  readonly counterpart: string;
  readonly status: Status;
  readonly value?: number;
  readonly limit?: number;
  readonly unit?: string;
  readonly margin_db?: number;
  readonly reason?: string;
}

/** A row that exceeds by rule, with no margin, comes before those that exceed by a figure. */
export function sortingMarginDb({
  status,
  margin_db: marginDb,
}: Pick<Finding, "status" | "margin_db">): number {
  return marginDb ?? (status === "exceeds" ? -Number.MAX_VALUE : Number.MAX_VALUE);
}
