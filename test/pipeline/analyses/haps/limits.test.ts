import { describe, expect, it } from "vitest";
import { maskPfdDbwM2 } from "../../../../pipeline/itu/pfd-mask.js";
import { against, SEA_LEVEL, testPlatform } from "./support.js";

const KANSAS = { lat: 39, lon: -98 };
const limitAt = (keys: object, angleDeg: number): number => maskPfdDbwM2(testPlatform(keys).mask, angleDeg);

describe("the mask", () => {
  it.each([
    [{ frequency_mhz: 48_000 }, -141, -121],
    [{ frequency_mhz: 21_700, ...KANSAS }, -135, -86],
    [{ frequency_mhz: 21_700, region: 2 }, -135, -86],
    [{ frequency_mhz: 24_500, ...KANSAS }, -110.3, -104.3],
    [{ frequency_mhz: 27_200, ...KANSAS }, -132.12, -100],
    [{ frequency_mhz: 27_200, band_mhz: [24_250, 27_500], ...KANSAS }, -132.12, -104.3],
    [{ frequency_mhz: 31_100 }, -143, -90],
    [{ frequency_mhz: 38_750, bandwidth_mhz: 1500 }, -137, -98.8],
    [{ frequency_mhz: 28_000, mask: "resolution-167" }, -143, -90],
  ])("of %j runs from %d to %d", (keys, low, high) => {
    expect([limitAt(keys, 0), limitAt(keys, 90)]).toEqual([low, high]);
  });

  it("is refused between the two bands of Resolution 166, which are for ground stations", () => {
    expect(() => testPlatform({ frequency_mhz: 26_000, ...KANSAS })).toThrow(/24,250–25,250, 27,000–27,500/);
  });
});

describe("a country under the platform", () => {
  const square = {
    type: "Polygon",
    coordinates: [
      [
        [16.999, 51.399],
        [17.001, 51.399],
        [17.001, 51.401],
        [16.999, 51.401],
        [16.999, 51.399],
      ],
    ],
  };
  // 38.4 − 5 − 10 lg 11 − 10 lg 4π(21 km)² = −74.45 dB(W/(m²·MHz)) for 0 dBW.
  const at = async (pfd: number, keys: object) =>
    (await against(square, { ...SEA_LEVEL, gaseous_loss: false, power_dbw: pfd + 74.45, ...keys })).row;

  it("exceeds the mobile mask where it meets the fixed one, and is told of the agreement", async () => {
    const row = await at(-95, { frequency_mhz: 38_500 });
    expect(row).toMatchObject({
      status: "exceeds",
      limit: "-98.8",
      reason: expect.stringContaining("within 113 km"),
    });
    expect(Number(row.margin_db)).toBeCloseTo(-3.8, 1);
  });

  it("is in doubt under another band's mask, unless its margin covers the real one", async () => {
    // Resolution 167's mask lies up to 31 dB over Resolution 122's.
    const doubtsAt = async (pfd: number, keys: object) =>
      (await at(pfd, { mask: "resolution-167", ...keys })).doubts;
    expect([await doubtsAt(-120.9, {}), await doubtsAt(-121.1, {})]).toEqual(["mask-band", ""]);
    expect(await doubtsAt(-91, { frequency_mhz: 31_100 })).toBe("");
  });

  it("is in doubt under another Region's mask", async () => {
    const keys = { frequency_mhz: 21_700, mask: "resolution-165" };
    expect([(await at(-150, keys)).doubts, (await at(-150, { ...keys, region: 2 })).doubts]).toEqual([
      "mask-band",
      "",
    ]);
  });
});
