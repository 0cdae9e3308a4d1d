import { checkRange } from "../domain.js";
import { wavelengthM } from "../radio.js";
import { symmetricPattern } from "./off-axis.js";
import type { OffAxisGain, SymmetricPattern } from "./pattern.js";

export interface Dish {
  readonly gainDbi: number;
  /** Without it, the formulas for 1–70 GHz apply and the diameter is not used. */
  readonly frequencyGHz?: number;
  readonly diameterM?: number;
}

/** The shape that F.699, F.1245 and Appendices 7 and 8 share, after the main lobe. */
export interface Lobes {
  /** G1. */
  readonly firstLobeDbi: number;
  /** φr. */
  readonly firstLobeEndDeg: number;
  /** The side lobes are this, less 25 lg φ. */
  readonly sideLobeAt1DegDbi: number;
  readonly sideLobeEndDeg: number;
  readonly floorDbi: number;
}

const MAIN_LOBE = 0.0025;

// A dish twice as wide as its gain implies would be 15 % efficient: more likely, feet were read as metres.
const LARGEST_PLAUSIBLE_OVERSIZE = 2;

export function checkGain(gainDbi: number): void {
  checkRange("antenna gain (dBi)", gainDbi, -100, 150);
}

/** D/λ; from the gain (F.699 recommends 3) where the diameter is unknown or cannot be right. */
export function diameterInWavelengths({ gainDbi, frequencyGHz, diameterM }: Dish): number {
  checkGain(gainDbi);
  const fromGain = 10 ** ((gainDbi - 7.7) / 20);
  if (!diameterM || !frequencyGHz) return fromGain;
  const measured = diameterM / wavelengthM(frequencyGHz);
  return measured > 0 && measured <= LARGEST_PLAUSIBLE_OVERSIZE * fromGain ? measured : fromGain;
}

/** Between the main lobe's 3 dB points: 69.3 λ/D. */
export function dishBeamwidthDeg(dish: Dish): number {
  return Math.min((2 * Math.sqrt(3 / MAIN_LOBE)) / diameterInWavelengths(dish), 360);
}

/** The main lobe's parabola, without an end. */
export function mainLobe(dish: Dish): OffAxisGain {
  const curvature = MAIN_LOBE * diameterInWavelengths(dish) ** 2;
  return (φ) => dish.gainDbi - curvature * φ * φ;
}

/**
 * For a small antenna the segments overlap, and the floor can pass the first lobe or the maximum.
 * The main and first lobes then keep their whole width, never dip under the floor, and nothing passes the maximum.
 */
export function dishPattern(dish: Dish, lobes: Lobes): SymmetricPattern {
  const { gainDbi } = dish;
  const { firstLobeEndDeg, sideLobeAt1DegDbi, sideLobeEndDeg } = lobes;
  const mainLobeDbi = mainLobe(dish);
  const floorDbi = Math.min(lobes.floorDbi, gainDbi);
  const firstLobeDbi = Math.min(Math.max(lobes.firstLobeDbi, floorDbi), gainDbi);
  const mainLobeEndDeg = Math.sqrt((gainDbi - firstLobeDbi) / MAIN_LOBE) / diameterInWavelengths(dish); // φm
  return symmetricPattern(gainDbi, dishBeamwidthDeg(dish), (φ) => {
    if (φ <= mainLobeEndDeg) return mainLobeDbi(φ);
    if (φ < firstLobeEndDeg) return firstLobeDbi;
    if (φ < sideLobeEndDeg) return Math.min(sideLobeAt1DegDbi - 25 * Math.log10(φ), gainDbi);
    return floorDbi;
  });
}

/** Above 70 GHz, F.699 and F.1245 run the side lobes on to 120°, where the floor is 10 dB lower. */
export function withHighBandFloor(lobes: Lobes, { frequencyGHz = 0 }: Dish): Lobes {
  return frequencyGHz > 70 ? { ...lobes, sideLobeEndDeg: 120, floorDbi: lobes.floorDbi - 10 } : lobes;
}
