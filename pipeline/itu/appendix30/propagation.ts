import {
  type Bearing,
  type CoordinationDistance,
  CORRECTION_DB,
  type Mode1Model,
  mode1Model,
  mode1ReachKm,
  zonePath,
} from "../appendix7/index.js";
import { checkRange } from "../domain.js";

/** §3.1, p. */
export const BSS_TIME_PERCENT = 0.3;

export interface BssTransmitter {
  readonly frequencyGHz: number;
  readonly latitudeDeg: number;
  readonly mobile: boolean;
}

/** Radio Regulations Appendix 30 Annex 3 §3.1: Appendix 7's mode 1, with C2 for mobile transmitters alone. */
export function bssPathModel({ frequencyGHz, latitudeDeg, mobile }: BssTransmitter): Mode1Model {
  const correctionDb = mobile ? CORRECTION_DB.receivingEarthStation : 0;
  return mode1Model({ frequencyGHz, latitudeDeg, timePercent: BSS_TIME_PERCENT, correctionDb });
}

/**
 * The first d = dmin + k km from which the loss suffices all the way to dmax. The loss drops again where the far
 * end reaches a coast, so the search runs inwards.
 */
export function bssCoordinationDistance(
  model: Mode1Model,
  { runs, horizon }: Bearing,
  requiredLossDb: number,
): CoordinationDistance {
  checkRange("requiredLossDb", requiredLossDb, -1000, 1000);
  const fallsShort = (distanceKm: number): boolean => {
    const path = zonePath(runs, distanceKm, "either-end");
    return distanceKm <= path.maxDistanceKm && model.loss(path, horizon).lossDb < requiredLossDb;
  };
  const dmin = model.minDistanceKm;
  for (let k = Math.round(mode1ReachKm(model, horizon, requiredLossDb) - dmin) - 1; k >= 0; k--) {
    if (!fallsShort(dmin + k)) continue;
    const { maxDistanceKm } = zonePath(runs, dmin + k + 1, "either-end");
    if (dmin + k + 1 < maxDistanceKm) return { distanceKm: dmin + k + 1, truncated: false };
    return { distanceKm: maxDistanceKm, truncated: fallsShort(maxDistanceKm) };
  }
  return { distanceKm: dmin, truncated: false };
}
