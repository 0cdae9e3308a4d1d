import { checkRange } from "../domain.js";
import { lg } from "../radio.js";

export const RAIN_ZONES = [
  "A",
  "B",
  "C",
  "D",
  "E",
  "F",
  "G",
  "H",
  "J",
  "K",
  "L",
  "M",
  "N",
  "P",
  "Q",
] as const;
export type RainZone = (typeof RAIN_ZONES)[number];

interface RainClimate {
  /** The rate below 0.3 % of the time, with u = lg(p/0.001) and v = lg(0.3/p). */
  rate(p: number, u: number, v: number): number;
  /** The rate at 0.3 %. */
  readonly R3: number;
  /** The share of time with any rain. */
  readonly pc: number;
}

const AB: RainClimate = {
  rate: (p, u, v) => 1.1 * p ** -0.465 + 0.25 * u * v ** 3 - (Math.abs(lg(p / 0.1)) + 1.1) ** -2,
  R3: 1.5,
  pc: 2,
};
const CDE: RainClimate = { rate: (p, u, v) => 2 * p ** -0.466 + 0.5 * u * v ** 3, R3: 3.5, pc: 3 };
const FGHJK: RainClimate = { rate: (p, u, v) => 4.17 * p ** -0.418 + 1.6 * u * v ** 3, R3: 7, pc: 5 };
const LM: RainClimate = { rate: (p, u, v) => 4.9 * p ** -0.48 + 6.5 * u * v ** 2, R3: 9, pc: 7.5 };
const NPQ: RainClimate = { rate: (p, u, v) => 15.6 * (p ** -0.383 + u * v ** 1.5), R3: 25, pc: 10 };

// prettier-ignore
const CLIMATES: Readonly<Record<RainZone, RainClimate>> = {
  A: AB, B: AB, C: CDE, D: CDE, E: CDE, F: FGHJK, G: FGHJK, H: FGHJK, J: FGHJK, K: FGHJK,
  L: LM, M: LM, N: NPQ, P: NPQ, Q: NPQ,
};

/** Appendix 7, R: the surface rain rate exceeded for p % of the time. */
export function rainRateMmH(zone: RainZone, p: number): number {
  checkRange("timePercent", p, 0.001, 50);
  const climate = CLIMATES[zone];
  if (p < 0.3) return climate.rate(p, lg(p / 0.001), lg(0.3 / p));
  return p >= climate.pc ? 0 : climate.R3 * (lg(climate.pc / p) / lg(climate.pc / 0.3)) ** 2;
}

// prettier-ignore
const COEFFICIENTS: readonly (readonly [frequencyGHz: number, k: number, alpha: number])[] = [
  [1, 3.52e-5, 0.88], [4, 5.91e-4, 1.075], [6, 0.00155, 1.265], [8, 0.00395, 1.31],
  [10, 0.00887, 1.264], [12, 0.0168, 1.2], [14, 0.029, 1.15], [18, 0.055, 1.09],
  [20, 0.0691, 1.065], [22.4, 0.09, 1.05], [25, 0.113, 1.03], [28, 0.15, 1.01],
  [30, 0.167, 1], [35, 0.233, 0.963], [40, 0.31, 0.929], [40.5, 0.318, 0.926],
];

/** Appendix 7, k and α of the specific attenuation k R^α, with lg k and α linear in lg f. */
export function rainCoefficients(frequencyGHz: number): { k: number; alpha: number } {
  checkRange("frequencyGHz", frequencyGHz, 1, 40.5);
  const above = COEFFICIENTS.findIndex(([f], i) => i > 0 && f >= frequencyGHz);
  const [f0, k0, alpha0] = COEFFICIENTS[above - 1];
  const [f1, k1, alpha1] = COEFFICIENTS[above];
  const share = lg(frequencyGHz / f0) / lg(f1 / f0);
  return { k: k0 * (k1 / k0) ** share, alpha: alpha0 + (alpha1 - alpha0) * share };
}

/** Appendix 7, hR. */
export function rainHeightKm(latitudeDeg: number, longitudeDeg: number): number {
  checkRange("latitudeDeg", latitudeDeg, -90, 90);
  checkRange("longitudeDeg", longitudeDeg, -180, 180);
  if (inNorthAmericaOrEurope(latitudeDeg, longitudeDeg)) return 3.2 - 0.075 * (latitudeDeg - 35);
  if (latitudeDeg > 23) return Math.max(0, 5 - 0.075 * (latitudeDeg - 23));
  return latitudeDeg >= -21 ? 5 : Math.max(0, 5 + 0.1 * (latitudeDeg + 21));
}

/** Between 35° and 70° N, from Alaska to 60° E, less two boxes for North Africa and western Asia. */
function inNorthAmericaOrEurope(lat: number, lon: number): boolean {
  const africa = lat < 37.5 && lon > -1.5 && lon < 11.5;
  const asia = (lat < 42 && lon > 27) || (lat < 51 && lon > 50);
  return lat >= 35 && lat <= 70 && lon >= -168 && lon <= 60 && !africa && !asia;
}
