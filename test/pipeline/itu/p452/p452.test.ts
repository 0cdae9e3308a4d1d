import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { DomainError } from "../../../../pipeline/itu/domain.js";
import { carrierOf } from "../../../../pipeline/itu/p452/carrier.js";
import { annualPercent, clearAirLoss, p452, pathGeometry } from "../../../../pipeline/itu/p452/index.js";
import { anyCase, columnsOf, differences, ORDINARY, profileOf } from "./cases.js";
import { literalGamma, literalP452 } from "./literal.js";

const TOLERANCE = 1e-6;

function expectLiteral(input) {
  const result = p452(input);
  const { columns, reached } = literalP452(input);
  expect(differences(columnsOf(result.geometry, result), columns, TOLERANCE)).toEqual([]);
  return reached;
}

const sea = (lengthKm) =>
  profileOf(
    lengthKm,
    100,
    () => 0,
    () => 3,
  );
const atSea = { txCoastKm: 0, rxCoastKm: 0 };

describe("P.452-18 against its literal transcription", () => {
  it("agrees in every intermediate value on random paths", () => {
    fc.assert(
      fc.property(anyCase, (input) => void expectLiteral(input)),
      { seed: 452, numRuns: 800 },
    );
  });

  it.each([
    ["polar", { latitudeDeg: -70.01 }],
    ["cap on μ1", { profile: sea(80), ...atSea }],
    ["floor on G", { profile: sea(80), ...atSea, frequencyGHz: 0.1, polarization: "V", rxHeightM: 1 }],
    [
      "negative first term",
      { profile: sea(0.4), ...atSea, frequencyGHz: 0.1, polarization: "V", txHeightM: 1, rxHeightM: 1 },
    ],
    ["coupling at the receiver", { profile: sea(150), txCoastKm: 9, rxCoastKm: 1.5, timePercent: 0.001 }],
    ["overflow", { profile: profileOf(5000, 500), frequencyGHz: 50 }],
  ])("agrees on the branch: %s", (branch, changes) => {
    expect(expectLiteral({ ...ORDINARY, ...changes })).toContain(branch);
  });

  it("agrees at 70° itself, under 0.01 % and in thin cold air", () => {
    expect(expectLiteral({ ...ORDINARY, latitudeDeg: 70 })).not.toContain("polar");
    expectLiteral({
      ...ORDINARY,
      timePercent: 0.001,
      frequencyGHz: 22.2,
      pressureHpa: 540,
      temperatureC: -40,
    });
  });

  it("interpolates the gases over the sea fraction to 1e-12 of their value", () => {
    for (const [f, P, T] of [
      [22.235, 100, 100],
      [50, 1013, 15],
      [0.1, 2000, -100],
      [38, 700, 40],
    ]) {
      for (const omega of [0, 0.013, 0.3, 0.5, 0.77, 1]) {
        const exact = literalGamma(f, P, T + 273.15, 7.5 + 2.5 * omega);
        expect(Math.abs(carrierOf(f, P, T).gasDbPerKm(omega) / exact - 1)).toBeLessThan(1e-12);
      }
    }
  });
});

describe("P.452-18 by hand", () => {
  // This ΔN gives ae = 8000 km, so that the Earth falls by x²/16 m, which is exact in binary.
  const ae8000 = { ...ORDINARY, deltaN: 31.969125000000005, txHeightM: 8, rxHeightM: 8 };
  const at = (heights) => profileOf(16, 8, (km) => heights[km] ?? 0);

  it("takes the horizon nearest to each antenna on a tie", () => {
    // 2 km and 4 km from each end, both at a slope of 10.
    const geometry = pathGeometry({ ...ae8000, profile: at({ 2: 28.25, 4: 49, 12: 49, 14: 28.25 }) });
    expect(geometry).toMatchObject({
      effectiveRadiusKm: 8000,
      transHorizon: true,
      txHorizonKm: 2,
      rxHorizonKm: 2,
    });
    expect(geometry.txHorizonMrad).toBeCloseTo(1000 * Math.atan(0.01), 12);
  });

  it("takes the last of two points of equal clearance", () => {
    const geometry = pathGeometry({ ...ae8000, profile: at({ 4: 4, 12: 4 }) });
    expect(geometry).toMatchObject({ transHorizon: false, txHorizonKm: 12, rxHorizonKm: 4 });
  });

  it("gives a knife edge's loss where the ray just grazes", () => {
    const result = p452({ ...ae8000, frequencyGHz: 40, profile: at({ 8: 4 }) });
    expect(result.geometry.obstructionMrad).toBe(0);
    expect(result.geometry.median.terrainNu + 0).toBeCloseTo(0, 12);
    const J = 6.9 + 20 * Math.log10(Math.sqrt(1.01) - 0.1);
    expect(result.medianDiffractionDb).toBeCloseTo(J + (1 - Math.exp(-J / 6)) * 10.32, 9);
  });

  it("is free space on a short clear path", () => {
    const result = p452({ ...ORDINARY, profile: profileOf(0.06, 3), rxHeightM: 30, timePercent: 50 });
    expect(result.lossDb).toBeCloseTo(92.4 + 6.0206 - 24.437, 2);
  });

  it("lets zone runs reach half-way to uneven neighbours, and reads the coasts from them", () => {
    const profile = {
      distancesKm: [0, 1, 5, 6, 16, 20],
      heightsM: [0, 0, 0, 0, 0, 0],
      zones: [1, 3, 3, 1, 2, 2],
    };
    expect(pathGeometry({ ...ORDINARY, profile })).toMatchObject({
      seaFraction: 0.25,
      longestLandKm: 14.5,
      longestInlandKm: 9,
      txCoastKm: 0.5,
      rxCoastKm: 14.5,
    });
  });

  it("converts the worst month to the year", () => {
    const year = (worstMonthPercent, latitudeDeg, seaFraction) =>
      annualPercent({ worstMonthPercent, latitudeDeg, seaFraction });
    expect(year(1, 45, 0)).toBeCloseTo(10 ** ((0.020696 - 0.444) / 0.816), 5);
    expect(year(1, 0, 1)).toBeCloseTo(10 ** ((0.16111 - 0.63) / 0.894), 5);
    expect(year(1, -60, 0)).toBeCloseTo(10 ** ((0.5 * Math.log10(1.1 - 0.615572) - 0.444) / 0.816), 5);
    expect(year(0.001, 60, 0)).toBe(0.001 / 12);
    // As pycraf gives them.
    expect(year(1, 50, 0)).toBeCloseTo(0.250391, 7);
    expect(year(0.1, 30, 1)).toBeCloseTo(0.02031585, 8);
    expect(year(0.01, 60, 0.5)).toBeCloseTo(0.000833333, 9);
  });
});

describe("p452", () => {
  it("takes the lower loss for circular or unknown polarization", () => {
    const input = { ...ORDINARY, profile: sea(60), frequencyGHz: 0.1 };
    const [H, V] = (["H", "V"] as const).map((polarization) => p452({ ...input, polarization }));
    expect(H.lossDb - V.lossDb).toBeGreaterThan(0.5);
    expect(p452({ ...input, polarization: "C" })).toEqual(V);
    fc.assert(
      fc.property(anyCase, (any) => {
        const geometry = pathGeometry(any);
        const loss = (polarization) => clearAirLoss(geometry, { ...any, polarization }).lossDb;
        expect(loss(undefined)).toBeCloseTo(Math.min(loss("H"), loss("V")), 10);
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  it.each([
    ["line-of-sight", { profile: profileOf(10, 50), txHeightM: 80, rxHeightM: 80 }],
    ["diffraction", { profile: profileOf(20, 50, (km) => (km === 10 ? 100 : 0)) }],
    ["ducting", { profile: sea(200), timePercent: 0.01 }],
    ["troposcatter", { profile: profileOf(400, 200), timePercent: 50 }],
  ])("names %s where it dominates", (mechanism, changes) => {
    expect(p452({ ...ORDINARY, ...changes }).mechanism).toBe(mechanism);
  });

  it.each([
    ["frequencyGHz", 0.1, 0.0999],
    ["frequencyGHz", 50, 50.001],
    ["timePercent", 0.001, 0.00099],
    ["timePercent", 50, 50.01],
    ["txHeightM", 0.001, 0],
    ["rxHeightM", 0.001, NaN],
    ["txHeightM", 30, "30"],
    ["frequencyGHz", 2, undefined],
    ["deltaN", 156, 157],
    ["n0", 300, undefined],
    ["latitudeDeg", 90, 90.1],
    ["txCoastKm", 0, -1],
    ["txGainDbi", 60, NaN],
    ["pressureHpa", 100, 99],
    ["polarization", "V", "vertical"],
  ])("accepts %s = %s and refuses %s", (key, good, bad) => {
    expect(p452({ ...ORDINARY, [key]: good }).lossDb).toBeGreaterThan(90);
    expect(() => p452({ ...ORDINARY, [key]: bad })).toThrow(DomainError);
    expect(() => p452({ ...ORDINARY, [key]: bad })).toThrow(key);
  });

  it.each([
    [{ distancesKm: [0, 1, 2] }, "at least 4"],
    [{ heightsM: [0, 0, 0] }, "as many heights"],
    [{ distancesKm: [1, 2, 3, 4] }, "distancesKm[0]"],
    [{ distancesKm: [0, 1, 1, 3] }, "distancesKm[2]"],
    [{ distancesKm: [0, 1, 2, Infinity] }, "distancesKm[3]"],
    [{ distancesKm: [0, 0.001, 0.002, 0.003] }, "length"],
    [{ heightsM: [0, NaN, 0, 0] }, "heightsM[1]"],
    [{ coverM: [0, 0, NaN, 0] }, "coverM[2]"],
    [{ zones: [2, 2, 4, 2] }, "zones[2]"],
  ])("refuses the profile %j", (changes, message) => {
    const profile = { distancesKm: [0, 1, 2, 3], heightsM: [0, 0, 0, 0], zones: [2, 2, 2, 2], ...changes };
    expect(() => p452({ ...ORDINARY, profile })).toThrow(message);
  });
});
