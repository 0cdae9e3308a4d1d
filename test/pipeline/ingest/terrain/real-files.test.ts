import fs from "node:fs";
import { describe, expect, it } from "vitest";
import { DEFAULT_GROUND, openGround } from "../../../../pipeline/ingest/ground/open-ground.js";
import { noRealData, realData } from "../../../support/data.js";

const TOLERANCE_M = 0.05;
const open = (name: string, crs?: string) =>
  openGround({ ...DEFAULT_GROUND, terrain: [{ path: realData("terrain/formats", name), crs }] });

describe.skipIf(noRealData)("terrain files as they are found", () => {
  it("give the heights that GDAL reads", async () => {
    const lines = fs.readFileSync(realData("terrain/formats/heights.csv"), "utf8").trim().split("\n");
    const rows = lines.slice(1).map((line) => line.split(","));
    expect(rows).toHaveLength(108);
    for (const name of new Set(rows.map(([file]) => file))) {
      const ground = await open(name);
      for (const [, lat, lon, expected] of rows.filter(([file]) => file === name)) {
        const heightM = await ground.heightAt({ lat: +lat, lon: +lon });
        expect(Math.abs(Number(heightM) - +expected), `${name} at ${lat},${lon}`).toBeLessThan(TOLERANCE_M);
      }
    }
  });

  it("ask for the CRS that one of them lacks", async () => {
    const name = "sba_elev32_wgs84_512x512.tif";
    await expect(open(name)).rejects.toThrow(/no coordinate reference system.*crs: "EPSG:4326"/);
    // Column 256, row 128, as gdallocationinfo reads it.
    const post = { lat: 34.4448 - 128.5 * 0.0000302734375, lon: -119.8337 + 256.5 * 0.0000302734375 };
    expect(await (await open(name, "EPSG:4326")).heightAt(post)).toBeCloseTo(13.3078, 3);
  });

  it("have the sea's surface where they hold its floor", async () => {
    const ground = await open("ETOPO1_Ice_g_geotiff.resampled-1deg.tif");
    expect(await ground.heightAt({ lat: 30, lon: -40 })).toBe(0);
    expect(await ground.heightAt({ lat: 0, lon: 179.9 })).toBe(0);
  });
});
