import { checkRange } from "./domain.js";
import { toDb } from "./radio.js";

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
  /** Matters at 25.25–27.5 GHz. Without it, all the e.i.r.p. is taken to lie within 1 MHz. */
  readonly bandwidthMHz?: number;
}

const CEILING_DBW = 55;

/**
 * ITU-R SF.406, as Nos. 21.2–21.4 and Table 21-1 of the Radio Regulations (2024) have it: what a fixed transmitter
 * above 1 GHz must observe towards the geostationary orbit.
 */
export function orbitAvoidance(transmitter: FixedTransmitter): OrbitAvoidance {
  const { frequencyGHz, eirpDbw, separationDeg, bandwidthMHz = 0 } = transmitter;
  checkRange("frequency (GHz)", frequencyGHz, 1, Infinity);
  checkRange("separation (°)", separationDeg, 0, 180);
  checkRange("bandwidth (MHz)", bandwidthMHz, 0, Infinity);
  if (frequencyGHz <= 10) {
    // Where 2° cannot be kept: 47 dBW within 0.5°, rising by 8 dB a degree.
    const maxEirpDbw = Math.min(47 + 8 * Math.max(separationDeg - 0.5, 0), CEILING_DBW);
    return { requiredSeparationDeg: eirpDbw > 35 ? 2 : 0, maxEirpDbw };
  }
  const keepAwayAbove = (levelDbw: number): OrbitAvoidance => ({
    requiredSeparationDeg: eirpDbw > levelDbw ? 1.5 : 0,
    maxEirpDbw: separationDeg < 1.5 ? Math.min(levelDbw, CEILING_DBW) : CEILING_DBW,
  });
  if (frequencyGHz <= 15) return keepAwayAbove(45);
  const outsideMHz = 1000 * Math.max(25.25 - frequencyGHz, frequencyGHz - 27.5);
  // Where the emission reaches into 25.25–27.5 GHz by a hertz or more: 24 dBW in any 1 MHz.
  if (outsideMHz <= 0 || bandwidthMHz / 2 - outsideMHz > 1e-6)
    return keepAwayAbove(24 + toDb(Math.max(bandwidthMHz, 1)));
  return { requiredSeparationDeg: 0, maxEirpDbw: CEILING_DBW };
}
