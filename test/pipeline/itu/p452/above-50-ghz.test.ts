import fs from "node:fs";
import fc from "fast-check";
import { expect, it } from "vitest";
import { clearAirLoss, lossLowerBoundDb, pathGeometry } from "../../../../pipeline/itu/p452/index.js";
import { specificAttenuationDbPerKm } from "../../../../pipeline/itu/p676/index.js";
import { noRealData, realData } from "../../../support/data.js";
import { parseCsv } from "../../../support/study.js";

function lossDb(
  frequencyGHz: number,
  timePercent: number,
  distanceKm: number,
  hillM: number,
  waterVapourDensity?: number,
) {
  const points = Array.from({ length: 11 }, (_, i) => i);
  const profile = {
    distancesKm: points.map((i) => (i * distanceKm) / 10),
    heightsM: points.map((i) => (i === 5 ? hillM : 0)),
    zones: points.map(() => 2),
  };
  const path = {
    profile,
    txHeightM: 30,
    rxHeightM: 30,
    latitudeDeg: 50,
    deltaN: 45,
    n0: 325,
    txCoastKm: 500,
    rxCoastKm: 500,
  };
  return clearAirLoss(pathGeometry(path), {
    frequencyGHz,
    timePercent,
    polarization: "V",
    waterVapourDensity,
  }).lossDb;
}

it.each([
  [2, 0, 136.948, 135.43],
  [10, 0, 151.614, 146.348],
  [10, 40, 188.985, 180.883],
  [60, 0, 215.39, 166.421],
])("gives the reference's loss at 83.5 GHz over %d km and a hill of %d m", (km, hillM, ...expected) => {
  expect([20, 0.01].map((percent) => lossDb(83.5, percent, km, hillM, 3))).toEqual(
    expected.map((db) => expect.closeTo(db, 3)),
  );
});

it("passes 50 GHz only with a density, and never 100 GHz", () => {
  expect(() => lossDb(50.01, 20, 2, 0)).toThrow("frequencyGHz");
  expect(lossDb(100, 20, 2, 0, 3)).toBeGreaterThan(138);
  expect(() => lossDb(100.01, 20, 2, 0, 3)).toThrow("frequencyGHz");
});

it.each([
  [3, [10.1239, 14.6954, 2.0251, 0.2349, 0.1594, 0.1675]],
  [7.5, [10.2059, 14.7783, 2.1542, 0.3834, 0.349, 0.4081]],
])("has the gases' loss at %d g/m³", (waterVapourDensity, expected) => {
  const air = { pressureHpa: 1013.25, temperatureC: 15, waterVapourDensity };
  expect(
    [57, 60, 66, 73.5, 83.5, 94].map((ghz) => specificAttenuationDbPerKm({ frequencyGHz: ghz, ...air })),
  ).toEqual(expected.map((db) => expect.closeTo(db, 4)));
});

it.skipIf(noRealData)("gives the reference's 50 cases, each above the bound", async () => {
  const cases = await parseCsv(fs.readFileSync(realData("links/above-50-ghz-cases.csv"), "utf8"));
  expect(cases).toHaveLength(50);
  for (const { f_ghz: ghz, p_percent: percent, d_km: km, hill_m: hillM, lb_rho3_db: expected } of cases) {
    expect(Math.abs(lossDb(+ghz, +percent, +km, +hillM, 3) - +expected)).toBeLessThan(1e-4);
    const bound = lossLowerBoundDb({
      frequencyGHz: +ghz,
      timePercent: +percent,
      distanceKm: +km,
      highestN0: 325,
      waterVapourDensity: 3,
    });
    expect(bound).toBeLessThanOrEqual(+expected);
  }
});

it("has a bound that holds, and that a shorter distance only lowers", () => {
  const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(
      between(0.1, 100),
      between(0.001, 50),
      between(0.02, 2000),
      between(0, 300),
      (frequencyGHz, timePercent, km, hillM) => {
        const bound = (distanceKm: number) =>
          Number(
            lossLowerBoundDb({
              frequencyGHz,
              timePercent,
              distanceKm,
              highestN0: 500,
              waterVapourDensity: 3,
            }),
          );
        expect(bound(km)).toBeLessThanOrEqual(lossDb(frequencyGHz, timePercent, km, hillM, 3));
        expect(bound(0.999 * km)).toBeLessThanOrEqual(bound(km));
      },
    ),
    { seed: 50, numRuns: 300 },
  );
});
