import { describe, expect, it } from "vitest";
import {
  appendix7Pattern,
  appendix8Pattern,
  diameterInWavelengths,
  f1245Pattern,
  f699Pattern,
  s465Pattern,
  s672Pattern,
} from "../../../../pipeline/itu/antennas/index.js";

// Expected gains are worked by hand from the Recommendations' formulas, to 0.01 dB.
// 67.7, 47.7, 41.68 and 27.7 dBi are D/λ = 1000, 100, 50 and 10.
const R50 = 7.7 + 20 * Math.log10(50);

// prettier-ignore
const CASES = [
  ["F.699, D/λ = 1000", f699Pattern({ gainDbi: 67.7 }), [[0, 67.7], [0.05, 61.45], [0.1, 47], [0.25, 47], [1, 32], [10, 7], [48, -10], [180, -10]]],
  ["F.699, D/λ = 10", f699Pattern({ gainDbi: 27.7 }), [[4, 23.7], [6.5, 17.14], [6.6, 17], [9.9, 17], [20, 9.47], [47, 0.2], [48, 0], [180, 0]]],
  ["F.699 below 1 GHz", f699Pattern({ gainDbi: 27.7, frequencyGHz: 0.9 }), [[20, 9.47], [90, -6.86], [92, -7], [180, -7]]],
  ["F.699 above 70 GHz", f699Pattern({ gainDbi: 67.7, frequencyGHz: 80 }), [[100, -18], [120, -20]]],
  ["F.699 at 70 GHz", f699Pattern({ gainDbi: 67.7, frequencyGHz: 70 }), [[100, -10]]],
  ["F.1245, D/λ = 1000", f1245Pattern({ gainDbi: 67.7 }), [[0.05, 61.45], [0.19, 47], [0.2, 46.47], [10, 4], [48, -13]]],
  ["F.1245, D/λ = 10", f1245Pattern({ gainDbi: 27.7 }), [[6.5, 17.14], [6.6, 13.51], [10, 9], [48, -8]]],
  ["F.1245 above 70 GHz", f1245Pattern({ gainDbi: 27.7, frequencyGHz: 80 }), [[100, -16], [120, -18]]],
  ["Appendix 7, D/λ = 1000", appendix7Pattern({ gainDbi: 67.7 }), [[0.2, 44], [1, 29], [10, 4], [35, -9.6], [36, -10]]],
  ["Appendix 7, D/λ = 50", appendix7Pattern({ gainDbi: R50 }), [[1, 35.43], [1.9, 21.47], [10, 4], [36, -10]]],
  ["Appendix 8, D/λ = 50", appendix8Pattern({ gainDbi: R50, frequencyGHz: 80 }), [[1.9, 27.48], [10, 10.01], [100, -6.99]]],
  ["S.672", s672Pattern({ gainDbi: 40, beamwidthDeg: 2 }), [[1, 37], [2.5, 21.25], [6, 20], [12.64, 12.47], [63.2, 0]]],
  ["S.672, LN = −25 dB", s672Pattern({ gainDbi: 40, beamwidthDeg: 2, nearSideLobeDb: -25 }), [[6, 15], [12.64, 7.47]]],
  ["S.465, D/λ = 1000", s465Pattern({ gainDbi: 67.7 }), [[0.1, 47], [1, 32], [10, 7], [47, -9.8], [48, -10], [180, -10]]],
  ["S.465, D/λ = 50, whose φmin is 2°", s465Pattern({ gainDbi: R50 }), [[1, 35.43], [1.99, 27.48], [2.01, 24.42], [10, 7], [100, -10]]],
  ["S.465, D/λ = 10, whose φmin is 9.27°", s465Pattern({ gainDbi: 27.7 }), [[9.25, 17], [9.28, 7.81], [20, -0.53], [100, -10]]],
] as const;

describe("dish patterns", () => {
  it.each(CASES)("%s", (_name, pattern, points) => {
    for (const [angleDeg, gainDbi] of points)
      expect(pattern.offAxisGainDbi(angleDeg), `${angleDeg}°`).toBeCloseTo(gainDbi, 2);
  });

  it.each([
    [30, -20, 2.5],
    [35, -20, 3.75],
    [38, -20, 4.5],
    [45, -20, 6.25],
    [19, -20, 0],
    [40, -25, 0],
    [44, -25, 1],
  ])(
    "gives S.672's beam of %d dBi with LN = %d dB a back lobe of %d dBi, past 90° only",
    (gainDbi, nearSideLobeDb, backDbi) => {
      const gain = s672Pattern({ gainDbi, nearSideLobeDb }).offAxisGainDbi;
      expect([90, 90.01, 180].map(gain)).toEqual([0, backDbi, backDbi]);
    },
  );

  it.each([
    [57, 2.4],
    [32, 4.9],
    [150, 0],
  ])("has Appendix 8 above S.465 at D/λ = %d by %d dB", (r, differenceDb) => {
    const dish = { gainDbi: 7.7 + 20 * Math.log10(r) };
    expect(appendix8Pattern(dish).offAxisGainDbi(20) - s465Pattern(dish).offAxisGainDbi(20)).toBeCloseTo(
      differenceDb,
      1,
    );
  });

  it("is 3 dB down at half its beamwidth", () => {
    const pattern = f699Pattern({ gainDbi: 45 });
    expect(pattern.offAxisGainDbi(pattern.beamwidthDeg / 2)).toBeCloseTo(42, 9);
  });

  it("takes D/λ from the diameter, unless the gain shows that it cannot be right", () => {
    expect(diameterInWavelengths({ gainDbi: 47.7, diameterM: 1.2, frequencyGHz: 29.9792458 })).toBeCloseTo(
      120,
      9,
    );
    expect(diameterInWavelengths({ gainDbi: 47.7, diameterM: 4, frequencyGHz: 29.9792458 })).toBeCloseTo(
      100,
      9,
    );
  });

  it("gives Appendix 8's pattern under Appendix 7's range, and says so", () => {
    const pattern = appendix7Pattern({ gainDbi: 27.7 });
    expect(pattern.offAxisGainDbi(90)).toBeCloseTo(0, 9);
    expect(pattern.caveat).toMatch(/Appendix 8/);
  });

  it("gives a 6 dBi antenna no more than 6 dBi behind, where F.699's floor would be 10.85 dBi", () => {
    expect(f699Pattern({ gainDbi: 6 }).offAxisGainDbi(180)).toBe(6);
  });

  it("refuses a gain that is not a number", () => {
    expect(() => f699Pattern({ gainDbi: NaN })).toThrow(/antenna gain/);
  });
});
