import type { Chart } from "./chart.js";

/** An empty cell is null or absent, never NaN. */
export type Cell = string | number | boolean | null | undefined;

export interface Fact {
  readonly label: string;
  readonly value: string | number;
  readonly unit?: string;
  /** A sum or the result, shown in bold. */
  readonly total?: boolean;
}

export type Panel =
  | { readonly kind: "chart"; readonly chart: Chart }
  | { readonly kind: "facts"; readonly title: string; readonly facts: readonly Fact[] }
  | {
      readonly kind: "table";
      readonly title: string;
      readonly columns: readonly string[];
      readonly rows: readonly (readonly Cell[])[];
    };

/** The "why" behind a finding or a feature: a JSON file that its `detail` column or property names. */
export interface Detail {
  readonly title: string;
  readonly panels: readonly Panel[];
}
