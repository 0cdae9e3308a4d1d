import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import {
  DEFAULT_GROUND,
  openGround,
  type RasterSource,
} from "../../../../pipeline/ingest/ground/open-ground.js";
import { geoTiff, type TiffSpec } from "../../../support/geotiff.js";
import { scratch } from "../../../support/scratch.js";

const FIXTURES = path.join(import.meta.dirname, "fixtures");
const fixtures = (pattern: RegExp) => fs.readdirSync(FIXTURES).filter((name) => pattern.test(name));
const open = (source: RasterSource) => openGround({ ...DEFAULT_GROUND, terrain: [source] });
const plane = (lat: number, lon: number) => 100 + 2000 * (lon - 15.5) + 3000 * (50.5 - lat);
const BASE = { west: 15.5, north: 50.5, step: 0.001, width: 40, height: 30, value: plane };
const INSIDE = { lat: 50.4823, lon: 15.5217 };

function tiffGround(spec: Partial<TiffSpec>, source: Partial<RasterSource> = {}) {
  return open({ path: path.join(scratch({ "a.tif": geoTiff({ ...BASE, ...spec }) }), "a.tif"), ...source });
}
const heightIn = async (spec: Partial<TiffSpec>, source = {}, point = INSIDE) =>
  (await tiffGround(spec, source)).heightAt(point);

describe("files written by GDAL", () => {
  it.each(fixtures(/^(?!crs|refused).*tif$/))("%s gives every post, and its void", async (name) => {
    const ground = await open({ path: path.join(FIXTURES, name) });
    const lats = Float64Array.from({ length: 1200 }, (_, i) => 50.5 - Math.floor(i / 40) / 1000);
    const lons = lats.map((_, i) => 15.5 + (i % 40) / 1000);
    const expected = Array.from(lats, (lat, i) => (i === 5 * 40 + 7 ? NaN : Math.round(plane(lat, lons[i]))));
    expect(Array.from(await ground.heights(lats, lons), (height) => +height.toFixed(3))).toEqual(expected);
  });

  it.each(fixtures(/^crs/))("%s lies in its place", async (name) => {
    const ground = await open({ path: path.join(FIXTURES, name), unit: "m" });
    // The plane rises 4 cm in a metre, so this allows 12 m for another datum shift.
    for (const point of [INSIDE, { lat: 50.478, lon: 15.531 }]) {
      expect(await ground.heightAt(point)).toBeCloseTo(plane(point.lat, point.lon), 0);
    }
    expect(await ground.heightAt({ lat: 50.495, lon: 15.507 })).toEqual({
      kind: "void",
      gap: expect.stringContaining("void"),
    });
  });

  it("says what to do with a compression that it cannot read, and with a picture", async () => {
    await expect(open({ path: path.join(FIXTURES, "refused-lzma.tif") })).rejects.toThrow(
      /LZMA.*gdal_translate/,
    );
    await expect(open({ path: path.join(FIXTURES, "refused-colour.tif") })).rejects.toThrow(/colour image/);
  });
});

describe("georeferencing", () => {
  it.each([
    { point: false, matrix: false },
    { point: true, matrix: false },
    { point: false, matrix: true },
    { point: true, matrix: true },
    { matrix: true, north: 50.471, stepY: -0.001 },
  ])("puts the posts where they belong with %o", async (spec) => {
    expect(await heightIn(spec)).toBeCloseTo(plane(INSIDE.lat, INSIDE.lon), 3);
  });

  it("refuses a file with no CRS until the study gives one", async () => {
    await expect(tiffGround({ epsg: null })).rejects.toThrow(
      /a\.tif: .*no coordinate reference system.*crs: "EPSG:4326".*--crs/,
    );
    expect(await heightIn({ epsg: null }, { crs: "EPSG:4326" })).toBeCloseTo(196.5, 3);
  });

  it("uses a folder's crs only for the files that have none", async () => {
    const ground = await open({ path: scratch({ "a.tif": geoTiff(BASE) }), crs: "EPSG:32633" });
    expect(await ground.heightAt(INSIDE)).toBeCloseTo(196.5, 3);
  });

  it("refuses an unknown code, a bad datum, and metres that claim to be degrees", async () => {
    await expect(tiffGround({ epsg: 29999 })).rejects.toThrow(/CRS.*known/);
    await expect(tiffGround({}, { crs: "+proj=longlat +ellps=bessel +towgs84=a,b,c" })).rejects.toThrow(
      /datum shift/,
    );
    await expect(tiffGround({ west: 500_000, north: 5_600_000, step: 30 })).rejects.toThrow(
      /not on the Earth/,
    );
  });

  it("shifts NAD27, which in California lies some 90 m from WGS84, and says so", async () => {
    const metresEast = (_: number, lon: number) => 1000 + (lon + 120.98) * 88_000;
    const ground = await tiffGround({ epsg: 4267, west: -121, north: 38, value: metresEast });
    const shiftM = ((await ground.heightAt({ lat: 37.985, lon: -120.98 })) as number) - 1000;
    expect(shiftM).toBeGreaterThan(80);
    expect(shiftM).toBeLessThan(100);
    expect(ground.catalogue.assumptions.join()).toMatch(/a\.tif: NAD27/);
  });

  it("finds a polar raster on every side of its pole", async () => {
    const spec = {
      epsg: 3031,
      west: -20_000,
      north: 15_000,
      step: 1000,
      value: (y: number, x: number) => 2800 + (x + 2 * y) / 1000,
    };
    const ground = await tiffGround(spec);
    // 0.1° from the pole is 11.169 km on the ground, and the scale there is 0.97277.
    const heights = await ground.heights(
      Float64Array.of(-89.9, -89.9, -89.9, -90),
      Float64Array.of(90, -90, 180, 0),
    );
    [2810.865, 2789.135, 2778.27, 2800].forEach((expected, i) => expect(heights[i]).toBeCloseTo(expected, 1));
  });
});

describe("units", () => {
  const thousand = { value: () => 1000 };
  it.each([
    [{ items: { UNITTYPE: "ft" } }, {}, 304.8],
    [{ items: { UNITTYPE: "US survey foot" } }, {}, 304.8006],
    [{ keys: { 4099: 9002 } }, {}, 304.8],
    [{ keys: { 4096: 6360 } }, {}, 304.8006],
    [{ keys: { 4096: 5703 } }, {}, 1000],
    [{ items: { UNITTYPE: "m" } }, { unit: "ft" }, 304.8],
    [{ type: "int16", items: { SCALE: 0.5, OFFSET: 20, UNITTYPE: "feet" } }, {}, 158.496],
  ] as const)("reads %j with %j", async (spec, source, expected) => {
    expect(await heightIn({ ...thousand, ...spec }, source)).toBeCloseTo(expected, 3);
  });

  it("does not guess the unit where coordinates are in feet, or where it is unknown", async () => {
    const statePlane = { west: 6_546_460, north: 1_840_632, step: 100, ...thousand };
    await expect(tiffGround({ ...statePlane, epsg: 2229 })).rejects.toThrow(/in feet.*unit: us-ft/);
    await expect(tiffGround({ ...statePlane, epsg: null }, { crs: "EPSG:2229" })).rejects.toThrow(/in feet/);
    expect(await heightIn({ ...statePlane, epsg: 2229 }, { unit: "m" }, { lat: 34.046, lon: -118.044 })).toBe(
      1000,
    );
    await expect(tiffGround({ items: { UNITTYPE: "degree" } })).rejects.toThrow(/"degree", is not known/);
  });

  it("warns of heights above the ellipsoid", async () => {
    expect((await tiffGround({ keys: { 4096: 5030 } })).catalogue.warnings.join()).toMatch(/ellipsoid/);
  });
});

describe("voids", () => {
  const withVoid = (code: number) => (lat: number, lon: number) =>
    Math.hypot(lat - 50.49, lon - 15.51) < 1e-6 ? code : 300;

  it.each([
    ["int16", -32768, undefined],
    ["int16", -32767, undefined],
    ["int16", -9999, undefined],
    ["int16", 32767, undefined],
    ["int16", 32767, "32767"],
    ["uint16", 65535, undefined],
    ["uint16", 65535, "65535"],
    ["uint16", 0, "0"],
    ["float32", NaN, undefined],
    ["float32", NaN, "nan"],
    ["float32", -3.4e38, undefined],
    ["float32", -3.4e38, "-3.4e+38"],
    ["float32", -99.9, "-99.9"],
  ] as const)(
    "%s %d with the tag %s is no height, and does not bend those beside it",
    async (type, code, nodata) => {
      const ground = await tiffGround({ type, nodata, value: withVoid(code) });
      expect(await ground.heightAt({ lat: 50.49, lon: 15.51 })).toEqual({
        kind: "void",
        gap: "terrain file a.tif has a void at 50.4900, 15.5100 in tile N50E015",
      });
      expect(await ground.heightAt({ lat: 50.4902, lon: 15.5107 })).toBeCloseTo(300, 9);
    },
  );

  it("takes a further code from the study", async () => {
    expect(await heightIn({ value: () => 0 }, { nodata: 0 })).toHaveProperty("gap");
  });

  it("does not read a sparse block, or the padding past the edge, as 0 m", async () => {
    const ground = await tiffGround({ type: "int16", value: () => 300, tile: 16, sparse: [1] });
    expect(await ground.heightAt({ lat: 50.495, lon: 15.52 })).toHaveProperty("gap");
    expect(await ground.heightAt({ lat: 50.4707, lon: 15.5394 })).toBeCloseTo(300, 9);
    expect(await ground.heightAt({ lat: 50.48, lon: 15.542 })).toEqual({
      kind: "missing-tile",
      tiles: ["N50E015"],
      gap: "terrain tile N50E015 is missing at 50.4800, 15.5420",
    });
  });
});

it("reads one great strip in blocks, with no step between them", async () => {
  const ground = await tiffGround({ width: 1100, height: 1100, step: 0.0001 });
  const { blockHeight } = ground.catalogue.terrain[0];
  expect(blockHeight).toBeLessThan(1100);
  const lat = 50.5 - (blockHeight - 0.5) * 0.0001;
  expect(await ground.heightAt({ lat, lon: 15.55 })).toBeCloseTo(plane(lat, 15.55), 3);
});

it("refuses a file that is cut short when it is opened", async () => {
  const whole = fs.readFileSync(path.join(FIXTURES, "cog.tif"));
  await expect(open({ path: scratch({ "a.tif": whole.subarray(0, -100) }) })).rejects.toThrow(
    /a\.tif.*download it again/,
  );
});
