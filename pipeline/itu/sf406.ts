import { checkRange } from "./domain.js";

export interface OrbitAvoidance {
  /** The angle to keep between the beam and the geostationary orbit; 0° where none is asked for. */
  readonly requiredSeparationDeg: number;
  /** The highest e.i.r.p. allowed at the separation that the beam has. */
  readonly maxEirpDbw: number;
}

export interface FixedTransmitter {
  readonly frequencyGHz: number;
  readonly eirpDbw: number;
  /** Between the beam and the geostationary orbit. */
  readonly separationDeg: number;
}

const CEILING_DBW = 55;

/** ITU-R SF.406: what a fixed transmitter above 1 GHz must observe towards the geostationary orbit. */
export function orbitAvoidance({ frequencyGHz, eirpDbw, separationDeg }: FixedTransmitter): OrbitAvoidance {
  checkRange("frequency (GHz)", frequencyGHz, 1, Infinity);
  checkRange("separation (°)", separationDeg, 0, 180);
  if (frequencyGHz <= 10) {
    // Where 2° cannot be kept: 47 dBW within 0.5°, rising by 8 dB a degree.
    const maxEirpDbw = Math.min(47 + 8 * Math.max(separationDeg - 0.5, 0), CEILING_DBW);
    return { requiredSeparationDeg: eirpDbw > 35 ? 2 : 0, maxEirpDbw };
  }
  if (frequencyGHz <= 15) {
    return {
      requiredSeparationDeg: eirpDbw > 45 ? 1.5 : 0,
      maxEirpDbw: separationDeg < 1.5 ? 45 : CEILING_DBW,
    };
  }
  return { requiredSeparationDeg: 0, maxEirpDbw: CEILING_DBW };
}
