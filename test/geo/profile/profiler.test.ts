import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { course, destination } from "../../../geo/geodesic.js";
import type { Horizon, PathProfile } from "../../../geo/ground.js";
import { geoTiff } from "../../support/geotiff.js";
import { hgtTile, hgtTiles, testGround } from "../../support/terrain.js";

const WEST = { lat: 50.5, lon: 14.5 };
const EAST = { lat: 50.5, lon: 16.5 };
const ridge = (_: number, lon: number) => (Math.abs(lon - 15.5) < 0.02 ? 1200 : 200);
const THREE = ["N50E014", "N50E015", "N50E016"];

describe("a profile", () => {
  it("has equal steps of at most the one asked for, and three at least", async () => {
    const ground = await testGround(hgtTiles(THREE, ridge, 121));
    const profile = (await ground.profile(WEST, EAST)) as PathProfile;
    // 2° of the parallel at 50.5° is 141.90 km, and the geodesic bows 0.0043° to the north.
    expect(profile.distancesKm).toHaveLength(1420);
    expect(profile.distancesKm.at(-1)).toBe(course(WEST, EAST).distanceKm);
    expect(profile.midpoint).toEqual({ lat: expect.closeTo(50.5043, 4), lon: expect.closeTo(15.5, 6) });
    expect(Math.max(...profile.heightsM)).toBe(1200);
    expect(profile).toMatchObject({
      startCoastKm: Infinity,
      endCoastKm: Infinity,
      bridgedPoints: 0,
      coverM: undefined,
    });
    expect(((await ground.profile(WEST, destination(WEST, 0, 0.06))) as PathProfile).heightsM).toHaveLength(
      4,
    );
    expect(((await ground.profile(WEST, destination(WEST, 33, 10))) as PathProfile).heightsM).toHaveLength(
      101,
    );
    expect(await ground.profile(WEST, WEST)).toEqual({
      kind: "one-site",
      gap: "the two ends of the path coincide",
    });
  });

  it("matches plain bilinear heights at exact positions on rough ground", async () => {
    const post = (row: number, column: number) => 300 + ((row * 7919 + column * column * 104_729) % 401);
    const rough = (lat: number, lon: number) => post(Math.round(lat * 240), Math.round(lon * 240));
    const ground = await testGround(hgtTiles(["N50E015", "N50E016", "N51E015", "N51E016"], rough, 241));
    const plain = ({ lat, lon }: { lat: number; lon: number }) => {
      const [row, column, v, u] = [
        Math.floor(lat * 240),
        Math.floor(lon * 240),
        (lat * 240) % 1,
        (lon * 240) % 1,
      ];
      return (
        (1 - v) * ((1 - u) * post(row, column) + u * post(row, column + 1)) +
        v * ((1 - u) * post(row + 1, column) + u * post(row + 1, column + 1))
      );
    };
    const within = fc.integer({ min: 0, max: 1990 }).map((n) => n / 1000);
    const point = fc.record({ lat: within.map((n) => 50 + n), lon: within.map((n) => 15 + n) });
    const property = fc.asyncProperty(point, point, async (from, to) => {
      fc.pre(course(from, to).distanceKm > 0);
      const { heightsM, distancesKm, azimuthDeg } = (await ground.profile(from, to, 250)) as PathProfile;
      const radial = await ground.radial(from, azimuthDeg, 1000 * distancesKm[1], heightsM.length - 1);
      const errors = Array.from(heightsM).flatMap((height, i) => {
        const expected = plain(destination(from, azimuthDeg, distancesKm[i]));
        return [height - expected, radial.heightsM[i] - expected].map(Math.abs);
      });
      // Slopes reach 1.4, and positions are good to 10 cm.
      expect(Math.max(...errors)).toBeLessThan(0.14);
    });
    await fc.assert(property, { seed: 3, numRuns: 60 });
  });

  it("takes cover from the nearest pixel, and none where the raster has no data", async () => {
    const value = (_: number, lon: number) => (lon < 14.525 ? 20 : lon < 14.545 ? 5 : 255);
    const trees = geoTiff({
      west: 14.5,
      north: 50.55,
      step: 0.01,
      width: 8,
      height: 10,
      type: "uint8",
      value,
    });
    const ground = await testGround({ ...hgtTiles(["N50E014"], ridge, 121), "cover/trees.tif": trees });
    const { coverM, heightsM } = (await ground.profile(WEST, { lat: 50.5, lon: 14.6 }, 710)) as PathProfile;
    expect([...coverM!]).toEqual([20, 20, 20, 5, 5, 0, 0, 0, 0, 0, 0]);
    expect(new Set(heightsM)).toEqual(new Set([200]));
  });
});

describe("missing terrain", () => {
  it("is a gap that names the deleted tile, never 0 m", async () => {
    const ground = await testGround(hgtTiles(["N50E014", "N50E016"], ridge, 121));
    const gap = { kind: "missing-tile", tiles: ["N50E015"], gap: "terrain tile N50E015 is missing" };
    expect(await ground.profile(WEST, EAST)).toEqual(gap);
    expect(await ground.heightAt({ lat: 50.5, lon: 15.5 })).toEqual(gap);
    expect(await ground.profile(WEST, { lat: 50.5, lon: 17.5 })).toEqual({
      kind: "missing-tile",
      tiles: ["N50E015", "N50E017"],
      gap: "terrain tiles N50E015 and N50E017 are missing",
    });
    expect(
      await ground.missingTiles([
        [14.2, 50.2, 16.8, 50.8],
        [-31, 30, -30, 31],
      ]),
    ).toEqual(["N50E015"]);
  });

  it("ends a radial where the terrain does", async () => {
    const ground = await testGround(hgtTiles(["N50E014", "N50E016"], ridge, 121));
    const radial = await ground.radial(WEST, 90, 1000, 140);
    expect(radial.cutShort?.gap).toBe("terrain tile N50E015 is missing");
    expect([radial.distancesKm.length, radial.heightsM.length, radial.zones.length]).toEqual([36, 36, 36]);
    expect((await ground.radial({ lat: 50.5, lon: 15.5 }, 90, 100, 9)).heightsM).toHaveLength(0);
  });

  it("is not bridged where a path just clips a tile's corner", async () => {
    const ground = await testGround(hgtTiles(["N50E014", "N49E014", "N49E015"], ridge, 121));
    expect(await ground.profile({ lat: 50.052, lon: 14.95 }, { lat: 49.952, lon: 15.05 })).toEqual({
      kind: "missing-tile",
      tiles: ["N50E015"],
      gap: "terrain tile N50E015 is missing",
    });
  });

  it("is 0 m on the open sea, which has no tiles", async () => {
    const ground = await testGround(hgtTiles(["N50E014"], ridge, 121));
    const profile = (await ground.profile({ lat: 30, lon: -40 }, { lat: 31, lon: -41 })) as PathProfile;
    expect([new Set(profile.heightsM), new Set(profile.zones), profile.startCoastKm]).toEqual([
      new Set([0]),
      new Set([3]),
      0,
    ]);
  });

  it("gives sea level, and no profile, where the study names no terrain", async () => {
    const ground = await testGround({});
    expect([ground.hasTerrain, await ground.heightAt(WEST)]).toEqual([false, 0]);
    expect(await ground.profile(WEST, EAST)).toEqual({
      kind: "no-terrain",
      gap: "the study names no terrain",
    });
    expect((await ground.radial(WEST, 0, 100, 10)).cutShort?.gap).toBe("the study names no terrain");
  });
});

describe("a void", () => {
  // Posts are 463 m apart. The void is one row at 50.3°, and five at 50.7°.
  const relief = (lat: number) =>
    Math.abs(lat - 50.3) < 0.001 || Math.abs(lat - 50.7) < 0.009 ? NaN : 200 + 2400 * (lat - 50);
  const files = { "dem/N50E015.hgt": hgtTile("N50E015", relief, 241) };
  const north = (lat: number) => ({ lat, lon: 15.5 });

  it("is bridged and counted where it is short", async () => {
    const profile = (await (await testGround(files)).profile(north(50.25), north(50.35))) as PathProfile;
    expect(profile.bridgedPoints).toBe(5);
    profile.heightsM.forEach((height, i) => expect(Math.abs(height - 800 - (240 * i) / 112)).toBeLessThan(5));
  });

  it("is a gap where it is long, or at an end", async () => {
    const ground = await testGround(files);
    expect(await ground.profile(north(50.65), north(50.75))).toEqual({
      kind: "void",
      gap: expect.stringMatching(
        /^terrain file N50E015.hgt has a void at 50.69\d+, 15.5000 in tile N50E015, 2.3 km long/,
      ),
    });
    expect(await ground.profile(north(50.3), north(50.4))).toEqual({
      kind: "void",
      gap: expect.stringContaining("void at 50.3000"),
    });
    expect(
      await (await testGround(files, { maxVoidKm: 3 })).profile(north(50.65), north(50.75)),
    ).toHaveProperty("bridgedPoints", 23);
  });
});

describe("a horizon", () => {
  it("is the ridge, lowered by the curve of the effective Earth", async () => {
    const ground = await testGround(hgtTiles(["N50E015"], ridge, 121));
    const horizon = (await ground.horizon({ lat: 50.5, lon: 15.2 }, 20, 90, 100)) as Horizon;
    // The slope rises from 19.511 to 20.102 km, so is at 1196 m at 20.1 km: atan(976 / 20100 − 20.1 / (2 × 8930.8)).
    expect(horizon.distanceKm).toBeCloseTo(20.1, 1);
    expect(horizon.elevationDeg).toBeCloseTo(2.716, 2);
    expect(horizon.cutShort?.gap).toBe("terrain tile N50E016 is missing");
    expect(await ground.horizon(WEST, 20, 90, 10)).toEqual({
      kind: "missing-tile",
      tiles: ["N50E014"],
      gap: "terrain tile N50E014 is missing",
    });
  });

  it("dips by √(2h/a) on a smooth Earth", async () => {
    const horizon = (await (await testGround({})).horizon(WEST, 100, 0, 100)) as Horizon;
    expect(horizon.elevationDeg).toBeCloseTo(-0.2711, 4);
    expect(horizon.distanceKm).toBeCloseTo(42.3, 1);
  });
});
