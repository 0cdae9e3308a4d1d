import fs from "node:fs";
import { describe, expect, it } from "vitest";
import { assumedCrossDbi, builtInPattern, couplingGainDb } from "../../../../pipeline/itu/antennas/index.js";
import { noRealData, realData } from "../../../support/data.js";
import { parseCsv } from "../../../support/study.js";

const near = (values: number[]) => values.map((value) => expect.closeTo(value, 3));
const dish = (name, frequencyGHz: number, gainDbi = 43, more = {}) =>
  builtInPattern(name, { gainDbi, frequencyGHz, ...more });
const gains = (pattern, ...angles: number[]) => angles.map((deg) => pattern.offAxisGainDbi(deg));

describe("ETSI's classes", () => {
  it("are straight between their corners", () => {
    const pattern = dish("etsi-class-3", 7);
    expect(gains(pattern, 7, 40, 85)).toEqual(near([18.4, 2.8, -15]));
    expect(gains(pattern.crossPolar!(), 7, 40, 85)).toEqual(near([3, -6, -20]));
  });

  it("have F.699's beam within 5°, never under the envelope at 5°, with the least discrimination", () => {
    // D/λ is 58.2, so the main lobe is 43 − 0.0025 (58.2 φ)².
    const pattern = dish("etsi-class-3", 7);
    expect(gains(pattern, 0, 1, 4.9)).toEqual(near([43, 43 - 8.471, 20]));
    expect(gains(pattern.crossPolar!(), 0, 4.9)).toEqual(near([16, 16]));
    expect(gains(dish("etsi-class-3", 80).crossPolar!(), 0)).toEqual([18]);
  });

  it("leave a small dish its main lobe, and never pass its gain", () => {
    expect(gains(dish("etsi-class-4", 7, 24), 6)).toEqual(near([24 - 0.0025 * 42.658 * 36]));
    expect(gains(dish("etsi-class-2", 7, 20), 5)).toEqual([20]);
  });

  it("follow the polarization in class 3B, and take the higher with none", () => {
    const at40 = (polarization?: string) => gains(dish("etsi-class-3", 38, 43, { polarization }), 40)[0];
    expect([at40("V"), at40("H"), at40()]).toEqual(near([-7, -2 / 3, -2 / 3]));
  });

  it("say what stands in outside their bands", () => {
    expect([2.99, 3, 86, 86.01].map((ghz) => dish("etsi-class-3", ghz).caveat !== undefined)).toEqual([
      true,
      false,
      false,
      true,
    ]);
    expect(dish("etsi-class-4", 60).caveat).toContain("taken as class 3");
  });

  it.skipIf(noRealData)("have every corner of the transcription", async () => {
    const rows = await parseCsv(fs.readFileSync(realData("links/etsi-antenna-classes.csv"), "utf8"));
    expect(rows.length).toBeGreaterThan(300);
    for (const row of rows) {
      const ghz = (+row.from_ghz + +row.to_ghz) / 2;
      const co = dish(`etsi-class-${row.class[0]}`, ghz, 50, { polarization: row.class[3] });
      const around = [Math.max(+row.angle_deg - 1e-9, 5), +row.angle_deg];
      expect(gains(row.polar === "co" ? co : co.crossPolar!(), ...around)).toContainEqual(
        expect.closeTo(+row.gain_dbi, 6),
      );
    }
  });
});

describe("the FCC's categories", () => {
  it("are steps that hold their lower edge", () => {
    expect(gains(dish("fcc-a", 6.2), 7, 25, 60, 120, 99.99, 100)).toEqual([18, 7, 1, -12, 1, -12]);
  });

  it("have B2 under B1's least gain", () => {
    expect([38, 37.5].map((dbi) => dbi - gains(dish("fcc-b", 6.2, dbi), 60)[0])).toEqual([35, 29]);
  });

  it("have a cross-polar envelope in E-band alone", () => {
    expect(gains(dish("fcc-a", 73, 50).crossPolar!(), 0, 7, 60)).toEqual([29, 15, 3]);
    expect(dish("fcc-a", 11).crossPolar).toBeUndefined();
    expect(dish("fcc-a", 8).caveat).toContain("taken as f699");
  });
});

it.each([
  ["f699", 43, [42.238, 26.824, 9.35, -10.104, -15.65, -17.65]],
  ["f699", 51, [46.19, 24.474, 7, -12.454, -18, -20]],
  ["f1245", 43, [42.238, 22.649, 5.175, -14.279, -19.825, -21.825]],
  ["f1245", 51, [46.19, 21.474, 4, -15.454, -21, -23]],
])("%s of %d dBi has its gains at 80 GHz", (name, gainDbi, expected) => {
  expect(gains(dish(name, 80, gainDbi), 0.3, 2, 10, 60, 100, 150)).toEqual(near(expected));
});

it.each([
  [38, 8, 38, 8, 76.009, 52.021],
  [38, 8, 2.8, -5.5, 40.905, 33.186],
  [-25, -25, -25, -25, -43.979, -43.979],
])("adds the routes through %d, %d, %d and %d dBi as fields", (tc, tx, rc, rx, same, opposite) => {
  const found = (["same", "opposite", "unknown"] as const).map((polarizations) =>
    couplingGainDb({ coDbi: tc, crossDbi: tx }, { coDbi: rc, crossDbi: rx }, polarizations),
  );
  expect(found).toEqual(near([same, opposite, same]));
});

it("assumes discrimination only in the beam of an antenna that is large enough", () => {
  expect([19.5, 20, 23, 27, 29.5, 30].map((dbi) => dbi - assumedCrossDbi(dbi, dbi))).toEqual([
    0, 15, 20, 25, 25, 30,
  ]);
  expect(assumedCrossDbi(-5, 43)).toBe(-5);
});
