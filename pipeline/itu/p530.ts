import { checkRange } from "./domain.js";

export interface FadingHop {
  /** K. */
  readonly geoclimaticFactor: number;
  readonly distanceKm: number;
  readonly frequencyGHz: number;
  /** The two antennas, above sea level. */
  readonly txAltitudeM: number;
  readonly rxAltitudeM: number;
}

/** Beyond this p0, the percentage of time no longer falls steadily with the depth of the fade. */
export const MAX_OCCURRENCE_PERCENT = 2000;

/** Far under any real hop, and still well inside the range where the formulas are finite. */
export const MIN_OCCURRENCE_PERCENT = 1e-9;

/** ITU-R P.530-17 §2.3.2, equation (10): p0, the multipath occurrence factor, in % of the worst month. */
export function multipathOccurrencePercent(hop: FadingHop): number {
  const { geoclimaticFactor: K, distanceKm: d, frequencyGHz: f, txAltitudeM: he, rxAltitudeM: hr } = hop;
  checkRange("geoclimatic factor", K, Number.MIN_VALUE, 1);
  checkRange("hop length (km)", d, Number.MIN_VALUE, 20_000);
  checkRange("frequency (GHz)", f, Number.MIN_VALUE, 1000);
  const εp = Math.abs(hr - he) / d;
  return K * d ** 3.4 * (1 + εp) ** -1.03 * f ** 0.8 * 10 ** (-0.00076 * Math.min(he, hr));
}

/** ITU-R P.530-17 §2.3.2: the percentage of the worst month for which a fade is deeper than A dB, A ≥ 0. */
export function fadePercent(p0: number, A: number): number {
  checkOccurrence(p0);
  checkRange("fade depth (dB)", A, 0, Infinity);
  const At = 25 + 1.2 * Math.log10(p0);
  if (A >= At) return p0 * 10 ** (-A / 10);
  const U = (a: number): number => (1 + 0.3 * 10 ** (-a / 20)) * 10 ** (-0.016 * a);
  const W = (a: number): number => 4.3 * (10 ** (-a / 20) + a / 800);
  const pt = p0 * 10 ** (-At / 10);
  const qPrime = (-20 / At) * Math.log10(-Math.log1p(-pt / 100));
  const qt = (qPrime - 2) / U(At) - W(At);
  const qa = 2 + U(A) * (qt + W(A));
  return -100 * Math.expm1(-(10 ** ((-qa * A) / 20)));
}

/** ITU-R P.530-17 §2.3.3: the percentage of the worst month for which the signal is enhanced by more than E dB. */
export function enhancementPercent(p0: number, E: number): number {
  checkOccurrence(p0);
  checkRange("enhancement (dB)", E, 0, Infinity);
  const fadeAtHundredthPercentDb = 10 * Math.log10(100 * p0);
  const strong = (e: number): number => 10 ** ((-1.7 + 0.2 * fadeAtHundredthPercentDb - e) / 3.5);
  if (E > 10) return strong(E);
  const qs = -4.1 * Math.log10(-Math.log1p(-strong(10) / 58.21)) - 20.3;
  const qe = 8 + (1 + 0.3 * 10 ** (-E / 20)) * 10 ** (-0.035 * E) * (qs + 12 * (10 ** (-E / 20) + E / 800));
  return -58.21 * Math.expm1(-(10 ** ((-qe * E) / 20)));
}

function checkOccurrence(p0: number): void {
  checkRange("multipath occurrence factor (%)", p0, MIN_OCCURRENCE_PERCENT, MAX_OCCURRENCE_PERCENT);
}
