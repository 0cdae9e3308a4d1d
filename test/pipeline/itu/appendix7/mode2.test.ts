import { describe, expect, it } from "vitest";
import {
  mode2OffsetKm,
  mode2Radius,
  RAIN_ZONES,
  rainHeightKm,
  rainRateMmH,
  rainScatterLossDb,
} from "../../../../pipeline/itu/appendix7/index.js";
import { rainCoefficients } from "../../../../pipeline/itu/appendix7/rain.js";
import { DomainError } from "../../../../pipeline/itu/domain.js";

// Expected values were worked from the equations apart from this code.
const C_BAND = { frequencyGHz: 6, latitudeDeg: 45, rainRateMmH: 40, rainHeightKm: 2, terrestrialGainDbi: 45 };
const KU_BAND = { ...C_BAND, frequencyGHz: 14, rainRateMmH: 30, terrestrialGainDbi: 50 };

describe("rain", () => {
  it.each([
    ["B", 9.9415],
    ["D", 18.7128],
    ["H", 33.7415],
    ["L", 58.8708],
    ["P", 119.0233],
  ])("in zone %s falls at %d mm/h for 0.01 %% of the time", (zone, rate) => {
    expect(rainRateMmH(zone, 0.01)).toBeCloseTo(rate, 3);
  });

  it("has two curves that meet at 0.3 %, and stops at pc", () => {
    for (const zone of RAIN_ZONES) {
      expect(Math.abs(rainRateMmH(zone, 0.29999) / rainRateMmH(zone, 0.3) - 1)).toBeLessThan(0.03);
    }
    expect(rainRateMmH("H", Math.sqrt(0.3 * 5))).toBeCloseTo(7 / 4, 9);
    expect([rainRateMmH("H", 5), rainRateMmH("H", 20)]).toEqual([0, 0]);
  });

  it("interpolates lg k and α in lg f", () => {
    expect(rainCoefficients(2).k).toBeCloseTo(Math.sqrt(3.52e-5 * 5.91e-4), 12);
    expect(rainCoefficients(2).alpha).toBeCloseTo((0.88 + 1.075) / 2, 12);
    expect(rainCoefficients(1).alpha).toBe(0.88);
    expect(rainCoefficients(40.5).k).toBeCloseTo(0.318, 12);
    for (const outside of [0.99, 40.6]) expect(() => rainCoefficients(outside)).toThrow(DomainError);
  });

  it.each([
    ["Poland", 51, 16, 2],
    ["Canada", 55, -100, 1.7],
    ["Japan", 36, 139, 4.025],
    ["Algeria", 36, 3, 4.025],
    ["Svalbard", 78, 15, 0.875],
    ["Kenya", 0, 37, 5],
    ["New Zealand", -41, 175, 3],
    ["Antarctica", -78, 166, 0],
    ["the North Pole", 90, 0, 0],
  ])("has its height over %s", (_, lat, lon, heightKm) => {
    expect(rainHeightKm(lat, lon)).toBeCloseTo(heightKm, 9);
  });
});

describe("mode 2", () => {
  it("gives the loss below 10 GHz, above it, and above the rain", () => {
    expect(rainScatterLossDb(C_BAND, 150)).toBeCloseTo(131.5581, 3);
    expect(rainScatterLossDb(KU_BAND, 120)).toBeCloseTo(125.5426, 3);
    expect(rainScatterLossDb(KU_BAND, 290)).toBeCloseTo(144.8162, 3);
  });

  it("steps out from dmin to the first radius that suffices", () => {
    expect(mode2Radius(C_BAND, 131.5581).distanceKm).toBeCloseTo(150.2598, 3);
    expect(mode2Radius({ ...C_BAND, rainRateMmH: 0 }, 200).distanceKm).toBeCloseTo(102.2598, 3);
  });

  it("is cut off at √(17000 (hR + 3))", () => {
    expect(mode2Radius(C_BAND, 200)).toEqual({ distanceKm: Math.sqrt(85_000), truncated: true });
  });

  it("moves the centre along the beam, but keeps the station 50 km inside", () => {
    expect(mode2OffsetKm(3, 45, 200)).toBeCloseTo(1.5, 9);
    expect([0.1, 0, -1].map((elevationDeg) => mode2OffsetKm(3, elevationDeg, 200))).toEqual([150, 150, 150]);
  });
});
