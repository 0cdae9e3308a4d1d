import { type Dish, diameterInWavelengths, dishPattern, type Lobes, withHighBandFloor } from "./dish.js";
import { isotropicPattern } from "./isotropic.js";
import type { SymmetricPattern } from "./pattern.js";

/** ITU-R F.699-8 recommends 2.1 and 2.2, for r = D/λ. Appendix 8 has the same figures. */
export function envelopeLobes(r: number): Lobes {
  const lgR = Math.log10(r);
  const common = { firstLobeDbi: 2 + 15 * lgR, sideLobeEndDeg: 48 };
  return r > 100
    ? { ...common, firstLobeEndDeg: 15.85 * r ** -0.6, sideLobeAt1DegDbi: 32, floorDbi: -10 }
    : { ...common, firstLobeEndDeg: 100 / r, sideLobeAt1DegDbi: 52 - 10 * lgR, floorDbi: 10 - 10 * lgR };
}

/** ITU-R F.699-8: the envelope of a fixed link's side lobes, for a single interferer. */
export function f699Pattern(dish: Dish): SymmetricPattern {
  const r = diameterInWavelengths(dish);
  const { frequencyGHz = 1 } = dish;
  if (frequencyGHz >= 1) return dishPattern(dish, withHighBandFloor(envelopeLobes(r), dish));
  if (r <= 0.63) {
    return {
      ...isotropicPattern(dish.gainDbi),
      caveat: "Antenna too small for F.699: full gain in every direction",
    };
  }
  // Recommends 2.3, below 1 GHz.
  const lgR = Math.log10(r);
  return dishPattern(dish, {
    firstLobeDbi: 2 + 15 * lgR,
    firstLobeEndDeg: 100 / r,
    sideLobeAt1DegDbi: 52 - 10 * lgR,
    sideLobeEndDeg: 144.5 * r ** -0.2,
    floorDbi: -2 - 5 * lgR,
  });
}
