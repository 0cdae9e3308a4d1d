/** Values on a regular latitude–longitude grid, row by row from the north-west. NaN is no data. */
export interface Grid {
  readonly width: number;
  readonly height: number;
  /** The outer edges of the first cell; values belong to cell centres. The grid may run east past 180°. */
  readonly westDeg: number;
  readonly northDeg: number;
  /** Both positive. */
  readonly lonStepDeg: number;
  readonly latStepDeg: number;
  readonly values: Float32Array;
}
