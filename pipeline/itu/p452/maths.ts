export const lg = (x: number): number => Math.log(x) * Math.LOG10E;

export const exp10 = (x: number): number => Math.exp(x * Math.LN10);

/** xʸ for x ≥ 0 and y > 0, or x > 0. `**` takes about three times as long. */
export const power = (x: number, y: number): number => Math.exp(y * Math.log(x));

/** (1 − tanh x)/2, the weight of P.452's blends. */
export const fallingStep = (x: number): number => (x > 20 ? 0 : x < -20 ? 1 : 1 / (1 + Math.exp(2 * x)));

/** ln(1 + exp(−gap)) for gap ≥ 0: what the smaller of two terms adds to the logarithm of their sum. */
export const softExcess = (gap: number): number => (gap > 40 ? 0 : Math.log(1 + Math.exp(-gap)));
