import { checkRange } from "../domain.js";
import { checkGain } from "./dish.js";
import type { Pattern } from "./pattern.js";

export interface Omni {
  readonly gainDbi: number;
  /** Without it, the higher side lobes of the bands below 3 GHz apply. */
  readonly frequencyGHz?: number;
  /** θ3; by default from the gain. */
  readonly verticalBeamwidthDeg?: number;
}

/** ITU-R F.1336-5 recommends 2.1, peak side lobes. The boresight's elevation is an electrical tilt, all round. */
export function f1336OmniPattern({ gainDbi, frequencyGHz = 0, verticalBeamwidthDeg }: Omni): Pattern {
  checkGain(gainDbi);
  const θ3 = verticalBeamwidthDeg ?? 107.6 * 10 ** (-gainDbi / 10);
  checkRange("vertical beamwidth (°)", θ3, Number.MIN_VALUE, Infinity);
  const k = frequencyGHz < 3 ? 0.7 : 0;
  const mainLobeEnd = Math.sqrt(1 - Math.log10(1 + k) / 1.2);
  return {
    maxGainDbi: gainDbi,
    beamwidthDeg: Math.min(θ3, 360),
    pointed:
      ({ elevationDeg: tiltDeg }) =>
      (_azimuthDeg, elevationDeg) => {
        // Recommends 2.5: a tilt moves the beam, and leaves the zenith and the nadir where they are.
        const offDeg = elevationDeg - tiltDeg;
        const θ = offDeg === 0 ? 0 : (90 * offDeg) / (offDeg > 0 ? 90 - tiltDeg : 90 + tiltDeg);
        const x = Math.min(Math.abs(θ), 90) / θ3;
        if (x < mainLobeEnd) return gainDbi - 12 * x * x;
        return gainDbi - 12 + 10 * Math.log10(Math.max(x, 1) ** -1.5 + k);
      },
  };
}
