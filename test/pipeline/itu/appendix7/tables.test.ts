import fs from "node:fs";
import { describe, expect, it } from "vitest";
import { permissibleInterferenceDbw } from "../../../../pipeline/itu/appendix7/permissible-interference.js";
import { predeterminedDistanceKm } from "../../../../pipeline/itu/appendix7/table10.js";
import { TABLE_7, TABLE_8 } from "../../../../pipeline/itu/appendix7/tables7-8.js";
import { DomainError } from "../../../../pipeline/itu/domain.js";
import { noRealData, realData } from "../../../support/data.js";

describe("Pr(p)", () => {
  it.each([
    [750, 1e6, 0, 37, 0, -102.85],
    [750, 4e3, 0, 33, 0, -130.83],
    [100, 1e6, 1, 2, 0, -149.93],
    [100, 1e6, 1, 7, 4, -145.57],
  ])("of %d K in %d Hz, with NL = %d, Ms = %d and W = %d, is %d dBW", (Te, B, NL, Ms, W, expectedDbw) => {
    expect(permissibleInterferenceDbw(Te, B, { NL, Ms, W })).toBeCloseTo(expectedDbw, 2);
  });

  it("refuses a link with no noise or no margin", () => {
    expect(() => permissibleInterferenceDbw(0, 1e6, { NL: 0, Ms: 2, W: 0 })).toThrow(DomainError);
    expect(() => permissibleInterferenceDbw(100, 1e6, { NL: 0, Ms: 0, W: 0 })).toThrow(DomainError);
  });
});

describe.skipIf(noRealData)("the transcription", () => {
  function rowsOf(table: number) {
    const text = fs.readFileSync(realData(`regulations/appendix7-table${table}.csv`), "utf8");
    const [names, ...rows] = text
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(","));
    return rows.map((cells) => Object.fromEntries(names.map((name, i) => [name, cells[i]])));
  }
  const offered = (table: number) =>
    rowsOf(table).filter((row) => row.method.includes("2.1") && parseFloat(row.bands_ghz) >= 0.79);
  const number = (cell: string) => (cell === "" ? undefined : +cell);
  const matches = (row, column) =>
    row.table === column.table &&
    column.bandsGHz.every((edges) => row.bands_ghz.split(" ").includes(edges.join("-"))) &&
    number(row.p) === column.p &&
    +row.B_hz === column.B;

  it("is built in as Table 7, with every column of method 2.1 and no other", () => {
    const same = (row, column) => matches(row, column) && +row.Gx === column.Gx && +row.Pr === column.Pr;
    const rows = offered(7);
    expect(rows.filter((row) => !TABLE_7.some((column) => same(row, column)))).toEqual([]);
    expect(TABLE_7.filter((column) => !rows.some((row) => same(row, column)))).toEqual([]);
  });

  it("is built in as Table 8, with the e.i.r.p. of each terrestrial station", () => {
    const same = (row, column) =>
      matches(row, column) &&
      number(row[column.terrestrialModulation === "analogue" ? "E_A" : "E_N"]) === column.Pt + column.Gx &&
      (typeof column.Pr === "object"
        ? row.Pr === "" && ["NL", "Ms", "W"].every((key) => +row[key] === column.Pr[key])
        : number(row.Pr) === column.Pr);
    const rows = offered(8);
    expect(TABLE_8).toHaveLength(rows.flatMap((row) => [row.E_A, row.E_N].filter(Boolean)).length);
    expect(rows.filter((row) => !TABLE_8.some((column) => same(row, column)))).toEqual([]);
    expect(TABLE_8.filter((column) => !rows.some((row) => same(row, column)))).toEqual([]);
  });

  it("has 34 printed Pr(p) that the equation gives to within −0.20 and +0.74 dB", () => {
    const errorsDb = rowsOf(7)
      .filter((row) => row.Te !== "")
      .map(
        (row) =>
          permissibleInterferenceDbw(+row.Te, +row.B_hz, { NL: +row.NL, Ms: +row.Ms, W: +row.W }) - row.Pr,
      );
    expect(errorsDb).toHaveLength(34);
    expect(Math.min(...errorsDb)).toBeCloseTo(-0.2, 2);
    expect(Math.max(...errorsDb)).toBeCloseTo(0.74, 2);
  });
});

describe("Table 10", () => {
  const RECEIVER = { frequencyMHz: 1672, bandwidthMHz: 1, transmits: false, airborne: false };
  const RESEARCH = { service: "space-research", frequencyMHz: 2250 };
  const RDSS = { service: "radiodetermination-satellite", frequencyMHz: 1615 };

  it.each([
    ["aircraft", {}, 500],
    ["aircraft", RESEARCH, 880],
    ["aircraft", { ...RESEARCH, transmits: true }, 500],
    ["aircraft", { ...RESEARCH, frequencyMHz: 2291 }, 500],
    ["aircraft", { airborne: true }, 1000],
    ["ground", { airborne: true }, 500],
    ["ground", {}, undefined],
    ["ground", RDSS, 100],
    ["ground", { ...RDSS, airborne: true }, 400],
    ["ground", { ...RDSS, frequencyMHz: 1630 }, undefined],
    ["radiosonde", {}, 580],
    ["radiosonde", { airborne: true }, 1080],
    ["radiosonde", { frequencyMHz: 1676 }, undefined],
    ["meteorological-aids", {}, undefined],
  ])("against %s, for %j, gives %s km", (terrestrial, own, distanceKm) => {
    expect(predeterminedDistanceKm({ ...RECEIVER, ...own, terrestrial }, 0)).toBe(distanceKm);
  });

  it("shortens with the horizon against meteorological aids", () => {
    const situation = {
      ...RECEIVER,
      service: "meteorological-satellite",
      terrestrial: "meteorological-aids",
    };
    // At 3°, x = 0.762 and √(1 + x²) = 1.25724.
    expect([-1, 0, 3, 11, 40].map((deg) => predeterminedDistanceKm(situation, deg))).toEqual([
      582,
      582,
      expect.closeTo(288.23, 2),
      100,
      100,
    ]);
  });
});
