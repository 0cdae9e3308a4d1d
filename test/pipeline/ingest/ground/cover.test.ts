import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { type PathProfile, ZONE } from "../../../../geo/ground.js";
import type { CoverSource } from "../../../../pipeline/ingest/ground/ground-settings.js";
import { openGround } from "../../../../pipeline/ingest/ground/open-ground.js";
import { cli } from "../../../support/cli.js";
import { geoTiff, type TiffSpec } from "../../../support/geotiff.js";
import { scratch } from "../../../support/scratch.js";
import { groundSettings, hgtTiles, landBoxes } from "../../../support/terrain.js";

const GRID = { west: 15, north: 50.6, step: 0.005, width: 100, height: 40 };
const [WEST, EAST] = [15.01, 15.49].map((lon) => ({ lat: 50.5, lon }));
const FILES = {
  "dem/a.tif": geoTiff({ ...GRID, value: () => 200 }),
  "coast.geojson": landBoxes([10, 45, 20, 55]),
};
const runs = (values: ArrayLike<number> = []) =>
  Array.from(values).filter((value, i) => value !== values[i - 1]);

/** Equal stripes from west to east. */
const stripes = (values: number[], more: Partial<TiffSpec> = {}) =>
  geoTiff({
    ...GRID,
    type: "int16",
    value: (_, lon) => values[Math.floor((lon - 14.999) * 2 * values.length)],
    ...more,
  });

function open(cover: Uint8Array, keys: Partial<CoverSource> = {}, more = {}) {
  const folder = scratch({ ...FILES, "cover/a.tif": cover, ...more });
  return openGround({ ...groundSettings(folder), cover: [{ path: path.join(folder, "cover"), ...keys }] });
}
const profile = async (...all: Parameters<typeof open>) =>
  (await (await open(...all)).profile(WEST, EAST)) as PathProfile;

describe("a raster of classes", () => {
  it.each([
    ["esa-worldcover", [10, 40, 50, 80], [15, 0, 15, 0]],
    ["nlcd", [21, 24, 82, 22, 41, 11, 90], [10, 15, 0, 10, 15, 0, 15]],
    ["corine", [111, 112, 121, 211, 313, 523], [15, 10, 15, 0, 15, 0]],
    ["corine", [1, 2, 3, 12, 23, 22, 25, 26], [15, 10, 15, 0, 15, 0, 15, 0]],
    [{ 1: 22.5, 3: 8 }, [1, 2, 3], [22.5, 0, 8]],
  ] as const)("in %j gives each class its height, with nothing between", async (classes, codes, heightsM) => {
    expect(runs((await profile(stripes([...codes]), { classes })).coverM)).toEqual(heightsM);
  });

  it("leaves its no-data code to the next file, but not its open ground", async () => {
    const next = { "cover/b.tif": stripes([10]) };
    expect(runs((await profile(stripes([0, 30]), { classes: "esa-worldcover" }, next)).coverM)).toEqual([
      15, 0,
    ]);
  });

  it("has its table listed", async () => {
    expect((await open(stripes([21]), { classes: "nlcd" })).catalogue.assumptions).toContain(
      "Cover by class in cover (NLCD): 10 m for 21, 22; 15 m for 23, 24, 41, 42, 43, 90; 0 m for all others.",
    );
  });

  it("is refused under another legend, or with blended codes", async () => {
    await expect(open(stripes([90, 10]), { classes: "nlcd" })).rejects.toThrow(
      /a.tif: cover: 10 is not a class code of NLCD/,
    );
    await expect(open(stripes([10, 12.5], { type: "float32" }), { classes: { 10: 15 } })).rejects.toThrow(
      /12.5 is not a class code/,
    );
  });
});

describe("a raster that is given as heights", () => {
  it.each([
    [[10, 30], /WorldCover's class codes.*classes: esa-worldcover/],
    [[0, 10, 40], /classes: esa-worldcover/],
    [[40], /classes: esa-worldcover/],
    [[21, 22, 24], /classes: nlcd/],
    [[112, 211], /classes: corine/],
    [[2, 12, 18, 23], /land-cover class codes/],
  ])("is refused if it holds %j, unless it has a unit", async (codes, message) => {
    await expect(open(stripes(codes, { tile: 16 }))).rejects.toThrow(message);
    expect(runs((await profile(stripes(codes), { unit: "m" })).coverM)).toEqual(codes);
  });

  it.each([
    [[10, 20]],
    [[30]],
    [[0, 40]],
    [[0, 10, 20, 30]],
    [[10, 15, 20, 25]],
    [[0, 12, 18, 23]],
    [[10, 30, 12.5]],
  ])("is read if it holds %j", async (heightsM) => {
    expect(runs((await profile(stripes(heightsM, { type: "float32" }))).coverM)).toEqual(heightsM);
  });

  it("is read if it is a closed canopy in whole metres", async () => {
    const canopy = geoTiff({ ...GRID, type: "uint8", value: (_, lon) => 22 + 9 * Math.sin(700 * lon) });
    expect(Math.min(...(await profile(canopy)).coverM!)).toBeGreaterThan(12);
  });

  it("is refused as a later file of a folder too", async () => {
    const later = { "cover/b.tif": stripes([30, 40]) };
    await expect(profile(stripes([0, 15], { west: 16, value: () => 15 }), {}, later)).rejects.toThrow(
      /b.tif.*class codes/,
    );
  });
});

it("there is no cover on the sea, whether the coast or a raster of zones shows it", async () => {
  const { coverM, zones } = await profile(
    stripes([15]),
    {},
    {
      "dem/a.tif": stripes([20, 20, 20, 0]),
      "coast.geojson": landBoxes([10, 45, 15.38, 55]),
      "zones.tif": stripes([3, 1, 3, 0]),
    },
  );
  expect(runs(zones)).toEqual([ZONE.A1, ZONE.B, ZONE.A1, ZONE.B]);
  expect([...coverM!]).toEqual([...zones].map((zone) => (zone === ZONE.B ? 0 : 15)));
});

it("cover on SRTM brings a warning", async () => {
  const [bare, srtm] = [
    await open(stripes([15])),
    await open(
      stripes([15]),
      {},
      hgtTiles(["N50E015"], () => 9, 2),
    ),
  ];
  expect([bare.catalogue.warnings, srtm.catalogue.warnings]).toEqual([
    [],
    [expect.stringMatching(/N50E015.hgt.*count twice/)],
  ]);
});

it("a study's result follows its table of classes, and is not taken from the cache", async () => {
  const cwd = scratch({
    ...FILES,
    "cover.tif": stripes([30, 10, 30]),
    "stations.csv": `id,lat,lon,height_m,frequency_mhz,bandwidth_mhz,eirp_dbw,gain_dbi,role
A,50.5,15.15,25,6175,30,10,0,tx\nB,50.5,15.35,25,6175,30,,0,rx\n`,
  });
  const run = (classes: string) => {
    const study = `terrain: [dem/]\ncover: [{ path: cover.tif, classes: ${classes} }]\nstations: [stations.csv]
analyses: [{ id: links, type: interference }]\n`;
    fs.writeFileSync(path.join(cwd, "study.yaml"), study);
    return cli("run study.yaml --out out --until assess --jobs 1 --fail-on-exceed".split(" "), { cwd });
  };
  // In free space I/N is about +7 dB; trees 35 m above the line of sight take off over 20 dB.
  expect([(await run("{ 10: 5 }")).code, (await run("{ 10: 60 }")).code]).toEqual([3, 0]);
  expect(await run("{ forest: 15 }")).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/study.yaml:2.*classes.*by its code/),
  });
});
