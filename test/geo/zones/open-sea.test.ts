import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import type { Bounds } from "../../../geo/position.js";
import { tileAt } from "../../../geo/terrain/tiles.js";
import { OpenSea } from "../../../geo/zones/open-sea.js";
import { BlockCache } from "../../../geo/terrain/blocks.js";
import { Mosaic } from "../../../geo/terrain/mosaic.js";
import { pointsAt } from "../../../geo/terrain/points.js";
import { buildLandMask, landEdges } from "../../../geo/zones/land-mask.js";
import { buildLandDistance } from "../../../geo/zones/sea-distance.js";
import { DEFAULT_GROUND, openGround } from "../../../pipeline/ingest/ground/open-ground.js";
import { noRealData, realData } from "../../support/data.js";
import { geoTiff } from "../../support/geotiff.js";
import { hgtTiles, landBoxes, testGround } from "../../support/terrain.js";

/** Whether ground is unknown so many km north of a rough coast's only land, with no terrain at all. */
async function isUnknown([west, south, east, north]: Bounds, km: number) {
  const edges = landEdges([
    [
      [
        [west, south],
        [east, south],
        [east, north],
        [west, north],
        [west, south],
      ],
    ],
  ]);
  const cache: BlockCache = new BlockCache(
    async ({ kind, index }) =>
      kind === "land" ? buildLandMask([edges], index) : buildLandDistance(cache, index),
    2 ** 24,
  );
  const points = pointsAt([{ lat: north + km / 111.2, lon: (west + east) / 2 }]);
  const sea = new OpenSea(new Mosaic([], cache, "bilinear"), cache, false, []);
  return (await sea.unknownIn(points, points.runs[0], Float64Array.of(NaN))).length > 0;
}

describe("ground that no file covers is unknown", () => {
  it.each([
    ["within 40 km of land in its own tile", [15.2, 50.1, 15.8, 50.2], 39, 41],
    ["within 40 km of an islet of 200 m", [15.5, 50.204, 15.503, 50.206], 39, 41],
    ["within 5 km of land in the next tile", [15.2, 50.9, 15.8, 50.98], 4, 6],
  ] as const)("%s", async (_, land, nearKm, farKm) => {
    expect([await isUnknown(land, nearKm), await isUnknown(land, farKm)]).toEqual([true, false]);
  });
});

describe("off Rügen's cliffs, which Natural Earth has in the sea", () => {
  const [CLIFF, OFFSHORE] = [
    { lat: 54.5725, lon: 13.6617 },
    { lat: 54.7, lon: 13.9 },
  ];
  const ELSEWHERE = hgtTiles(["N50E015"], () => 100, 2);
  const patch = (west: number, north: number, value = () => 30) =>
    geoTiff({ west, north, step: 0.005, width: 30, height: 30, value });

  it("a missing tile gives no height, and is named, but the zone is still sea", async () => {
    const ground = await testGround(ELSEWHERE);
    expect(await ground.heightAt(CLIFF)).toMatchObject({ kind: "missing-tile", tiles: ["N54E013"] });
    expect(await ground.profile(OFFSHORE, CLIFF)).toMatchObject({ tiles: ["N54E013"] });
    expect(await ground.isSea(OFFSHORE)).toBe(true);
  });

  it("a file cut from the tile leaves only the inshore water unknown, and the cache knows of it", async () => {
    const ground = await testGround({ "dem/patch.tif": patch(13.1, 54.3) });
    expect(await ground.heightAt(CLIFF)).toHaveProperty("gap");
    expect(await ground.heightAt(OFFSHORE)).toBe(0);
    expect(ground.filesFor([[13.8, 54.6, 13.95, 54.8]]).map((file) => path.basename(file))).toEqual([
      "patch.tif",
    ]);
  });

  it("a file that has no data over the sea is believed", async () => {
    const ground = await testGround({ "dem/patch.tif": patch(13.62, 54.65, () => NaN) });
    expect(await ground.heightAt({ lat: 54.58, lon: 13.68 })).toBe(0);
  });

  it("a surveyed coast is believed", async () => {
    const ground = await testGround({ ...ELSEWHERE, "coast.geojson": landBoxes([13, 54, 13.66, 54.6]) });
    expect(await ground.heightAt(CLIFF)).toBe(0);
    expect(await ground.heightAt({ ...CLIFF, lon: 13.659 })).toHaveProperty("gap");
  });
});

describe("a tile that is accepted as sea", () => {
  const NULL_ISLAND = { lat: 0.001, lon: 0.001 };
  const BOX: Bounds = [-0.5, -0.5, 0.5, 0.5];
  const ELSEWHERE = hgtTiles(["N50E015"], () => 100, 2);

  it("is sea, with the land that the coastline shows in it", async () => {
    const seaTiles = ["S01W001", "S01E000", "N00W001", "N00E000"];
    const [before, after] = [await testGround(ELSEWHERE), await testGround(ELSEWHERE, { seaTiles })];
    expect([await before.missingTiles([BOX]), await after.missingTiles([BOX])]).toEqual([seaTiles, []]);
    expect(await before.landShare(tileAt(0.5, 0.5))).toBeLessThan(0.001);
    expect(await before.heightAt(NULL_ISLAND)).toHaveProperty("gap");
    expect(await after.profile({ lat: -0.1, lon: -0.1 }, NULL_ISLAND)).toMatchObject({
      startCoastKm: 0,
      endCoastKm: 0,
    });
  });

  it("keeps the land that the terrain shows", async () => {
    const ground = await testGround(
      hgtTiles(["N00E000"], () => 40, 121),
      { seaTiles: ["n00e000"] },
    );
    expect(await ground.heightAt({ lat: 0.5, lon: 0.5 })).toBe(40);
  });

  it.each([
    ["N50E016", /100 % of N50E016 is land/],
    ["N95E016", /not the name of a tile/],
  ])("cannot be %s", async (name, message) => {
    await expect(testGround(ELSEWHERE, { seaTiles: [name] })).rejects.toThrow(message);
  });
});

describe.skipIf(noRealData).each([
  ["baltic", 13, 53, 2, 2],
  ["california", -124, 36, 4, 3],
])("on the coast of %s", (name, west, south, wide, high) => {
  const files = () =>
    fs.readdirSync(realData("terrain", name)).map((file) => ({ path: realData("terrain", name, file) }));
  const lattice = Array.from({ length: 100 * high * 100 * wide }, (_, i) => [
    south + (Math.floor(i / (100 * wide)) + 0.8) / 100,
    west + ((i % (100 * wide)) + 0.8) / 100,
  ]);
  const [lats, lons] = [0, 1].map((axis) => Float64Array.from(lattice, (point) => point[axis]));

  it("the published tiles leave no sea unknown", async () => {
    const ground = await openGround({ ...DEFAULT_GROUND, terrain: files() });
    const heightsM = await ground.heights(lats, lons);
    expect(lattice.filter((_, i) => Number.isNaN(heightsM[i]))).toEqual([]);
  });

  it("no land becomes sea when its tile is taken away", async () => {
    const whole = await (await openGround({ ...DEFAULT_GROUND, terrain: files() })).heights(lats, lons);
    const left = await (await testGround(hgtTiles(["N50E015"], () => 100, 2))).heights(lats, lons);
    expect(lattice.filter((_, i) => whole[i] > 2 && !Number.isNaN(left[i]))).toEqual([]);
  });
});
