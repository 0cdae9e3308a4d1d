import { type Dish, diameterInWavelengths, dishPattern, withHighBandFloor } from "./dish.js";
import type { SymmetricPattern } from "./pattern.js";

/** ITU-R F.1245-3 recommends 2: a fixed link's average side lobes, for the sum of many interferers. */
export function f1245Pattern(dish: Dish): SymmetricPattern {
  const r = diameterInWavelengths(dish);
  const lgR = Math.log10(r);
  const common = { firstLobeDbi: 2 + 15 * lgR, sideLobeEndDeg: 48 };
  const lobes =
    r > 100
      ? { ...common, firstLobeEndDeg: 12.02 * r ** -0.6, sideLobeAt1DegDbi: 29, floorDbi: -13 }
      : { ...common, firstLobeEndDeg: 0, sideLobeAt1DegDbi: 39 - 5 * lgR, floorDbi: -3 - 5 * lgR };
  return dishPattern(dish, withHighBandFloor(lobes, dish));
}
