import { checkRange } from "../domain.js";

// Counts less likely than this, relative to the likeliest, are left out.
const NEGLIGIBLE = 1e-18;

/** The binomial distribution's quantiles: the least count k with P(count ≤ k) ≥ a given share. */
export function binomialQuantiles(trials: number, probability: number): (share: number) => number {
  checkRange("probability", probability, 0, 1);
  if (probability === 0 || probability === 1) return () => trials * probability;
  // Outwards from the mode, by the ratio of neighbouring terms, since the terms themselves underflow.
  const odds = probability / (1 - probability);
  const mode = Math.min(Math.floor((trials + 1) * probability), trials);
  const below: number[] = [];
  for (let k = mode, term = 1; k > 0 && term > NEGLIGIBLE; k--) {
    term *= k / ((trials - k + 1) * odds);
    below.push(term);
  }
  const least = mode - below.length;
  const terms = [...below.reverse(), 1];
  for (let k = mode, term = 1; k < trials && term > NEGLIGIBLE; k++) {
    term *= ((trials - k) * odds) / (k + 1);
    terms.push(term);
  }
  let total = 0;
  const sums = Float64Array.from(terms, (term) => (total += term));
  return (share) => {
    const wanted = share * total;
    let low = 0;
    let high = sums.length - 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (sums[middle] >= wanted) high = middle;
      else low = middle + 1;
    }
    return least + low;
  };
}
