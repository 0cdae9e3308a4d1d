import { area, polygon } from "@turf/turf";
import { describe, expect, it } from "vitest";
import { prepareLakes } from "../../../data/prepare/lakes.js";
import { type PathProfile, ZONE } from "../../../geo/ground.js";
import { DEFAULT_GROUND, openGround } from "../../../pipeline/ingest/ground/open-ground.js";
import { noRealData, realData } from "../../support/data.js";
import { geoTiff } from "../../support/geotiff.js";
import { hgtTiles, landBoxes, type Relief, testGround } from "../../support/terrain.js";

const runs = (zones: Uint8Array) => [...zones].filter((zone, i) => zone !== zones[i - 1]);

describe("across Lake Michigan, whose surface is at 176 m", () => {
  // At this latitude its shores are near 87.88° W and 86.25° W.
  const [WEST, MIDDLE, EAST] = [-88.9, -87, -86.1].map((lon) => ({ lat: 43.05, lon }));
  const ground = (lakeM: number, landM = 200, more = {}) => {
    const value: Relief = (_, lon) => (lon > -87.885 && lon < -86.245 ? lakeM : landM);
    return testGround({
      "dem/a.tif": geoTiff({ west: -89, north: 43.2, step: 0.005, width: 600, height: 60, value }),
      ...more,
    });
  };
  const across = async (...all: Parameters<typeof ground>) =>
    (await (await ground(...all)).profile(WEST, EAST)) as PathProfile;

  it.each([
    ["surface", 175, 175],
    ["floor", 60, 176],
    ["floor, below any land", -600, 176],
    ["water as no data", NaN, 176],
  ])(
    "terrain that holds its %s gives zone B from shore to shore, and the surface",
    async (_, lakeM, surfaceM) => {
      const { zones, heightsM, startCoastKm, distancesKm } = await across(lakeM);
      expect(runs(zones)).toEqual([ZONE.A2, ZONE.A1, ZONE.B, ZONE.A1]);
      expect(heightsM[heightsM.length >> 1]).toBe(surfaceM);
      expect(Math.min(...heightsM)).toBeGreaterThanOrEqual(173);
      // A degree of this parallel is 81.5 km.
      expect(Math.abs(startCoastKm - 1.015 * 81.5)).toBeLessThan(Number.isNaN(lakeM) ? 3 : 0.5);
      expect(Math.abs(startCoastKm - distancesKm[zones.indexOf(ZONE.A1)] - 50)).toBeLessThan(3);
    },
  );

  it.each([
    [275, ZONE.A1],
    [276, ZONE.A2],
  ])("a shore at %s m is in zone %s, in a profile and over great distances", async (landM, zone) => {
    const shore = await ground(176, landM);
    expect((await shore.radial({ lat: 43.05, lon: -88.1 }, 90, 100, 1)).zones[0]).toBe(zone);
    expect(runs(await shore.climateZones({ lat: 43.05, lon: -88.1 }, 90, 1, 60))).toEqual([zone, ZONE.B]);
  });

  it.each([
    [179, true],
    [180, false],
  ])("ground at %s m within its outline keeps its height, and is water: %s", async (heightM, isWater) => {
    const island = await ground(heightM);
    expect([await island.heightAt(MIDDLE), await island.isSea(MIDDLE)]).toEqual([heightM, isWater]);
  });

  it("low ground far from it is not flooded", async () => {
    expect(await (await ground(176, 150)).heightAt({ lat: 43.05, lon: -88.05 })).toBe(150);
  });

  it("a coast file does not take the lake away", async () => {
    const surveyed = await ground(60, 200, { "coast.geojson": landBoxes([-100, 30, -70, 50]) });
    expect(await surveyed.heightAt(MIDDLE)).toBe(176);
  });

  it("coarse posts do not raise it", async () => {
    const value: Relief = (_, lon) => (lon === -87 ? 100 : 900);
    const coarse = await testGround({
      "dem/a.tif": geoTiff({ west: -90, north: 45, step: 1, width: 6, height: 5, value }),
    });
    expect(await coarse.heightAt({ lat: 43, lon: -87.5 })).toBe(176);
  });

  it("a missing tile is not taken for water, unless it is accepted", async () => {
    const files = hgtTiles(["N50E015"], () => 100, 2);
    const point = { lat: 43.5, lon: -87.2 };
    expect(await (await testGround(files)).heightAt(point)).toMatchObject({ tiles: ["N43W088"] });
    expect(await (await testGround(files, { seaTiles: ["N43W088"] })).heightAt(point)).toBe(176);
  });
});

it("Lake Nicaragua leaves the Pacific, 20 km away, at sea level", async () => {
  const ground = await testGround(hgtTiles(["N11W086"], () => -50, 121));
  expect([
    await ground.heightAt({ lat: 11.6, lon: -85.4 }),
    await ground.heightAt({ lat: 11.1, lon: -85.95 }),
  ]).toEqual([32, 0]);
});

it.each([
  ["Ladoga", 60.9, 31.5, ZONE.B],
  ["Baikal", 53.3, 108.2, ZONE.B],
  ["Victoria", -1.2, 33, ZONE.C],
  ["Tanganyika", -7.5, 30.4, ZONE.C],
  ["Isle Royale, in Lake Superior", 48, -88.85, ZONE.A1],
  ["Lake Geneva, which is too small", 46.45, 6.55, ZONE.A2],
  ["the bed of the Aral Sea", 45, 59.8, ZONE.A2],
])("%s has its zone, with no terrain", async (_, lat, lon, zone) => {
  expect((await (await testGround({})).climateZones({ lat, lon }, 0, 1, 0))[0]).toBe(zone);
});

it("every lake is a different one, of at least 7,800 km²", () => {
  const areasKm2 = prepareLakes().map(({ rings }) => area(polygon([[...rings[0]]])) / 1e6);
  expect(Math.min(...areasKm2)).toBeGreaterThan(7800);
  expect(new Set(areasKm2).size).toBe(19);
});

it.skipIf(noRealData)("the Great Lakes lie where CRC's map has them", async () => {
  const [derived, mapped] = await Promise.all(
    [undefined, realData("zones/rcz.tif")].map((zones) => openGround({ ...DEFAULT_GROUND, zones })),
  );
  let [either, both] = [0, 0];
  for (let lon = -92.5; lon < -75.5; lon += 0.25) {
    const [ours, theirs] = await Promise.all(
      [derived, mapped].map((ground) => ground.climateZones({ lat: 41, lon }, 0, 2, 460)),
    );
    ours.forEach((zone, i) => {
      either += Number(zone === ZONE.B || theirs[i] === ZONE.B);
      both += Number(zone === ZONE.B && theirs[i] === ZONE.B);
    });
  }
  expect(both / either).toBeGreaterThan(0.98);
});
