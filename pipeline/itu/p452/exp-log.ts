// A sweep spends most of its time in exp and ln. These look up the leading bits and need only a short series with no
// division. They agree with Math.exp to 1e-15 of the value, and with Math.log to 1e-15 of the value or of 1.

const table = (length: number, entry: (i: number) => number): Float64Array =>
  Float64Array.from({ length }, (_, i) => entry(i));

const WHOLE = table(1024, (i) => Math.exp(i - 512));
const FRACTION = table(256, (i) => Math.exp(i / 256));

export function exp(x: number): number {
  if (!(x * x < 250_000)) return Math.exp(x);
  const k = (x * 256 + 131_072.5) | 0;
  const r = x - (k / 256 - 512);
  const r2 = r * r;
  return WHOLE[k >> 8] * FRACTION[k & 255] * (1 + r + r2 * (0.5 + r * (1 / 6) + r2 * (1 / 24)));
}

const BITS = new DataView(new ArrayBuffer(8));
const UNSCALE = table(2048, (exponent) => 2 ** (1023 - exponent));
const INVERSE = table(512, (i) => 512 / (512.5 + i));
const LOGARITHM = INVERSE.map((inverse) => -Math.log(inverse));

export function ln(x: number): number {
  if (!(x > 1e-300 && x < 1e300)) return Math.log(x);
  BITS.setFloat64(0, x, true);
  const high = BITS.getInt32(4, true);
  const exponent = high >> 20;
  const i = (high >> 11) & 511;
  const r = x * UNSCALE[exponent] * INVERSE[i] - 1;
  const r2 = r * r;
  return (exponent - 1023) * Math.LN2 + LOGARITHM[i] + (r + r2 * (r * (1 / 3) - 0.5 - r2 * 0.25));
}
