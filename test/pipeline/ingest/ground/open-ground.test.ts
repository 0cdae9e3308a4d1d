import path from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { type Block, openGround } from "../../../../pipeline/ingest/ground/open-ground.js";
import { parseMap } from "../../../../pipeline/ingest/ground/refractivity-maps.js";
import { InputError } from "../../../../pipeline/ingest/input-error.js";
import { geoTiff } from "../../../support/geotiff.js";
import { scratch } from "../../../support/scratch.js";
import { groundSettings, hgtTiles, landBoxes } from "../../../support/terrain.js";

const hills = (lat: number, lon: number) => 60 + 90 * Math.sin(40 * lat) * Math.cos(30 * lon);
const map = (value: (row: number, column: number) => number, rows = 121) =>
  Array.from({ length: rows }, (_, row) =>
    Array.from({ length: 241 }, (_, column) => value(row, column)).join("  "),
  ).join("\r\n");

const folder = scratch({
  ...hgtTiles(["N50E015", "N50E016"], hills, 121),
  "dem/utm.tif": geoTiff({
    epsg: 32633,
    west: 520_000,
    north: 5_610_000,
    step: 30,
    width: 1100,
    height: 600,
    tile: 256,
    value: (y, x) => hills(y / 1e5, x / 1e5),
  }),
  "cover/a.tif": geoTiff({ west: 15, north: 51, step: 0.1, width: 9, height: 9, value: () => 12 }),
  "zones.tif": geoTiff({
    west: 15,
    north: 50.3,
    step: 0.1,
    width: 3,
    height: 3,
    type: "uint8",
    value: () => 3,
  }),
  "coast.geojson": landBoxes([10, 45, 20, 50.8]),
  "itu/DN50.TXT": map((row, column) => 30 + row / 10 + column / 100),
  "itu/n050.txt": map((row) => 300 + row),
});
const settings = { ...groundSettings(folder), refractivityMaps: path.join(folder, "itu") };
const PATHS = [
  [
    { lat: 50.1, lon: 15.1 },
    { lat: 51.2, lon: 16.4 },
  ],
  [
    { lat: 50.6, lon: 16.9 },
    { lat: 50.5, lon: 15.05 },
  ],
  [
    { lat: 50.9, lon: 15.4 },
    { lat: 50.2, lon: 15.6 },
  ],
];

describe("a ground", () => {
  it("answers the same whatever the cache, the order and the thread", async () => {
    const expected = [];
    const first = await openGround(settings);
    for (const [from, to] of PATHS) expected.push(await first.profile(from, to));
    expect(expected.filter((profile) => "gap" in profile)).toEqual([]);

    const tiny = { ...settings, cacheMb: 0 };
    const owner = await openGround(tiny);
    const linked = await openGround(tiny, {
      loadBlock: async (request) => structuredClone(await owner.loadBlock(structuredClone(request))),
    });
    for (const ground of [owner, linked]) {
      expect(
        (await Promise.all(PATHS.toReversed().map(([from, to]) => ground.profile(from, to)))).reverse(),
      ).toEqual(expected);
    }
  });

  it("lends its memory to a linked one, which opens no file", async () => {
    const owner = await openGround(settings);
    const lent: Block[] = [];
    const elsewhere = { ...settings, terrain: [{ path: path.join(folder, "absent") }], coast: "absent" };
    const linked = await openGround(elsewhere, {
      loadBlock: async (request) => lent[lent.push(await owner.loadBlock(request)) - 1],
    });
    await linked.profile(PATHS[0][0], PATHS[0][1]);
    const large = lent.filter((block) => "buffer" in block && block.length > 1) as Int16Array[];
    expect(new Set(large.map((block) => block.constructor.name)).size).toBe(5);
    expect(large.every((block) => block.buffer instanceof SharedArrayBuffer)).toBe(true);
  });

  it("lists the files that bear on an area", async () => {
    const ground = await openGround(settings);
    const names = (files: readonly string[]) => files.map((file) => path.basename(file)).join(" ");
    const always = "coast.geojson DN50.TXT n050.txt";
    expect(names(ground.sourceFiles)).toBe(`utm.tif N50E015.hgt N50E016.hgt a.tif zones.tif ${always}`);
    expect(names(ground.filesFor([[16.6, 50.5, 16.7, 50.6]]))).toBe(`N50E016.hgt ${always}`);
    expect(names(ground.filesFor([[15.1, 50.2, 15.5, 50.6]]))).toBe(
      `utm.tif N50E015.hgt a.tif zones.tif ${always}`,
    );
  });
});

describe("refractivity", () => {
  it("is bilinear in ITU's maps, whose longitudes run east from 0° to 360°", async () => {
    const ground = await openGround(settings);
    // Row (90 − 50.4) / 1.5 = 26.4, and column (360 − 0.6) / 1.5 = 239.6.
    expect(ground.refractivityAt({ lat: 50.4, lon: -0.6 })).toEqual({
      deltaN: expect.closeTo(35.036, 9),
      n0: expect.closeTo(326.4, 9),
    });
    expect(ground.refractivityAt({ lat: -90, lon: 0 }).n0).toBe(420);
  });

  it("is the study's own without them", async () => {
    const ground = await openGround({ ...groundSettings(folder), deltaN: 52 });
    expect(ground.refractivityAt({ lat: 0, lon: 0 })).toEqual({ deltaN: 52, n0: 325 });
  });

  it("refuses maps that are absent, short or swapped", async () => {
    const open = (files: Record<string, string>) =>
      openGround({ ...settings, refractivityMaps: scratch(files) });
    await expect(open({ "DN50.TXT": map(() => 45) })).rejects.toThrow(/holds no N050.TXT/);
    await expect(open({ "DN50.TXT": map(() => 45, 120), "N050.TXT": "" })).rejects.toThrow(/120 rows/);
    await expect(open({ "DN50.TXT": map(() => 325), "N050.TXT": "" })).rejects.toThrow(
      /DN50.TXT:1: "325" is not a value of ΔN/,
    );
  });

  it("gives numbers or a clear error for a damaged map", () => {
    const whole = map(() => 45);
    const property = fc.property(fc.nat(whole.length), fc.string({ maxLength: 4 }), (at, junk) => {
      try {
        return parseMap(whole.slice(0, at) + junk + whole.slice(at + 1), "ΔN", [0, 156], "DN50.TXT").every(
          Number.isFinite,
        );
      } catch (error) {
        return error instanceof InputError;
      }
    });
    fc.assert(property, { seed: 5, numRuns: 30 });
  });
});
