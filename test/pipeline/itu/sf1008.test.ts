import { describe, expect, it } from "vitest";
import { DomainError } from "../../../pipeline/itu/domain.js";
import * as sf1008 from "../../../pipeline/itu/sf1008/index.js";

// Latitude, λS, ZS, δ, 100 PI, 100 Pu, 100 Pnu.
const TABLE_1A = [
  [20, 3.7, 10.78, 0.35, 1.4, 0.1429, 0.098],
  [30, 5.88, 11.73, 0.51, 2.2, 0.098, 0.107],
  [40, 8.59, 13.33, 0.65, 3.2, 0.0769, 0.122],
  [50, 12.32, 16.04, 0.78, 4.6, 0.0641, 0.146],
  [60, 18.33, 21.1, 0.88, 6.8, 0.0568, 0.193],
];
const TABLE_1B = [
  [20, 7.5, 22, 0.35, 2.8, 0.071, 0.1],
  [30, 12, 23.5, 0.51, 4.4, 0.049, 0.11],
  [40, 17.5, 27, 0.65, 6.5, 0.038, 0.12],
  [50, 25, 32.5, 0.78, 9.3, 0.032, 0.15],
  [60, 37.5, 43, 0.88, 13.9, 0.028, 0.2],
];
// Latitude, 100 n0, 100 nαm.
const TABLE_2 = [
  [20, 0.2, 0.14],
  [30, 0.21, 0.22],
  [40, 0.24, 0.32],
  [50, 0.29, 0.46],
  [60, 0.37, 0.69],
];

const within = (value: number, expected: number, tolerance: number) =>
  expect(Math.abs(value - expected), `${value} against ${expected}`).toBeLessThanOrEqual(tolerance);

describe("the exposure model of §2.3.2", () => {
  // Table 1b prints its spans to half a degree, and most of its azimuths to a whole one.
  describe.each([
    ["1a", 5, TABLE_1A, 0.011, 0.011],
    ["1b", 10, TABLE_1B, 0.25, 0.5],
  ])("Table %s", (_, inclinationDeg, table, longitudeTolerance, azimuthTolerance) => {
    it.each(table)("is reproduced at %d°", (latitudeDeg, λS, ZS, δ, PI, Pu, Pnu) => {
      const model = sf1008.mainBeamExposure({ latitudeDeg, inclinationDeg });
      within(model.longitudeSpanDeg, λS, longitudeTolerance);
      within(model.azimuthSpanDeg, ZS, azimuthTolerance);
      within(model.elevationPerDeclination, δ, 0.006);
      within(model.exposedHopsPercent, PI, 0.03 * PI);
      within(model.hopUnavailabilityPercent, Pu, 0.03 * Pu);
      // Table 1b's 0.12 at 40° has too few digits for 3 %: its own λS and δ give 0.1246 by (6).
      if (Pnu === 0.12) expect(model.circuitUnavailabilityPercent.toFixed(2)).toBe("0.12");
      else within(model.circuitUnavailabilityPercent, Pnu, 0.03 * Pnu);
    });
  });

  it.each(TABLE_2)("reproduces Table 2 at %d°", (latitudeDeg, n0, nαm) => {
    const model = sf1008.mainBeamExposure({ latitudeDeg, inclinationDeg: 10 });
    within(model.stationaryExposedPercent, n0, 0.02);
    within(model.exposedPercentPerDegree, nαm, 0.02);
  });

  it("agrees with equation (6), and is alike north and south", () => {
    const model = sf1008.mainBeamExposure({ latitudeDeg: -45, inclinationDeg: 8, spacingDeg: 2 });
    const Pnu = (model.longitudeSpanDeg * 1e-2) / (7.2 * 2 * model.elevationPerDeclination * 8);
    expect(model.circuitUnavailabilityPercent).toBeCloseTo(100 * Pnu, 12);
    expect(sf1008.mainBeamExposure({ latitudeDeg: 45, inclinationDeg: 8, spacingDeg: 2 })).toEqual(model);
  });

  it("refuses latitudes where it has no meaning", () => {
    const at = (latitudeDeg: number) => () => sf1008.mainBeamExposure({ latitudeDeg, inclinationDeg: 5 });
    for (const outside of [0.99, 80.01, NaN]) expect(at(outside)).toThrow(DomainError);
    for (const inside of [1, 80]) expect(at(inside)).not.toThrow();
  });

  it("has a density (9) that puts a third of the day within half the inclination", () => {
    let share = 0;
    for (let x = -4.995; x < 5; x += 0.01) share += 0.01 * sf1008.declinationDensity(10, x);
    expect(share).toBeCloseTo(1 / 3, 5);
    expect(() => sf1008.declinationDensity(10, 10)).toThrow(DomainError);
  });
});

describe("the geometry of §3.2.1", () => {
  it("crosses the horizon at 78.6° of longitude from 40°, and 72.4° from 60°", () => {
    expect(sf1008.horizonCrossing(40, 0).longitudeOffsetDeg).toBeCloseTo(78.6, 1);
    expect(sf1008.horizonCrossing(60, 0).longitudeOffsetDeg).toBeCloseTo(72.4, 1);
  });

  it("gives the azimuth in all four quadrants", () => {
    const azimuth = (latitudeDeg: number, longitudeOffsetDeg: number) =>
      sf1008.geosynchronousLookAngles({ latitudeDeg, longitudeOffsetDeg, declinationDeg: 0 }).azimuthDeg;
    // tan A = tan 45° / sin 30°.
    const A = (Math.atan(2) * 180) / Math.PI;
    const found = [azimuth(-30, 45), azimuth(30, 45), azimuth(30, -45), azimuth(-30, -45)];
    [A, 180 - A, 180 + A, 360 - A].forEach((expected, i) => expect(found[i]).toBeCloseTo(expected, 9));
  });
});

describe("the share of the horizon", () => {
  /** Marks each azimuth on which some satellite of the band stands on the horizon. */
  function counted(latitudeDeg: number, inclinationDeg: number) {
    const bins = 1440;
    const seen = new Array(bins).fill(false);
    const [lat, γ] = [(latitudeDeg * Math.PI) / 180, Math.acos(1 / 6.62)];
    for (let bin = 0; bin < bins; bin++) {
      const azimuth = (2 * Math.PI * (bin + 0.5)) / bins;
      const z = Math.cos(γ) * Math.sin(lat) + Math.sin(γ) * Math.cos(azimuth) * Math.cos(lat);
      seen[bin] = Math.abs(z) <= Math.sin((inclinationDeg * Math.PI) / 180);
    }
    const either = seen.map((one, bin) => one || seen[(bin + bins / 2) % bins]);
    return [seen, either].map((marks) => (100 * marks.filter(Boolean).length) / bins);
  }

  it.each([0, 20, -50, 75, 84, 90])("matches a count of azimuths at %d°", (latitudeDeg) => {
    for (const inclinationDeg of [2, 5, 15]) {
      const { receiverPercent, hopPercent } = sf1008.horizonShare(latitudeDeg, inclinationDeg);
      const [receiver, hop] = counted(latitudeDeg, inclinationDeg);
      within(receiverPercent, receiver, 0.15);
      within(hopPercent, hop, 0.3);
    }
  });

  it("is twice Table 1a's azimuth span", () =>
    within(sf1008.horizonShare(50, 5).receiverPercent, (200 * 16.04) / 360, 0.01));
});

describe("recommends 1", () => {
  it("asks for N − 5 degrees, from none to 5", () => {
    expect([0, 5, 7.5, 10, 20].map(sf1008.leastPreInclinationDeg)).toEqual([0, 0, 2.5, 5, 5]);
  });

  it("drifts by 0.9° a year at first, to 15° at most, and through zero from a pre-inclination", () => {
    within(sf1008.driftedInclinationDeg(0, 1), 0.9, 0.001);
    const years = Array.from({ length: 600 }, (_, i) => i / 10);
    within(Math.max(...years.map((year) => sf1008.driftedInclinationDeg(0, year))), 15, 0.001);
    within(sf1008.driftedInclinationDeg(0.9, 1), 0, 0.001);
    within(sf1008.driftedInclinationDeg(5, 0), 5, 1e-12);
  });

  it("keeps a satellite within 5° for up to ten years", () => {
    for (let N = 1; N <= 10; N++)
      expect(sf1008.driftedInclinationDeg(sf1008.leastPreInclinationDeg(N), N)).toBeLessThan(5);
  });
});
