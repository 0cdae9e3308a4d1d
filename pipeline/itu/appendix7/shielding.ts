import { checkRange } from "../domain.js";

/** A station's skyline on one azimuth. */
export interface SiteHorizon {
  /** εh. */
  readonly elevationDeg: number;
  /** dh. Where it is unknown, it earns no shielding. */
  readonly distanceKm?: number;
}

export const FLAT_HORIZON: SiteHorizon = { elevationDeg: 0 };

/** Appendix 7, Ah: the loss that a station's skyline adds to ducting. */
export function siteShieldingDb(f: number, { elevationDeg, distanceKm = 0.5 }: SiteHorizon): number {
  checkRange("horizon elevationDeg", elevationDeg, -90, 90);
  if (elevationDeg <= 0) {
    return Math.max(-10, 3 * (Math.sqrt(f + 1) - 0.0001 * f - 1.0487) * Math.max(elevationDeg, -0.5));
  }
  const dh = Math.min(Math.max(distanceKm, 0.5), 5);
  const slopeDb = elevationDeg * Math.cbrt(f);
  const distanceDb = 15 * (1 - Math.exp((0.5 - dh) / 5)) * (1 - Math.exp(-slopeDb));
  const totalDb = 20 * Math.log10(1 + 4.5 * elevationDeg * Math.sqrt(f)) + slopeDb + distanceDb;
  return Math.min(totalDb, 30 + elevationDeg);
}
