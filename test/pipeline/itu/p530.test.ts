import { describe, expect, it } from "vitest";
import { fadeDistribution } from "../../../pipeline/itu/p530-distribution.js";
import { enhancementPercent, fadePercent, multipathOccurrencePercent } from "../../../pipeline/itu/p530.js";

describe("P.530 multipath", () => {
  it.each([
    [0, 63.21206],
    [2, 15.26229],
    [5, 3.19325],
    [10, 0.7050353],
    [20, 0.08598449],
    [30, 0.01],
  ])("gives ITU-Rpy's percentage for a fade of %d dB at p0 = 10 %", (fadeDb, percent) =>
    expect(fadePercent(10, fadeDb) / percent).toBeCloseTo(1, 6),
  );

  it.each([
    [0, 36.79574],
    [2, 4.116363],
    [5, 0.476434],
    [10, 0.02301718],
    [12, 0.006309573],
  ])("gives crc-covlib's percentage for an enhancement of %d dB at p0 = 10 %", (enhancementDb, percent) =>
    expect(enhancementPercent(10, enhancementDb) / percent).toBeCloseTo(1, 6),
  );

  it("gives p0 as worked by hand", () => {
    // lg p0 = −4 + 6.8 − 1.03 + 0.8 − 0.076
    const hop = {
      geoclimaticFactor: 1e-4,
      distanceKm: 100,
      frequencyGHz: 10,
      txAltitudeM: 1000,
      rxAltitudeM: 100,
    };
    expect(Math.log10(multipathOccurrencePercent(hop))).toBeCloseTo(2.494, 9);
  });

  it("joins the shallow and the deep fades at At", () => {
    expect(fadePercent(100, 27.4 - 1e-9)).toBeCloseTo(100 * 10 ** -2.74, 8);
  });

  it("gives enhancements that meet the fades at 0 dB, and nearly meet the strong ones at 10 dB", () => {
    expect(fadePercent(10, 0) + enhancementPercent(10, 0)).toBeCloseTo(100, 1);
    // A0.01 = 30 dB, so lg Q = (4.3 − E)/3.5.
    expect(enhancementPercent(10, 11.3)).toBeCloseTo(0.01, 12);
    expect(enhancementPercent(10, 10) / 10 ** (-5.7 / 3.5)).toBeCloseTo(1, 1);
  });

  it("holds up to p0 = 2000 %", () => {
    expect(fadePercent(2000, 40)).toBeCloseTo(0.2, 12);
    expect(() => fadePercent(2001, 40)).toThrow(/occurrence/);
    expect(() => fadePercent(10, -1)).toThrow(/fade depth/);
  });

  it.each([1e-9, 1e-4, 0.1, 10, 2000])("inverts the joined distribution for p0 = %d %", (p0) => {
    const fades = fadeDistribution(p0);
    const depthsDb = Array.from({ length: 999 }, (_, i) => fades.fadeDb((i + 1) / 1000));
    expect(depthsDb).toEqual(depthsDb.toSorted((a, b) => b - a));
    for (const fadeDb of [0.52, 3.33, 12.01, 41.27])
      expect(fades.fadeDb(fadePercent(p0, fadeDb) / 100)).toBeCloseTo(fadeDb, 2);
    expect(fades.fadeDb(1 - enhancementPercent(p0, 2.22) / 100)).toBeCloseTo(-2.22, 2);
  });
});
