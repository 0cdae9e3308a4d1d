/** Gain in dBi against the true angle off the boresight, 0° to 180°. */
export type OffAxisGain = (offAxisDeg: number) => number;

/** Gain in dBi towards an azimuth (clockwise from north) and an elevation. */
export type DirectionalGain = (azimuthDeg: number, elevationDeg: number) => number;

export interface Pointing {
  readonly azimuthDeg: number;
  readonly elevationDeg: number;
}

/** An antenna before it is pointed. Its gain is always finite, and never above `maxGainDbi`. */
export interface Pattern {
  readonly maxGainDbi: number;
  /** Between the 3 dB points, in the plane where the beam is narrowest; 360° where it has none. */
  readonly beamwidthDeg: number;
  /** Present where the pattern is the same all round the boresight. */
  readonly offAxisGainDbi?: OffAxisGain;
  /** The highest gain at an angle off the boresight or any greater one, where the pattern has corners of its own. */
  readonly ceilingDbi?: OffAxisGain;
  /** Its gain in the other polarization, where that is known. */
  readonly crossPolar?: () => Pattern;
  /** Says what was used instead, where the antenna lies outside the Recommendation's range. */
  readonly caveat?: string;
  pointed(boresight: Pointing): DirectionalGain;
}

export interface SymmetricPattern extends Pattern {
  readonly offAxisGainDbi: OffAxisGain;
}
