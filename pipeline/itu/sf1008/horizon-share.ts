import { checkRange } from "../domain.js";
import { horizonCrossing } from "./geometry.js";

export interface HorizonShare {
  /** Figure 4a: of the azimuths in which a receiver may point. */
  readonly receiverPercent: number;
  /** Figure 4b: of the directions of a two-way hop, for which either end looks into the band. */
  readonly hopPercent: number;
}

/** ITU-R SF.1008-1 Annex 1 §2.2: the share of the horizon on which satellites of an inclination can appear. */
export function horizonShare(latitudeDeg: number, inclinationDeg: number): HorizonShare {
  checkRange("inclination (°)", inclinationDeg, 0, 90);
  // The eastern half of the horizon; the western mirrors it.
  const from = horizonCrossing(latitudeDeg, inclinationDeg).azimuthDeg;
  const to = horizonCrossing(latitudeDeg, -inclinationDeg).azimuthDeg;
  // The far end looks into the western band when the near end points from 180° − to, to 180° − from.
  const overlap = Math.max(0, Math.min(to, 180 - from) - Math.max(from, 180 - to));
  return {
    receiverPercent: (100 * (to - from)) / 180,
    hopPercent: (100 * (2 * (to - from) - overlap)) / 180,
  };
}
