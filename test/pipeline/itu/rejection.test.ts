import fs from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Mask, maskRejectionDb } from "../../../pipeline/itu/rejection.js";
import { noRealData, realData } from "../../support/data.js";
import { parseCsv } from "../../support/study.js";

const near = (values: number[], digits = 3) => values.map((value) => expect.closeTo(value, digits));
const rectangle = (widthMHz: number) =>
  new Mask([
    [0, 0],
    [widthMHz / 2, 0],
    [widthMHz / 2, 200],
  ]);

it.each([
  [28, 28, [0.349, 3.518, 23.158, 45.977, 48.338]],
  [56, 7, [9.048, 9.056, 22.946, 45.444, 53.905]],
  [7, 56, [0, 0.009, 14.113, 42.573, 42.573]],
])("gives the default masks' rejection from %d into %d MHz", (txMHz, rxMHz, expected) => {
  const [tx, rx] = [Mask.default("tx", txMHz), Mask.default("rx", rxMHz)];
  expect([0, 0.5, 1, 2, 3].map((k) => maskRejectionDb(tx, rx, (k * (txMHz + rxMHz)) / 2))).toEqual(
    near(expected),
  );
});

it("gives the default masks their areas", () => {
  expect([Mask.default("tx", 1).widthMHz, Mask.default("rx", 1).widthMHz]).toEqual(
    near([0.904076, 0.900536], 6),
  );
});

it("agrees with a hand calculation", () => {
  const tx = new Mask([
    [0, 0],
    [10, 0],
    [20, 30],
  ]);
  expect([0, 20].map((mhz) => maskRejectionDb(tx, rectangle(20), mhz, "cut"))).toEqual(
    near([0.5866, 11.9946], 4),
  );
});

// 47 CFR 101.111(a)(2), from 50 to 250 % of the bandwidth, as a level below the density in the band.
it.each([
  [30, 35, 0.8, 50, 80, 0.004, [0.038, 23.675, 41.287]],
  [50, 11, 0.4, 11, 56, 1, [0.076, 20.706, 39.086]],
])(
  "gives the rejection of the US limit for %d MHz",
  (b, base, slope, least, most, referenceMHz, expected) => {
    const start = base + 10 * Math.log10(b);
    const percents = [50, ...[least, most].map((db) => 50 + (db - start) / slope).filter((p) => p > 50), 250];
    const level = (p: number) =>
      Math.min(Math.max(start + slope * (p - 50), least), most) - 10 * Math.log10(b / referenceMHz);
    const tx = new Mask([[0, 0], [b / 2, 0], ...percents.map((p) => [(b * p) / 100, level(p)] as const)]);
    expect([0, 1, 2].map((k) => maskRejectionDb(tx, rectangle(b), k * b, "cut"))).toEqual(near(expected));
  },
);

it("gives the share that overlaps for two rectangles", () => {
  const width = fc.integer({ min: 1, max: 112 });
  fc.assert(
    fc.property(width, width, fc.integer({ min: -99, max: 99 }), (txMHz, rxMHz, percent) => {
      const offsetMHz = ((txMHz + rxMHz) * percent) / 200;
      const sharedMHz =
        Math.min(txMHz / 2, offsetMHz + rxMHz / 2) - Math.max(-txMHz / 2, offsetMHz - rxMHz / 2);
      expect(maskRejectionDb(rectangle(txMHz), rectangle(rxMHz), offsetMHz)).toBeCloseTo(
        10 * Math.log10(txMHz / sharedMHz),
        6,
      );
    }),
    { seed: 16, numRuns: 300 },
  );
});

describe.skipIf(noRealData)("HCM4A's planning masks", () => {
  const rowsOf = (name: string) => parseCsv(fs.readFileSync(realData(`links/${name}.csv`), "utf8"));

  /** HCM4A continues the last level to 2.5 spacings, and adds a corner 5 dB lower at 3.5. */
  function planningMask(
    rows: Record<string, string>[],
    side: string,
    ghz: number,
    rank: string,
    spacingMHz: number,
  ) {
    const row = rows.find(
      (one) =>
        one.side === side &&
        +one.from_ghz <= ghz &&
        ghz <= +one.to_ghz &&
        one.class === rank &&
        +one.cs_to_mhz >= spacingMHz,
    )!;
    const corners = [1, 2, 3, 4, 5, 6].map((i) => [+row[`f${i}_mhz`], +row[`a${i}_db`]] as const);
    const [lastMHz, lastDb] = corners[5];
    const ends = [
      [2.5 * spacingMHz, lastDb],
      [3.5 * spacingMHz, lastDb + 5],
    ] as const;
    return new Mask([...corners, ...ends.filter(([mhz]) => mhz > lastMHz)]);
  }

  it("give its rejection in 400 cases, cut and held", async () => {
    const [masks, cases] = [await rowsOf("hcm-default-masks"), await rowsOf("fdr-cases")];
    expect(cases).toHaveLength(400);
    for (const one of cases) {
      const [tx, rx] = ["tx", "rx"].map((side) =>
        planningMask(masks, side, +one.f_ghz, one[`${side}_class`], +one[`${side}_cs_mhz`]),
      );
      const found = [
        maskRejectionDb(tx, rx, 0, "cut"),
        maskRejectionDb(tx, rx, +one.offset_mhz, "cut"),
        maskRejectionDb(tx, rx, +one.offset_mhz),
      ];
      // The reference lets a held skirt pass a trace more than the whole power.
      expect(found, JSON.stringify(one)).toEqual(
        near([+one.md_db, +one.fdr_db, Math.max(+one.fdr_held_db, 0)], 5),
      );
    }
  });

  it.each([
    [7, "4L", 28, "4L", 28, "cut", [0.148, 3.332, 32.451, 53.174, 58.325]],
    [23, "4L", 7, "4H", 56, "cut", [0, 0, 23.901, 60, 60]],
    [23, "4L", 7, "4H", 56, "held", [0, 0, 23.888, 46.859, 46.859]],
  ] as const)(
    "at %d GHz, from %s %d into %s %d, %s",
    async (ghz, txRank, txMHz, rxRank, rxMHz, ends, expected) => {
      const masks = await rowsOf("hcm-default-masks");
      const [tx, rx] = [
        planningMask(masks, "tx", ghz, txRank, txMHz),
        planningMask(masks, "rx", ghz, rxRank, rxMHz),
      ];
      expect([0, 0.5, 1, 2, 3].map((k) => maskRejectionDb(tx, rx, (k * (txMHz + rxMHz)) / 2, ends))).toEqual(
        near([...expected]),
      );
    },
  );
});
