import { exp, ln } from "./exp-log.js";

export const lg = (x: number): number => ln(x) * Math.LOG10E;

export const exp10 = (x: number): number => exp(x * Math.LN10);

/** xʸ for x ≥ 0 and y > 0, or x > 0. */
export const power = (x: number, y: number): number => exp(y * ln(x));

/** (1 − tanh x)/2, the weight of P.452's blends. */
export const fallingStep = (x: number): number => (x > 20 ? 0 : x < -20 ? 1 : 1 / (1 + exp(2 * x)));

/** ln(1 + exp(−gap)) for gap ≥ 0: what the smaller of two terms adds to the logarithm of their sum. */
export function softExcess(gap: number): number {
  if (gap > 40) return 0;
  const e = exp(-gap);
  return e > 1e-4 ? ln(1 + e) : e * (1 - e * (0.5 - e / 3));
}
