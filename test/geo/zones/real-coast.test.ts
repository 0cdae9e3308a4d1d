import { describe, expect, it } from "vitest";
import { type PathProfile, ZONE } from "../../../geo/ground.js";
import { DEFAULT_GROUND, openGround } from "../../../pipeline/ingest/ground/open-ground.js";
import { noRealData, realData } from "../../support/data.js";

const open = (name: string, zones?: string) =>
  openGround({ ...DEFAULT_GROUND, terrain: [{ path: realData("terrain", name) }], zones });

describe.skipIf(noRealData)("real coasts", () => {
  it("give a path from Pomerania over the lagoon and Usedom to the Baltic its zones", async () => {
    const profile = (await (
      await open("baltic")
    ).profile({ lat: 53.05, lon: 14.15 }, { lat: 54.9, lon: 14.15 })) as PathProfile;
    const zoneAt = (lat: number) =>
      profile.zones[Math.round(((lat - 53.05) / 1.85) * (profile.zones.length - 1))];
    expect([53.1, 53.65, 53.8, 53.92, 54.5].map(zoneAt)).toEqual([ZONE.A2, ZONE.A1, ZONE.B, ZONE.A1, ZONE.B]);
    expect(profile.endCoastKm).toBe(0);
  });

  it("keep the Farallon Islands, and need no tile for the open Pacific", async () => {
    const ground = await open("california");
    expect(await ground.heightAt({ lat: 37.6992, lon: -123.0017 })).toBeGreaterThan(20);
    expect(await ground.profile({ lat: 37.5, lon: -122.4 }, { lat: 36.2, lon: -123.8 })).toHaveProperty(
      "endCoastKm",
      0,
    );
    expect(await ground.missingTiles([[-124, 36, -120, 39]])).toEqual([]);
  });

  it.each([
    ["baltic", 13, 53, 2, 2, 0.97, 0.975],
    ["california", -124, 36, 4, 3, 0.92, 0.99],
  ])(
    "give zones on %s that agree with CRC's map",
    async (name, west, south, wide, high, zoneShare, seaShare) => {
      const [derived, mapped] = [await open(name), await open(name, realData("zones/rcz.tif"))];
      let [points, sameZone, sameSea] = [0, 0, 0];
      for (let i = 0; i < 100; i++) {
        const from = { lat: south + 0.001, lon: west + (wide * (i + 0.5)) / 100 };
        const [ours, theirs] = await Promise.all(
          [derived, mapped].map((ground) => ground.radial(from, 0, 1000, 110 * high)),
        );
        ours.zones.forEach((zone, k) => {
          points++;
          sameZone += Number(zone === theirs.zones[k]);
          sameSea += Number((zone === ZONE.B) === (theirs.zones[k] === ZONE.B));
        });
      }
      expect(points).toBe(100 * (110 * high + 1));
      expect(sameZone / points).toBeGreaterThan(zoneShare);
      expect(sameSea / points).toBeGreaterThan(seaShare);
    },
  );
});
