import { type Dish, diameterInWavelengths, dishPattern } from "./dish.js";
import { envelopeLobes } from "./f699.js";
import type { SymmetricPattern } from "./pattern.js";

/** Radio Regulations, Appendix 8, Annex III. */
export function appendix8Pattern(dish: Dish): SymmetricPattern {
  return dishPattern(dish, envelopeLobes(diameterInWavelengths(dish)));
}

/** Radio Regulations, Appendix 7, Annex 3 §3. It starts at D/λ = 35; below, Appendix 8's higher side lobes apply. */
export function appendix7Pattern(dish: Dish): SymmetricPattern {
  const r = diameterInWavelengths(dish);
  if (r < 35) {
    return {
      ...appendix8Pattern(dish),
      caveat: "Antenna under Appendix 7's 35 wavelengths: Appendix 8's pattern used",
    };
  }
  const lgR = Math.log10(r);
  const firstLobe =
    r >= 100
      ? { firstLobeDbi: -1 + 15 * lgR, firstLobeEndDeg: 15.85 * r ** -0.6 }
      : { firstLobeDbi: -21 + 25 * lgR, firstLobeEndDeg: 100 / r };
  return dishPattern(dish, { ...firstLobe, sideLobeAt1DegDbi: 29, sideLobeEndDeg: 36, floorDbi: -10 });
}
