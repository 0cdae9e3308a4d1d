import { expect, it } from "vitest";
import { geoTiff, type TiffSpec } from "../../../support/geotiff.js";
import { landBoxes, type Relief, testGround } from "../../../support/terrain.js";

// The sea lies west of 15° E, and 0.01° of longitude is 0.7 km.
const COAST = { "coast.geojson": landBoxes([15, 45, 25, 55]) };
const tiff = (value: Relief, spec: Partial<TiffSpec> = {}) =>
  geoTiff({ west: 14.9, north: 50.5, step: 0.002, width: 250, height: 120, type: "int16", value, ...spec });

/** Along 50.4° N. The second file is the coarser, and so comes later. */
async function heights(first: Uint8Array, lons: number[], later?: Relief, name = "a.tif") {
  const next = later && { "dem/b.tif": tiff(later, { step: 0.003, width: 400, nodata: "-9999" }) };
  const ground = await testGround({ ...COAST, [`dem/${name}`]: first, ...next });
  const found = await ground.heights(new Float64Array(lons.length).fill(50.4), Float64Array.from(lons));
  return Array.from(found, Math.round);
}

const clipped: Relief = (_, lon) => (lon < 15 || lon > 15.201 ? 0 : 700);

it("is no ground, and does not pull down the posts beside it", async () => {
  expect(await heights(tiff(clipped), [14.95, 15.2009, 15.3])).toEqual([0, 700, NaN]);
});

it("does not hide the next file", async () => {
  expect(await heights(tiff(clipped), [14.95, 15.1, 15.3], (_, lon) => (lon < 15 ? 0 : 720))).toEqual([
    0, 700, 720,
  ]);
});

it("is found in a block or a file that holds nothing else", async () => {
  const wide = tiff((_, lon) => (lon < 15.1 ? 700 : 0), { west: 15.05, width: 600, tile: 64 });
  expect(await heights(wide, [16.2])).toEqual([NaN]);
  expect(
    await heights(
      tiff(() => 0, { west: 16 }),
      [16.2],
    ),
  ).toEqual([NaN]);
});

it("is found where it runs into the sea, and most of its rim is a beach", async () => {
  const country: Relief = (lat, lon) => (lon < 15 || lat < 50.49 ? 0 : lon < 15.35 ? 1 : 60);
  expect(await heights(tiff(country), [14.95, 15.01, 15.3])).toEqual([0, NaN, NaN]);
});

it("gives way to the next file beside the sea, where it could have been water", async () => {
  const strip = tiff((_, lon) => (lon < 15.03 ? 0 : 80));
  expect(await heights(strip, [15.02])).toEqual([0]);
  expect(await heights(strip, [15.02], () => 5)).toEqual([0]);
  expect(await heights(strip, [14.95, 15.02], (_, lon) => (lon < 15 ? 0 : 60))).toEqual([0, 60]);
  expect(
    await heights(
      tiff((_, lon) => (lon < 15.06 ? 0 : 80)),
      [15.02],
    ),
  ).toEqual([NaN]);
});

it("leaves a polder as ground, also under another file's trees", async () => {
  const polder = tiff((_, lon) => (lon < 15.1 ? -3 : lon < 15.3 ? 0 : 2));
  expect(await heights(polder, [15.05, 15.2])).toEqual([-3, 0]);
  expect(await heights(polder, [15.2], () => 15)).toEqual([0]);
  expect(await heights(polder, [15.2], () => 16)).toEqual([16]);
  expect(
    await heights(
      tiff(() => 0),
      [15.2],
    ),
  ).toEqual([0]);
});

it("is not looked for in a file that marks its voids, or in a tile as Copernicus publishes it", async () => {
  expect(await heights(tiff(clipped, { nodata: "-32768" }), [15.3])).toEqual([0]);
  expect(
    await heights(tiff(clipped), [15.3], undefined, "Copernicus_DSM_COG_30_N50_00_E015_00_DEM.tif"),
  ).toEqual([0]);
});

it("is found in a projected file", async () => {
  // UTM zone 33 has 15° E at 500 km, and 50.4° N near 5,583 km.
  const utm = tiff((_, x) => (x < 510_000 ? 700 : 0), {
    epsg: 32633,
    west: 501_000,
    north: 5_590_000,
    step: 100,
  });
  expect(await heights(utm, [15.1, 15.3], () => 710)).toEqual([700, 710]);
});
