import { describe, expect, it } from "vitest";
import { type PathProfile, ZONE } from "../../../geo/ground.js";
import { geoTiff } from "../../support/geotiff.js";
import { hgtTiles, landBoxes, type Relief, testGround } from "../../support/terrain.js";

const runs = (zones: Uint8Array) => [...zones].filter((zone, i) => zone !== zones[i - 1]);
const SHORE = { "coast.geojson": landBoxes([10, 45, 20, 50.8]) };
const shore = (relief: Relief, more = {}) =>
  testGround({ ...hgtTiles(["N50E015"], relief, 121), ...SHORE, ...more });
const [INLAND, OFFSHORE] = [50.1, 51.2].map((lat) => ({ lat, lon: 15.5 }));

describe("with the user's coast", () => {
  it("land is coastal within 50 km of the sea and under 100 m", async () => {
    const ground = await shore((lat) => (lat >= 50.8 ? 0 : Math.abs(lat - 50.6) < 0.03 ? 150 : 40));
    const profile = (await ground.profile(INLAND, OFFSHORE)) as PathProfile;
    expect(runs(profile.zones)).toEqual([ZONE.A2, ZONE.A1, ZONE.A2, ZONE.A1, ZONE.B]);
    // 0.7° of this meridian is 77.87 km.
    expect(profile.startCoastKm).toBeCloseTo(77.87, 1);
    expect(Math.abs(profile.distancesKm[profile.zones.indexOf(ZONE.A1)] - 27.87)).toBeLessThan(1);
    expect(profile.endCoastKm).toBe(0);
    expect(runs(await ground.climateZones(INLAND, 0, 1, 120))).toEqual(runs(profile.zones));
  });

  it("the sea floor becomes the surface, and land below sea level stays there", async () => {
    const ground = await shore((lat) => (lat > 50.8 ? -900 : lat > 50.5 ? -6 : -400));
    expect([
      ...(await ground.heights(Float64Array.of(50.9, 50.79, 50.2), new Float64Array(3).fill(15.5))),
    ]).toEqual([0, -6, -400]);
    expect([
      await ground.isSea({ lat: 50.9, lon: 15.5 }),
      await ground.isSea({ lat: 50.79, lon: 15.5 }),
    ]).toEqual([true, false]);
  });

  it("an islet that the coast leaves out keeps its height, and ripples do not", async () => {
    const ground = await shore((lat) => (Math.abs(lat - 50.9) < 0.01 ? 60 : 1));
    const profile = (await ground.profile({ lat: 50.85, lon: 15.5 }, OFFSHORE)) as PathProfile;
    expect(runs(profile.zones)).toEqual([ZONE.B, ZONE.A1, ZONE.B]);
    expect([profile.heightsM[0], Math.max(...profile.heightsM)]).toEqual([0, 60]);
  });

  it("a void at sea is 0 m, and a depth that no land has is a void", async () => {
    const ground = await shore((lat) => (lat > 50.8 ? NaN : -2000));
    expect(await ground.heightAt({ lat: 50.9, lon: 15.5 })).toBe(0);
    expect(await ground.heightAt(INLAND)).toHaveProperty("gap");
  });

  it("coarse posts neither raise the sea nor sink the shore", async () => {
    const coarse = (value: Relief) =>
      testGround({
        ...SHORE,
        "dem/a.tif": geoTiff({ west: 10, north: 55, step: 1, width: 9, height: 9, value }),
      });
    const cliffs = await coarse((lat) => (lat > 50.5 ? 0 : 2000));
    expect([
      await cliffs.heightAt({ lat: 50.85, lon: 15.5 }),
      await cliffs.isSea({ lat: 50.85, lon: 15.5 }),
    ]).toEqual([0, true]);
    const deeps = await coarse((lat) => (lat > 50.5 ? -3000 : lat > 47.5 ? 100 : -80));
    expect([
      await deeps.heightAt({ lat: 50.4, lon: 15.5 }),
      await deeps.isSea({ lat: 50.4, lon: 15.5 }),
    ]).toEqual([0, false]);
    expect(await deeps.heightAt({ lat: 47, lon: 15 })).toBe(-80);
  });

  it("a line is refused as a coast", async () => {
    const line = JSON.stringify({
      type: "LineString",
      coordinates: [
        [14, 50],
        [16, 50],
      ],
    });
    await expect(testGround({ "coast.geojson": line })).rejects.toThrow(/polygons of the land/);
  });
});

describe("with Natural Earth's coast", () => {
  it("water at 0 m is sea up to 2 km inside the coastline, and land beyond", async () => {
    // The Polish coast crosses 15.5° E near 54.17° N.
    const [flat, low] = await Promise.all(
      [0, -3].map((heightM) => testGround(hgtTiles(["N54E015"], () => heightM, 121))),
    );
    const [wet, dry] = (await Promise.all(
      [flat, low].map((ground) => ground.profile({ lat: 54, lon: 15.5 }, { lat: 54.4, lon: 15.5 })),
    )) as PathProfile[];
    expect(dry.startCoastKm - wet.startCoastKm).toBeGreaterThan(1);
    expect(dry.startCoastKm - wet.startCoastKm).toBeLessThan(3);
    expect([wet.zones[0], dry.zones[0], dry.heightsM[0]]).toEqual([ZONE.A1, ZONE.A1, -3]);
  });

  it("the Caspian lies at −28 m, and Fiji, Chukotka and Antarctica are land", async () => {
    const ground = await testGround(hgtTiles(["N50E015"], () => 0, 2));
    expect(await ground.heightAt({ lat: 42, lon: 51 })).toBe(-28);
    for (const [lat, lon] of [
      [-16.6, 179.3],
      [67, -179.5],
      [67, 179.5],
      [-89, 10],
      [-80, -120],
    ]) {
      expect(await ground.heightAt({ lat, lon })).toHaveProperty("gap");
    }
  });

  it.each([
    ["the Baltic", 55.5, 18, ZONE.B],
    ["the Bay of Biscay", 45, -4, ZONE.B],
    ["the Gulf of Cádiz", 36.3, -7.5, ZONE.B],
    ["the Caspian", 42, 51, ZONE.B],
    ["the Tasman Sea", -35, 160, ZONE.B],
    ["the Alboran Sea", 36, -4, ZONE.C],
    ["the Gulf of Lion", 42.8, 4, ZONE.C],
    ["the Adriatic", 45.2, 13, ZONE.C],
    ["the Black Sea", 42.5, 40, ZONE.C],
    ["the tropical Atlantic", -29, -20, ZONE.C],
    ["Rome", 41.9, 12.5, ZONE.A1],
    ["Prague", 50.1, 14.4, ZONE.A2],
  ])("%s has its zone, with no terrain", async (_, lat, lon, zone) => {
    expect([...(await (await testGround({})).climateZones({ lat, lon }, 0, 1, 1))]).toEqual([zone, zone]);
  });
});

describe("a raster of zones", () => {
  const zones = (value: Relief) => ({
    "zones.tif": geoTiff({ west: 15, north: 51, step: 0.1, width: 11, height: 11, type: "uint8", value }),
  });

  it("replaces the derived zones where it has data, and leaves the heights", async () => {
    const ground = await shore(
      () => 300,
      zones((lat) => (lat < 50.25 ? 3 : lat < 50.45 ? 1 : lat < 50.65 ? 0 : 4)),
    );
    const profile = (await ground.profile(INLAND, OFFSHORE)) as PathProfile;
    expect(runs(profile.zones)).toEqual([ZONE.A1, ZONE.B, ZONE.A2, ZONE.B]);
    expect(profile.heightsM[profile.zones.indexOf(ZONE.B)]).toBe(300);
    expect(runs(await ground.climateZones(INLAND, 0, 1, 120))).toEqual(runs(profile.zones));
  });

  it("is refused where it uses other codes", async () => {
    await expect(
      (
        await shore(
          () => 300,
          zones(() => 2),
        )
      ).profile(INLAND, OFFSHORE),
    ).rejects.toThrow(/2 is not the code of a zone/);
  });
});
