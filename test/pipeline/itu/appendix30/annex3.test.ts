import { describe, expect, it } from "vitest";
import {
  bssCoordinationDistance,
  bssLimit,
  bssPathModel,
} from "../../../../pipeline/itu/appendix30/index.js";
import { FLAT_HORIZON, zonePath } from "../../../../pipeline/itu/appendix7/index.js";
import { DomainError } from "../../../../pipeline/itu/domain.js";

// At this frequency λ is 2.5 cm: d/λ is 24 for 60 cm and 18 for 45 cm.
const MHZ = 299_792.458 / 25;
const limit = (assignment, interferer = {}, elevationDeg = 30) =>
  bssLimit(
    { region: 1, modulation: "digital", frequencyMHz: MHZ, polarization: "circular", ...assignment },
    { frequencyMHz: MHZ, ...interferer },
    elevationDeg,
  );

describe("the limit of Annex 3 §2", () => {
  it.each([
    [1, "digital", -108 - 30 + 35.5],
    [3, "digital", -108 - 30 + 35.5],
    [1, "analogue", -108 - 35 + 35.5],
    [2, "digital", -115 - 30 + 33.5],
    [2, "analogue", -107 - 35 + 43.2],
  ])("in Region %d, %s, is %d dB(W/m²)", (region, modulation, expected) => {
    expect(limit({ region, modulation }).limitDbwM2).toBeCloseTo(expected, 9);
  });

  it("lowers the analogue protection ratio from 10 to 35 MHz of offset, except against AM television", () => {
    const ratio = (modulation, offsetMHz, amTelevision = false) =>
      limit({ modulation }, { frequencyMHz: MHZ + offsetMHz, amTelevision }).protectionRatioDb;
    [35, 35, 17.5, 17.5, 0, 0].forEach((expected, i) =>
      expect(ratio("analogue", [0, 10, 22.5, -22.5, 35, 50][i])).toBeCloseTo(expected, 9),
    );
    expect([ratio("analogue", 50, true), ratio("digital", 30), ratio("digital", 30, true)]).toEqual([
      35, 30, 30,
    ]);
  });

  it.each([
    [1, "digital", -3, 0],
    [1, "digital", 2, 0.0025 * 48 ** 2],
    [1, "digital", 3.9, 6.5 + 25 * Math.log10(95 / 24)],
    [1, "digital", 10, 31.5],
    [1, "digital", 14.45, 35.5],
    [3, "analogue", 10, 31.5],
    [2, "digital", 5, 0.0025 * 90 ** 2],
    [2, "digital", 5.3, 4.5 + 25 * Math.log10(5.3)],
    [2, "digital", 10, 29.5],
    [2, "analogue", 0.43, 0],
    [2, "analogue", 1, 4.15],
    [2, "analogue", 10, 33.24],
    [2, "analogue", 26, 43.2],
  ])("in Region %d, %s, discriminates at %d°", (region, modulation, elevationDeg, expected) => {
    expect(limit({ region, modulation }, {}, elevationDeg).angularDiscriminationDb).toBeCloseTo(expected, 9);
  });

  it.each([
    ["circular", "linear", 3],
    ["linear", "circular", 3],
    ["linear", "linear", 0],
    ["circular", "circular", 0],
    ["circular", undefined, 0],
  ])("for %s against %s polarization adds %d dB", (wanted, polarization, expected) => {
    expect(limit({ polarization: wanted }, { polarization }).limitDbwM2).toBe(-102.5 + expected);
  });

  it("refuses an elevation or a frequency out of range", () => {
    expect(() => limit({}, {}, NaN)).toThrow(DomainError);
    expect(() => limit({ frequencyMHz: 12 })).toThrow(DomainError);
  });
});

describe("the path model of Annex 3 §3.1", () => {
  const site = { frequencyGHz: 12, latitudeDeg: 45 };
  const fixed = bssPathModel({ ...site, mobile: false });
  const inland = [{ zone: "A2", endKm: 1200 }];
  const distance = (runs, lossDb) => bssCoordinationDistance(fixed, { runs, horizon: FLAT_HORIZON }, lossDb);

  it("corrects mobile transmitters alone, by −21.6475 (lg f − 1.7781) dB at 375 km", () => {
    const path = zonePath(inland, 375, "either-end");
    expect(fixed.loss(path).lossDb).toBeCloseTo(220.845, 3);
    expect(bssPathModel({ ...site, mobile: true }).loss(path).lossDb).toBeCloseTo(
      220.845 - 21.6475 * (Math.log10(12) - 1.7781),
      3,
    );
  });

  it("does not correct them for land first met beyond 375 km, and keeps its own rule for dmax", () => {
    const runs = [{ zone: "B", endKm: 400 }, ...inland];
    expect(bssPathModel({ ...site, mobile: true }).loss(zonePath(runs, 500, "either-end")).correctionDb).toBe(
      0,
    );
    expect(distance([{ zone: "A1", endKm: 50 }, ...inland], 400).distanceKm).toBe(500);
  });

  it("gives a contour between dmin and dmax", () => {
    expect(distance(inland, 120)).toEqual({ distanceKm: fixed.minDistanceKm, truncated: false });
    expect(distance(inland, 176.9899).distanceKm).toBeCloseTo(200.2598, 3);
    expect(distance(inland, 220.84)).toEqual({ distanceKm: 375, truncated: false });
    expect(distance(inland, 221)).toEqual({ distanceKm: 375, truncated: true });
    expect(distance([{ zone: "C", endKm: 1200 }], 400)).toEqual({ distanceKm: 1200, truncated: true });
  });

  it("carries the contour past a coast where the loss drops again", () => {
    const runs = [
      { zone: "A2", endKm: 210 },
      { zone: "B", endKm: 1200 },
    ];
    const { distanceKm } = distance(runs, 176.9899);
    const lossAt = (km) => fixed.loss(zonePath(runs, km, "either-end")).lossDb;
    expect(distanceKm).toBeGreaterThan(211);
    expect(lossAt(205)).toBeGreaterThan(176.9899);
    expect(lossAt(distanceKm - 1)).toBeLessThan(176.9899);
    for (let km = distanceKm; km <= 900; km++) expect(lossAt(km)).toBeGreaterThan(176.9899);
  });
});
