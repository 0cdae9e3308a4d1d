import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  FLAT_HORIZON,
  minDistanceKm,
  mode1Distance,
  mode1Model,
  mode1ReachKm,
  mostOpenPath,
  siteShieldingDb,
  zonePath,
} from "../../../../pipeline/itu/appendix7/index.js";
import { DomainError } from "../../../../pipeline/itu/domain.js";

// Every expected loss was worked from the equations apart from this code, to four decimals.
const DIGITS = 3.99;
const INPUTS = { frequencyGHz: 12, latitudeDeg: 45, timePercent: 0.3, correctionDb: 0 };
const model = mode1Model(INPUTS);
const all = (zone) => [{ zone, endKm: 2000 }];

describe("mode 1", () => {
  it.each([
    [100, "A2", 0, 1.1981, 0.553, 158.1207, 191.5432],
    [200, "A2", 0, 0.405, 0.4419, 176.9899, 205.1085],
    [375, "A2", 0, 0.0139, 0.27, 220.845, 223.7719],
    [200, "A1", 0, 1.0345, 0.534, 171.8866, 205.1085],
    [200, "B", -6, 2.6552, 0.6745, 162.5082, 205.1085],
    [600, "B", -6, 0.7105, 0.488, 222.8906, 244.83],
  ])("gives the check values over %d km of zone %s", (km, zone, coupling, beta, gamma1, duct, scatter) => {
    const loss = model.loss(zonePath(all(zone), km, "station"));
    expect(loss.seaCouplingDb).toBe(coupling);
    expect(loss.ductingPercent).toBeCloseTo(beta, DIGITS);
    expect(loss.gamma1).toBeCloseTo(gamma1, DIGITS);
    expect(loss.ductLossDb).toBeCloseTo(duct, DIGITS);
    expect(loss.troposcatterLossDb).toBeCloseTo(scatter, DIGITS);
    expect(loss.lossDb).toBe(loss.ductLossDb);
  });

  it("handles a mixed, shielded and corrected path in the south", () => {
    const runs = [
      { zone: "A1", endKm: 20 },
      { zone: "B", endKm: 200 },
      { zone: "A1", endKm: 230 },
      { zone: "A2", endKm: 500 },
    ];
    const southern = mode1Model({ frequencyGHz: 6, latitudeDeg: -33, timePercent: 0.005, correctionDb: 15 });
    const loss = southern.loss(zonePath(runs, 300, "station"), { elevationDeg: 0.4, distanceKm: 2 });
    expect(loss.ductLossDb).toBeCloseTo(190.7396, DIGITS);
    expect(loss.troposcatterLossDb).toBeCloseTo(210.37, DIGITS);
    expect(loss.shieldingDb).toBeCloseTo(17.3976, DIGITS);
    expect(loss.correctionDb).toBeCloseTo(9.3805, DIGITS);
  });

  it("handles the Arctic, a horizon below the horizontal, and holds the correction past 375 km", () => {
    const arctic = mode1Model({ frequencyGHz: 4, latitudeDeg: 75, timePercent: 0.01, correctionDb: 25 });
    const runs = [{ zone: "A1", endKm: 50 }, ...all("A2")];
    const loss = arctic.loss(zonePath(runs, 450, "station"), { elevationDeg: -0.8 });
    expect(loss.ductLossDb).toBeCloseTo(225.7984, DIGITS);
    expect(loss.troposcatterLossDb).toBeCloseTo(232.5909, DIGITS);
    expect(loss.shieldingDb).toBeCloseTo(-1.7805, DIGITS);
    expect(loss.correctionDb).toBeCloseTo(25, DIGITS);
  });

  it("earns no correction for land first met beyond 375 km", () => {
    const receiving = mode1Model({
      frequencyGHz: 3.95,
      latitudeDeg: 40,
      timePercent: 0.0017,
      correctionDb: 25,
    });
    const runs = [
      { zone: "A1", endKm: 10 },
      { zone: "B", endKm: 410 },
      { zone: "A1", endKm: 430 },
      ...all("A2"),
    ];
    const lossDb = (km) => receiving.loss(zonePath(runs, km, "station")).lossDb;
    expect(lossDb(450)).toBeCloseTo(171.1475, DIGITS);
    expect(lossDb(500)).toBeCloseTo(199.3952, DIGITS);
    const distanceKm = (db) => mode1Distance(receiving, { runs, horizon: FLAT_HORIZON }, db).distanceKm;
    expect(distanceKm(200)).toBeCloseTo(502.28, 1.9);
    expect(distanceKm(230)).toBeCloseTo(742.3, 0.9);
  });

  it("takes troposcatter where it loses less", () => {
    const loss = model.loss(zonePath(all("A2"), 375, "station"), { elevationDeg: 0.3 });
    expect(loss.lossDb).toBeCloseTo(223.7719 + 3, DIGITS);
  });

  it("holds shielding to 30 dB + εh, and the horizon's distance to 0.5…5 km", () => {
    expect(siteShieldingDb(12, { elevationDeg: 4 })).toBe(34);
    const at = (distanceKm) => siteShieldingDb(12, { elevationDeg: 0.2, distanceKm });
    expect([at(0.1), at(40)]).toEqual([at(undefined), at(5)]);
    expect(at(5)).toBeGreaterThan(at(4));
  });

  it("has a dmin that falls to 10 km between 40 and 54 GHz", () => {
    expect(model.minDistanceKm).toBeCloseTo(99.2598, DIGITS);
    expect(minDistanceKm(47, 45)).toBeCloseTo((99.2598 - 14 + 10) / 2, DIGITS);
    expect([minDistanceKm(54, 45), minDistanceKm(60, 45)]).toEqual([10, 10]);
  });

  it.each([
    ["frequencyGHz", 0.79, 0.78],
    ["frequencyGHz", 60, 60.1],
    ["timePercent", 0.001, 0.0009],
    ["timePercent", 50, 51],
    ["latitudeDeg", -90, NaN],
  ])("takes %s = %d and refuses %d", (key, good, bad) => {
    expect(mode1Model({ ...INPUTS, [key]: good }).loss(mostOpenPath(200)).lossDb).toBeGreaterThan(100);
    expect(() => mode1Model({ ...INPUTS, [key]: bad })).toThrow(DomainError);
  });

  it("refuses a path shorter than dmin", () => {
    expect(() => model.loss(mostOpenPath(99))).toThrow(DomainError);
  });

  it("never loses less than the most open path, whose loss grows with distance", () => {
    const real = (min, max) => fc.double({ min, max, noNaN: true });
    const inputs = fc.record({
      frequencyGHz: real(0.79, 60),
      latitudeDeg: fc.integer({ min: -90, max: 90 }),
      timePercent: fc.constantFrom(0.001, 0.01, 0.3, 5, 50),
      correctionDb: fc.constantFrom(0, 15, 25),
    });
    const stretches = fc.array(fc.tuple(fc.constantFrom("A1", "A2", "B", "C"), fc.nat(400)), {
      minLength: 1,
    });
    const property = fc.property(inputs, stretches, fc.integer({ min: 125, max: 1200 }), (site, list, km) => {
      let endKm = 0;
      const runs = list.map(([zone, lengthKm]) => ({ zone, endKm: (endKm += lengthKm) }));
      const { loss } = mode1Model(site);
      const leastDb = loss(mostOpenPath(km)).lossDb;
      expect(loss(zonePath(runs, km, "either-end")).lossDb).toBeGreaterThanOrEqual(leastDb - 1e-9);
      expect(loss(mostOpenPath(km + 1)).lossDb).toBeGreaterThan(leastDb);
    });
    fc.assert(property, { seed: 7, numRuns: 3000 });
  });
});

describe("a path over zones", () => {
  const runs = [
    { zone: "A2", endKm: 30 },
    { zone: "A1", endKm: 40 },
    { zone: "B", endKm: 140 },
    { zone: "A1", endKm: 150 },
    { zone: "A2", endKm: 400 },
  ];

  it("adds up the land and finds the longest runs", () => {
    expect(zonePath(runs, 175, "station")).toEqual({
      distanceKm: 175,
      landKm: 75,
      longestLandKm: 40,
      longestInlandKm: 30,
      coastKm: 40,
      maxDistanceKm: 900,
    });
  });

  it("takes the nearer coast of either end where asked", () => {
    expect([35, 100, 143, 300].map((km) => zonePath(runs, km, "either-end").coastKm)).toEqual([
      Infinity,
      0,
      3,
      40,
    ]);
  });

  it("takes dmax from the zones crossed so far", () => {
    expect([20, 35, 50].map((km) => zonePath(runs, km, "station").maxDistanceKm)).toEqual([375, 500, 900]);
  });
});

describe("the mode 1 distance", () => {
  const distance = (zone, lossDb) => mode1Distance(model, { runs: all(zone), horizon: FLAT_HORIZON }, lossDb);

  it("is the first whole step from dmin at which the loss suffices", () => {
    expect(distance("A2", 176.9899).distanceKm).toBeCloseTo(200.2598, DIGITS);
    expect(distance("B", 222.8906).distanceKm).toBeCloseTo(600.2598, DIGITS);
    expect(distance("A2", 100)).toEqual({ distanceKm: model.minDistanceKm, truncated: false });
  });

  it("stops at dmax, and says whether the loss there falls short", () => {
    expect(distance("A2", 220.84)).toEqual({ distanceKm: 375, truncated: false });
    expect(distance("A2", 220.85)).toEqual({ distanceKm: 375, truncated: true });
    expect(["A1", "B", "C"].map((zone) => distance(zone, 400).distanceKm)).toEqual([500, 900, 1200]);
  });

  it.each([
    [[{ zone: "A1", endKm: 50 }, ...all("A2")], 425],
    [[{ zone: "A2", endKm: 300 }, { zone: "C", endKm: 350 }, ...all("A2")], 425],
    [[{ zone: "A2", endKm: 374 }, ...all("B")], 900],
    [[{ zone: "A2", endKm: 376 }, ...all("B")], 375],
    [[{ zone: "A1", endKm: 200 }, ...all("A2")], 500],
  ])("stops where one zone's total reaches its own dmax: %j", (runs, distanceKm) => {
    expect(mode1Distance(model, { runs, horizon: FLAT_HORIZON }, 400)).toEqual({
      distanceKm,
      truncated: true,
    });
  });

  it("lies within the reach", () => {
    for (let lossDb = 140; lossDb < 320; lossDb += 9) {
      expect(mode1ReachKm(model, FLAT_HORIZON, lossDb)).toBeGreaterThanOrEqual(
        distance("C", lossDb).distanceKm,
      );
    }
  });
});
