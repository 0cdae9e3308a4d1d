import type { Cell, Panel } from "../../../output/manifest/detail.js";
import type { Row } from "../../../output/manifest/finding.js";

/** A line of a panel. One with no value is left out; a total is shown in bold. */
export type Line = readonly [label: string, value: Cell, unit?: string, total?: "total"];

/**
 * A budget, or any other list of facts.
 * @example factsPanel("Budget", [["Limit", -10, "dB"], ["Margin", finding.margin_db, "dB", "total"]])
 */
export function factsPanel(title: string, lines: readonly (Line | false | undefined)[]): Panel {
  const facts = lines.flatMap((line) => {
    const [label = "", value, unit, total] = line || [];
    return typeof value === "number" || typeof value === "string"
      ? { label, value, unit, total: total && true }
      : [];
  });
  return { kind: "facts", title, facts };
}

export function tablePanel(title: string, columns: readonly string[], rows: readonly Row[]): Panel {
  return {
    kind: "table",
    title,
    columns,
    rows: rows.map((row) => columns.map((column) => row[column] ?? null)),
  };
}
