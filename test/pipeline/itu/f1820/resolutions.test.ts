import { expect, it } from "vitest";
import { HAPS_LIMITS, hapsMask } from "../../../../pipeline/itu/f1820/resolutions.js";
import { maskPfdDbwM2 } from "../../../../pipeline/itu/pfd-mask.js";

// The Resolutions' own formulas.
const FORMULAS: Record<keyof typeof HAPS_LIMITS, ((θ: number) => number)[]> = {
  "resolution-122": [
    (θ) => (θ < 3 ? -141 : θ <= 13 ? -141 + 2 * (θ - 3) : -121),
    (θ) => (θ <= 4 ? -106 : θ <= 11.5 ? -106 + 1.2 * (θ - 4) : -97),
  ],
  "resolution-165": [
    (θ) => (θ < 10 ? 0.7 * θ - 135 : θ < 20 ? 2.4 * θ - 152 : θ < 60 ? 0.45 * θ - 113 : -86),
  ],
  "resolution-166-24ghz": [(θ) => (θ <= 4 ? -110.3 : θ <= 9 ? -110.3 + 1.2 * (θ - 4) : -104.3)],
  "resolution-166-27ghz": [
    (θ) => (θ < 13 ? 0.39 * θ - 132.12 : θ < 20 ? 2.715 * θ - 162.3 : θ < 60 ? 0.45 * θ - 117 : -90),
    (θ) => (θ < 5.7 ? 0.95 * θ - 114 : θ < 20 ? 0.6 * θ - 112 : -100),
  ],
  "resolution-167": [
    (θ) => (θ < 8 ? 0.875 * θ - 143 : θ < 20 ? 2.58 * θ - 156.6 : θ < 60 ? 0.375 * θ - 112.5 : -90),
  ],
  "resolution-168": [
    (θ) => (θ <= 13 ? -137 : θ <= 25 ? -137 + 3.125 * (θ - 13) : θ <= 50 ? -99.5 + 0.5 * (θ - 25) : -87),
    (θ) => (θ <= 4 ? -107.8 : θ <= 10 ? -107.8 + 1.5 * (θ - 4) : -98.8),
  ],
};

it.each(Object.entries(FORMULAS))(
  "has the masks of %s, and applies the lower at each angle",
  (name, formulas) => {
    const limits = HAPS_LIMITS[name];
    const masks = [...Object.values(limits.masks), hapsMask([limits])];
    const errorsDb = Array.from({ length: 901 }, (_, i) => i / 10).flatMap((θ) => {
      const expected = formulas.map((formula) => formula(θ));
      return [...expected, Math.min(...expected)].map((pfd, i) => Math.abs(maskPfdDbwM2(masks[i], θ) - pfd));
    });
    expect(Math.max(...errorsDb)).toBeLessThan(0.001);
  },
);

it("credits power control only up to the rain allowance, where there is one", () => {
  const atHorizon = (name: keyof typeof HAPS_LIMITS, controlDb: number): number =>
    maskPfdDbwM2(hapsMask([HAPS_LIMITS[name]], controlDb), 0);
  expect([20, 25].map((db) => atHorizon("resolution-165", db))).toEqual([-135, -140]);
  expect(atHorizon("resolution-122", 25)).toBe(-141);
});
