import { checkRange } from "../domain.js";

const P452_LEAST_PERCENT = 0.001;

export interface PathStatistics {
  /** P.452's loss not exceeded for a percentage of the year, 0.001 % to 50 %. */
  lossDb(annualPercent: number): number;
  /** The percentage of the year that matches one of the worst month. */
  annualPercent(worstMonthPercent: number): number;
  /** Where the extension below 0.001 % stops, unless the loss at 0.001 % is already lower. */
  readonly floorDb: number;
}

/**
 * ITU-R M.1469-2 Annex 1 §4.2: the loss not exceeded for any percentage of the worst month. The text leaves the
 * way open. Above 50 % the loss is mirrored about the median; below P.452's range it keeps the slope in lg p
 * that it has over the last octave of that range.
 */
export function extendedLoss(path: PathStatistics): (worstMonthPercent: number) => number {
  const rarestDb = path.lossDb(P452_LEAST_PERCENT);
  const dbPerOctave = Math.max(path.lossDb(2 * P452_LEAST_PERCENT) - rarestDb, 0);
  const floorDb = Math.min(path.floorDb, rarestDb);
  const lowerHalfDb = (worstMonthPercent: number): number => {
    const p = path.annualPercent(worstMonthPercent);
    if (p >= P452_LEAST_PERCENT) return path.lossDb(Math.min(p, 50));
    return Math.max(rarestDb + dbPerOctave * Math.log2(p / P452_LEAST_PERCENT), floorDb);
  };
  return (percent) => {
    checkRange("percentage of the worst month", percent, 1e-12, 100 - 1e-12);
    return percent <= 50 ? lowerHalfDb(percent) : 2 * lowerHalfDb(50) - lowerHalfDb(100 - percent);
  };
}
