import { type Dish, diameterInWavelengths, dishPattern } from "./dish.js";
import { envelopeLobes } from "./f699.js";
import type { SymmetricPattern } from "./pattern.js";

/** Radio Regulations, Appendix 8, Annex III. */
export function appendix8Pattern(dish: Dish): SymmetricPattern {
  return dishPattern(dish, envelopeLobes(diameterInWavelengths(dish)));
}

/**
 * ITU-R S.465-6 recommends 2. It says nothing within φmin of the axis, where Appendix 8's main and first lobes apply.
 * @example s465Pattern({ gainDbi: 45 }).offAxisGainDbi(10) // 7
 */
export function s465Pattern(dish: Dish): SymmetricPattern {
  const r = diameterInWavelengths(dish);
  const minDeg = r >= 50 ? Math.max(1, 100 / r) : Math.max(2, 114 * r ** -1.09); // φmin
  const { firstLobeDbi, firstLobeEndDeg } = envelopeLobes(r);
  return dishPattern(dish, {
    firstLobeDbi,
    firstLobeEndDeg: Math.min(firstLobeEndDeg, minDeg),
    sideLobeAt1DegDbi: 32,
    sideLobeEndDeg: 48,
    floorDbi: -10,
  });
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
