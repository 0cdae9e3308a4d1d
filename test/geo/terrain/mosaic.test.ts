import path from "node:path";
import { describe, expect, it } from "vitest";
import type { PathProfile } from "../../../geo/ground.js";
import { DEFAULT_GROUND, openGround } from "../../../pipeline/ingest/ground/open-ground.js";
import { copernicusTile, geoTiff } from "../../support/geotiff.js";
import { scratch } from "../../support/scratch.js";
import { hgtTile, hgtTiles, landBoxes, testGround } from "../../support/terrain.js";

const world = (value: (lat: number, lon: number) => number, west = -179.5) =>
  geoTiff({ west, north: 89.5, step: 1, width: 360, height: 180, value });

describe("precedence", () => {
  const holed = hgtTile("N50E015", (lat) => (lat > 50.5 ? NaN : 300), 121);

  it("falls back on a coarse file in voids and beyond the tiles", async () => {
    const ground = await testGround({ "dem/z/N50E015.hgt": holed, "dem/a-world.tif": world(() => 700) });
    const heights = await ground.heights(
      Float64Array.of(50.2, 50.8, 50.2),
      Float64Array.of(15.5, 15.5, 16.001),
    );
    expect([...heights]).toEqual([300, 700, 700]);
    expect(await ground.missingTiles([[10, 45, 20, 55]])).toEqual([]);
  });

  it("follows the study's order before fineness", async () => {
    const folder = scratch({ "N50E015.hgt": holed, "world.tif": world(() => 700) });
    const terrain = ["world.tif", "N50E015.hgt"].map((name) => ({ path: path.join(folder, name) }));
    expect(await (await openGround({ ...DEFAULT_GROUND, terrain })).heightAt({ lat: 50.2, lon: 15.5 })).toBe(
      700,
    );
  });
});

describe("seams", () => {
  const plane = (lat: number, lon: number) => 2000 + 1200 * (lat - 50) + 1440 * (lon - 16);

  it("join tiles that leave out their last row and column, and are not square above 50°", async () => {
    const files = [49, 50].flatMap((south) =>
      [15, 16].map((west) => [
        `dem/${south}-${west}.tif`,
        copernicusTile(south, west, plane, south < 50 ? 120 : 80),
      ]),
    );
    const ground = await testGround(Object.fromEntries(files));
    for (const [lat, lon] of [
      [50.5, 15.995],
      [50.003, 15.5],
      [50.002, 15.999],
      [49.999, 16.001],
      [50, 16],
    ]) {
      expect(await ground.heightAt({ lat, lon })).toBeCloseTo(plane(lat, lon), 2);
    }
    expect(ground.filesFor([[15.995, 50.5, 15.995, 50.5]]).map((file) => path.basename(file))).toEqual([
      "50-15.tif",
      "50-16.tif",
    ]);
  });

  it("leave no crack between tiles of different kinds and spacings", async () => {
    const ground = await testGround({
      "dem/a.tif": copernicusTile(50, 15, plane),
      "dem/N49E015.hgt": hgtTile("N49E015", plane, 361),
      "dem/N49E016.hgt": hgtTile("N49E016", plane, 121),
    });
    const profile = (await ground.profile(
      { lat: 50.02, lon: 15.9 },
      { lat: 49.9, lon: 16.05 },
      10,
    )) as PathProfile;
    const steps = profile.heightsM.subarray(1).map((height, i) => Math.abs(height - profile.heightsM[i]));
    expect(profile.bridgedPoints).toBe(0);
    expect(Math.max(...steps)).toBeLessThan(0.2);
  });

  it.each([-179.5, 0.5])("close a global file that starts at %d° E", async (west) => {
    const ground = await testGround({
      "dem/world.tif": world((_, lon) => (lon === west ? 900 : 500), west),
      "coast.geojson": landBoxes([-180, 0, -90, 60], [-90, 0, 0, 60], [0, 0, 90, 60], [90, 0, 180, 60]),
    });
    const lons = Float64Array.of(-1.25, -0.75, -0.25, 0.25).map((offset) => west + offset);
    expect([...(await ground.heights(new Float64Array(4).fill(30), lons))]).toEqual([500, 600, 800, 800]);
  });

  it.each([
    ["Greenwich and the equator", ["N00E000", "S01W001", "N00W001", "S01E000"], [-0.3, -0.4], [0.3, 0.4]],
    ["180°", ["S17E179", "S17W180"], [-16.5, 179.6], [-16.5, -179.6]],
  ])("let a path cross %s", async (_, names, [lat1, lon1], [lat2, lon2]) => {
    const ground = await testGround(
      hgtTiles(names, (_, lon) => 1000 + 1200 * (((lon + 450) % 180) - 90), 121),
    );
    const { heightsM } = (await ground.profile(
      { lat: lat1, lon: lon1 },
      { lat: lat2, lon: lon2 },
    )) as PathProfile;
    heightsM.forEach((height, i) => expect(height).toBeCloseTo(520 + (960 * i) / (heightsM.length - 1), 1));
  });
});
