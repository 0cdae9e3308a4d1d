import type { EdgesGHz } from "../radio.js";

/** Where each step of 47 CFR 101.115(b) begins. */
export const STEPS_DEG = [5, 10, 15, 20, 30, 100, 140];

/** The least suppression below the antenna's own gain, in dB for each step. */
export interface Categories {
  readonly bandsGHz: readonly EdgesGHz[];
  readonly a: readonly number[];
  /** B1, where the band has a B2. */
  readonly b: readonly number[];
  /** For antennas under B1's least gain. */
  readonly b2?: { readonly underDbi: number; readonly steps: readonly number[] };
  readonly cross?: { readonly onAxisDb: number; readonly steps: readonly number[] };
}

const LARGE_A = [25, 29, 33, 36, 42, 55, 55];
const B_AT_11_GHZ = [17, 24, 28, 32, 35, 40, 45];
// As amended in 2024. An antenna that met the earlier figures meets these.
const E_BAND = [22, 28, 32, 35, 37, 55, 55];

// prettier-ignore
export const FCC_CATEGORIES: readonly Categories[] = [
  { bandsGHz: [[5.925, 6.425], [6.525, 7.125]], a: LARGE_A, b: [21, 25, 29, 32, 35, 39, 45],
    b2: { underDbi: 38, steps: [15, 20, 23, 28, 29, 60, 60] } },
  { bandsGHz: [[10.55, 10.68]], a: [18, 24, 28, 32, 35, 55, 55], b: B_AT_11_GHZ },
  { bandsGHz: [[10.7, 11.7]], a: LARGE_A, b: B_AT_11_GHZ },
  { bandsGHz: [[12.2, 13.25]], a: [23, 28, 35, 39, 41, 42, 50], b: [20, 25, 28, 30, 32, 37, 47] },
  { bandsGHz: [[17.7, 18.82], [18.92, 19.7]], a: LARGE_A, b: [20, 24, 28, 32, 35, 36, 36],
    b2: { underDbi: 38, steps: [18, 22, 29, 31, 35, 55, 55] } },
  { bandsGHz: [[21.2, 23.6]], a: [18, 26, 26, 33, 33, 55, 55], b: [17, 24, 24, 29, 29, 40, 50],
    b2: { underDbi: 33.5, steps: [14, 19, 22, 24, 29, 52, 52] } },
  { bandsGHz: [[71, 76], [81, 86]], a: E_BAND, b: E_BAND, cross: { onAxisDb: 21, steps: [35, 35, 40, 42, 47, 55, 55] } },
];
