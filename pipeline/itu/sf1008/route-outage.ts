import { checkRange, DomainError } from "../domain.js";

export interface ExposedHop {
  /** With no interference. */
  readonly outagePercent: number;
  /** The mean over time of the I/N from all satellites, as a ratio. */
  readonly meanIOverN: number;
}

/**
 * ITU-R SF.1008-1 Annex 1 §2.3.4.1: a route's outage is the sum of its hops'. Deep multipath fades grow ten times
 * rarer with each 10 dB (P.530), so interference multiplies a hop's outage by 1 + I/N.
 */
export function routeOutagePercent(hops: readonly ExposedHop[]): number {
  if (hops.length === 0) throw new DomainError("a route has no hops; expected at least one");
  return hops.reduce((sum, { outagePercent, meanIOverN }) => {
    checkRange("outage (%)", outagePercent, 0, 100);
    checkRange("mean I/N", meanIOverN, 0, Infinity);
    return sum + outagePercent * (1 + meanIOverN);
  }, 0);
}
