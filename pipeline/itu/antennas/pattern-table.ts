/** A measured cut: gain relative to boresight (0 or less) at rising angles from −180° to 180°. */
export interface PatternCut {
  readonly anglesDeg: readonly number[];
  readonly relativeGainsDb: readonly number[];
}

/** An antenna's pattern, from an NSMA file or an angle–gain table. */
export interface PatternTable {
  /** The boresight gain, where the file gives it. */
  readonly gainDbi?: number;
  /** Positive angles are clockwise from above. Alone, it is turned about the boresight. */
  readonly azimuthCut: PatternCut;
  /** Positive angles are upwards. */
  readonly elevationCut?: PatternCut;
  /** The cuts in the other polarization, relative to the co-polar boresight. */
  readonly crossPolar?: Pick<PatternTable, "azimuthCut" | "elevationCut">;
  /** Where the two cuts cross, if the beam is tilted or turned electrically away from the boresight. */
  readonly beam?: { readonly azimuthDeg: number; readonly elevationDeg: number };
}
