import type { Tone } from "./layer.js";

export interface Axis {
  /** With its unit: "Distance (km)". */
  readonly label: string;
  readonly log?: boolean;
  readonly domain?: readonly [number, number];
}

interface MarkBase {
  /** Marks with a label appear in the legend, once for each label. */
  readonly label?: string;
  readonly tone: Tone;
  readonly dashed?: boolean;
}

/** A null y breaks a line or a band. */
export type Mark = MarkBase &
  (
    | {
        readonly draw: "line" | "dots";
        readonly x: readonly number[];
        readonly y: readonly (number | null)[];
      }
    | {
        readonly draw: "band";
        readonly x: readonly number[];
        readonly y: readonly (number | null)[];
        readonly y0: readonly (number | null)[];
      }
    | { readonly draw: "note"; readonly x: number; readonly y: number; readonly text: string }
    | { readonly draw: "rule"; readonly x?: number; readonly y?: number }
  );

/** A chart as plain data, drawn alike by the viewer and the report. Marks are drawn in order. */
export interface Chart {
  readonly title: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly marks: readonly Mark[];
}
