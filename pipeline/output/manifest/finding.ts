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
