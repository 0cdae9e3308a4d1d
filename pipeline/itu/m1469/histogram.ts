/**
 * §5's counts of a quantised value. Every quantity is stored so that higher is worse (I/N, N/C, (N+I)/C), and is
 * rounded up, so that rounding never helps an objective.
 */
export interface Histogram {
  /** `counts[0]` belongs to this bin. Bin b holds the values above b − 1 hundredths of a dB, up to b. */
  readonly firstBin: number;
  readonly counts: Float64Array;
}

export const BINS_PER_DB = 100;

/** Anything lower, such as the I/N with no station active, is counted here. */
export const LOWEST_DB = -150;
const LOWEST_BIN = LOWEST_DB * BINS_PER_DB;
const HIGHEST_BIN = 400 * BINS_PER_DB;

export const EMPTY_HISTOGRAM: Histogram = { firstBin: 0, counts: new Float64Array(0) };

function binOf(ratio: number): number {
  return Math.min(Math.max(Math.ceil(10 * BINS_PER_DB * Math.log10(ratio)), LOWEST_BIN), HIGHEST_BIN);
}

/** The highest bin that does not pass a limit. */
export function binWithin(limitDb: number): number {
  return Math.floor(limitDb * BINS_PER_DB + 1e-6);
}

export class Tally {
  private readonly counts = new Float64Array(HIGHEST_BIN - LOWEST_BIN + 1);

  add(ratio: number): void {
    this.counts[binOf(ratio) - LOWEST_BIN]++;
  }

  histogram(): Histogram {
    const first = this.counts.findIndex((count) => count > 0);
    if (first < 0) return EMPTY_HISTOGRAM;
    const last = this.counts.findLastIndex((count) => count > 0);
    return { firstBin: LOWEST_BIN + first, counts: this.counts.slice(first, last + 1) };
  }
}

export function addHistograms(a: Histogram, b: Histogram): Histogram {
  if (a.counts.length === 0 || b.counts.length === 0) return a.counts.length === 0 ? b : a;
  const firstBin = Math.min(a.firstBin, b.firstBin);
  const counts = new Float64Array(
    Math.max(a.firstBin + a.counts.length, b.firstBin + b.counts.length) - firstBin,
  );
  for (const part of [a, b])
    part.counts.forEach((count, i) => (counts[part.firstBin - firstBin + i] += count));
  return { firstBin, counts };
}

export function countAbove({ firstBin, counts }: Histogram, limitDb: number): number {
  let above = 0;
  for (let i = Math.max(binWithin(limitDb) + 1 - firstBin, 0); i < counts.length; i++) above += counts[i];
  return above;
}

/** The lowest level that no more than `steps` steps pass. */
export function levelPassedByDb({ firstBin, counts }: Histogram, steps: number): number {
  let i = counts.length - 1;
  for (let above = counts[i]; i > 0 && above <= steps; above += counts[i]) i--;
  return (firstBin + i) / BINS_PER_DB;
}
