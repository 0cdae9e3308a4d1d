import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { findRasters } from "../../../../pipeline/ingest/terrain/find-rasters.js";
import { DEFAULT_GROUND, openGround } from "../../../../pipeline/ingest/ground/open-ground.js";
import { encodeGeoTiff } from "../../../../pipeline/output/geotiff.js";
import { noRealData, realData } from "../../../support/data.js";
import { geoTiff, type TiffSpec } from "../../../support/geotiff.js";
import { seededRandom } from "../../../support/random.js";
import type { Relief } from "../../../support/terrain.js";
import { groundOf, heightOf, INSIDE } from "./grids.js";

const random = seededRandom(14);
const WAVES = Array.from({ length: 24 }, (_, i) => ({
  turn: 7 * random(),
  phase: 7 * random(),
  perDeg: 15 * 1.2 ** i,
}));
/** Synthetic hills of some tens of metres, at every scale. */
const hills: Relief = (lat, lon) =>
  WAVES.reduce(
    (sum, { turn, phase, perDeg }) =>
      sum + (400 / perDeg) * Math.sin(phase + perDeg * (lon * Math.cos(turn) + lat * Math.sin(turn))),
    0,
  );
const dem: Relief = (lat, lon) => 700 + hills(lat, lon);

/** The rise of the ground to the east and to the north, in metres a metre. */
const rise = (lat: number, lon: number) => [
  (hills(lat, lon + 1e-5) - hills(lat, lon)) / 0.71,
  (hills(lat + 1e-5, lon) - hills(lat, lon)) / 1.11,
];
const DERIVED = {
  hillshade: (lat, lon) => {
    const [east, north] = rise(lat, lon);
    return Math.round(1 + (254 * (Math.SQRT1_2 + (east - north) / 2)) / Math.hypot(1, east, north));
  },
  aspect: (lat, lon) => 180 + (Math.atan2(...(rise(lat, lon) as [number, number])) * 180) / Math.PI,
  slope: (lat, lon) => (Math.atan(Math.hypot(...rise(lat, lon))) * 180) / Math.PI,
} satisfies Record<string, Relief>;

const tiff = (value: Relief, spec: Partial<TiffSpec> = {}) =>
  geoTiff({ west: 15.4, north: 50.6, step: 0.001, width: 200, height: 200, value, ...spec });
const DEM = tiff(dem);
const RASTERS = {
  hillshade: tiff(DERIVED.hillshade, { type: "uint8" }),
  aspect: tiff(DERIVED.aspect),
  slope: tiff(DERIVED.slope),
};
const patches = (codes: number[], type: TiffSpec["type"]) =>
  tiff((lat, lon) => codes[Math.abs(Math.floor(lat * 90) * 7 + Math.floor(lon * 130) ** 2) % codes.length], {
    type,
  });

describe.each(["hillshade", "aspect", "slope"] as const)("a %s", (kind) => {
  it("that says so in its name is passed over with a warning, or refused if it is all there is", async () => {
    const files = { [`a_${kind}.tif`]: RASTERS[kind], "dem.tif": DEM };
    const ground = await groundOf(files);
    expect(await ground.heightAt(INSIDE)).toBeCloseTo(dem(INSIDE.lat, INSIDE.lon), 0);
    expect(ground.catalogue.warnings).toEqual([
      expect.stringMatching(`^a_${kind}.tif is not used: .* ${kind}, and`),
    ]);
    await expect(groundOf(files, `a_${kind}.tif`)).rejects.toThrow(/is no terrain/);
  });

  it.each(["a.tif", "z.tif"])("called %s is refused by name beside the terrain", async (name) => {
    await expect(heightOf({ [name]: RASTERS[kind], "dem.tif": DEM })).rejects.toThrow(name);
  });
});

it.each(["hillshade", "aspect"] as const)("knows a %s by its values alone", async (kind) => {
  await expect(heightOf({ "a.tif": RASTERS[kind] })).rejects.toThrow(`${kind}, and is no terrain`);
});

it.each([
  [[30, 40], "uint8"],
  [[11, 21, 41, 82], "int16"],
  [[112, 211, 312], "float32"],
  [[1, 12, 5, 17, 8, 3, 14], "uint8"],
] as const)("refuses the class codes %j in %s, unless the study gives their unit", async (codes, type) => {
  const files = { "a.tif": patches([...codes], type) };
  await expect(heightOf(files)).rejects.toThrow(/a\.tif: .*class codes.*under `cover`/);
  expect(await heightOf(files, { path: "a.tif", unit: "m" })).toBeTypeOf("number");
});

it.each<[string, Uint8Array]>([
  ["lowland.tif", tiff((lat, lon) => Math.round(150 + hills(lat, lon) / 2), { type: "uint8" })],
  ["plain.tif", tiff((lat, lon) => Math.round(22 + hills(lat, lon) / 100), { type: "uint8" })],
  ["flat.tif", tiff(() => 10, { type: "uint8" })],
  ["terraces.tif", patches([100, 300, 500, 800], "int16")],
  ["slope.tif", DEM],
  ["North_Slope.tif", tiff((lat, lon) => 30 + hills(lat, lon) / 9)],
])("takes %s for terrain", async (name, bytes) => {
  expect(await heightOf({ [name]: bytes })).toBeTypeOf("number");
});

describe("a result of isoflux", () => {
  const grid = { westDeg: 15.5, northDeg: 50.5, lonStepDeg: 0.01, latStepDeg: 0.01, width: 5, height: 5 };
  const today = encodeGeoTiff({ ...grid, values: new Float32Array(25).fill(140) });
  const released = fs.readFileSync(
    path.join(import.meta.dirname, "../../../release/0.1.0/result/map/PFD/loss.tif"),
  );

  it.each([[today], [released]])("is passed over in a folder, and refused by itself: %#", async (bytes) => {
    const files = { "a.tif": bytes, "dem.tif": DEM };
    expect((await groundOf(files)).sourceFiles.map((file) => path.basename(file))).toEqual(["dem.tif"]);
    await expect(groundOf(files, { path: "a.tif", unit: "m" })).rejects.toThrow(/a result of isoflux/);
  });
});

describe("two files of one entry", () => {
  // Posts 111 m apart allow 50 + 55.6 m.
  const pair = (apartM: Relief) => ({
    "a.tif": DEM,
    "b.tif": tiff((lat, lon) => dem(lat, lon) + apartM(lat, lon)),
  });

  it("may differ by what trees, datums and slopes explain, and no more", async () => {
    expect(await heightOf(pair(() => 105))).toBeTypeOf("number");
    await expect(heightOf(pair(() => 106))).rejects.toThrow(
      /a\.tif: .* where .*b\.tif has .*576 of 576 places/,
    );
  });

  it("may differ widely at a few places", async () => {
    expect(await heightOf(pair((lat) => (lat > 50.56 ? 300 : 0)))).toBeTypeOf("number");
    await expect(heightOf(pair((lat) => (lat > 50.54 ? 300 : 0)))).rejects.toThrow(/disagree/);
  });

  it("are not compared once the study has put them in order", async () => {
    expect(
      await heightOf(
        pair(() => 500),
        "a.tif",
        "b.tif",
      ),
    ).toBeCloseTo(dem(INSIDE.lat, INSIDE.lon), 0);
  });
});

it.skipIf(noRealData)("finds no fault with any block of the real files, taken as one entry", async () => {
  const source = { path: realData("terrain"), crs: "EPSG:4326" };
  const ground = await openGround({ ...DEFAULT_GROUND, terrain: [source], cacheMb: 64 });
  expect((await findRasters(source, "terrain")).passedOver).toEqual([]);
  for (const { id, width, height, blockWidth, blockHeight } of ground.catalogue.terrain) {
    for (let index = 0; index < Math.ceil(width / blockWidth) * Math.ceil(height / blockHeight); index++)
      await ground.loadBlock({ kind: "posts", source: id, index });
  }
});
