import fs from "node:fs";
import path from "node:path";
import { gzipSync, zipSync } from "fflate";
import { describe, expect, it, vi } from "vitest";
import { DEFAULT_GROUND, openGround } from "../../../../pipeline/ingest/ground/open-ground.js";
import { geoTiff } from "../../../support/geotiff.js";
import { scratch } from "../../../support/scratch.js";
import { hgtTile, testGround } from "../../../support/terrain.js";
import { dtedTile } from "./dted-tile.js";

const slope = (lat: number, lon: number) => 200 + 240 * (lat - 50) + 360 * (lon - 15);
const TILE = hgtTile("N50E015", slope, 121);
const POINT = { lat: 50.123, lon: 15.789 };

describe(".hgt", () => {
  it.each([
    ["N50E015.hgt", TILE],
    ["a/b/n50e015.HGT", TILE],
    ["N50E015.hgt.gz", gzipSync(TILE)],
    ["N50E015.SRTMGL3.hgt.zip", zipSync({ "N50E015.hgt": TILE })],
    [
      "M33.zip",
      zipSync({ "M33/N49E015.hgt": TILE, "M33/N50E015.hgt": TILE, "readme.txt": TILE.subarray(0, 9) }),
    ],
  ])("reads %s", async (name, bytes) => {
    expect(await (await testGround({ [`dem/${name}`]: bytes })).heightAt(POINT)).toBeCloseTo(513.56, 6);
  });

  it("reads 1″ posts, and prefers them to 3″ in one folder", async () => {
    const fine = Buffer.alloc(2 * 3601 * 3601, Uint8Array.of(1, 44));
    fine.writeInt16BE(900, 2 * (1800 * 3601 + 1801));
    const ground = await testGround({
      "dem/a/N50E015.hgt": hgtTile("N50E015", () => 320),
      "dem/b/N50E015.hgt": fine,
    });
    expect(await ground.heightAt({ lat: 50.5, lon: 15.5 + 0.5 / 3600 })).toBeCloseTo(600, 4);
  });

  it("answers on all four corners of a lone tile, and not beyond", async () => {
    const ground = await testGround({ "dem/N50E015.hgt": TILE });
    const heights = await ground.heights(
      Float64Array.of(50, 50, 51, 51, 51.0001),
      Float64Array.of(15, 16, 15, 16, 16),
    );
    expect([...heights]).toEqual([200, 560, 440, 800, NaN]);
  });

  it("refuses a tile that is cut short or has no place in its name", async () => {
    await expect(testGround({ "dem/N50E015.hgt": TILE.subarray(2) })).rejects.toThrow(
      /N50E015.hgt: the tile has 29280 bytes/,
    );
    await expect(testGround({ "dem/hills.hgt": TILE })).rejects.toThrow(/south-west corner/);
  });
});

describe("DTED", () => {
  const rift = (lat: number, lon: number) => (lat > 31.9 ? NaN : -400 + 120 * (lat - 31) + 600 * (lon - 35));

  it("reads meridians from the south, heights below sea level, and voids", async () => {
    const ground = await testGround({ "dem/e035/n31.dt0": dtedTile(rift) });
    expect(await ground.heightAt({ lat: 31.51, lon: 35.49 })).toBeCloseTo(-44.8, 6);
    expect(await ground.heightAt({ lat: 31.95, lon: 35.49 })).toHaveProperty("gap");
  });

  it("repairs depths that are written in two's complement", async () => {
    const ground = await testGround({ "dem/n31.dt0": dtedTile(rift, true) });
    expect(await ground.heightAt({ lat: 31.51, lon: 35.49 })).toBeCloseTo(-44.8, 6);
    expect(await ground.heightAt({ lat: 31.95, lon: 35.49 })).toHaveProperty("gap");
  });

  it("is read from a zip", async () => {
    const ground = await testGround({ "dem/a.zip": zipSync({ "e035/n31.dt0": dtedTile(rift) }) });
    expect(await ground.heightAt({ lat: 31.51, lon: 35.49 })).toBeCloseTo(-44.8, 6);
  });

  it("notices a damaged record", async () => {
    const bytes = dtedTile(rift);
    bytes[4000] ^= 1;
    await expect(
      (await testGround({ "dem/n31.dt0": bytes })).heightAt({ lat: 31.5, lon: 35.5 }),
    ).rejects.toThrow(/record 3 fails/);
  });
});

describe("a terrain folder", () => {
  it("must exist and hold terrain, except before a download", async () => {
    const folder = scratch({ "notes.txt": "" });
    const open = (name: string, allowEmpty = false) =>
      openGround({ ...DEFAULT_GROUND, terrain: [{ path: path.join(folder, name) }], allowEmpty });
    await expect(open("dem")).rejects.toThrow(/does not exist.*terrain fetch/);
    await expect(open(".")).rejects.toThrow(/holds no terrain files/);
    await expect(open("notes.txt")).rejects.toThrow(/not \.hgt.*gdal_translate/);
    expect(await (await open("dem", true)).missingTiles([[15.2, 50.2, 16.1, 50.3]])).toEqual([
      "N50E015",
      "N50E016",
    ]);
  });

  it("passes over masks, hidden files and a link to itself", async () => {
    const mask = geoTiff({ west: 15.78, north: 50.13, step: 0.001, width: 20, height: 20, value: () => 1 });
    const folder = scratch({ "N50E015.hgt": TILE, "AUXFILES/x_WBM.tif": mask, "._N50E015.hgt": "junk" });
    fs.symlinkSync(folder, path.join(folder, "again"));
    const ground = await openGround({ ...DEFAULT_GROUND, terrain: [{ path: folder }] });
    expect(ground.sourceFiles).toEqual([path.join(folder, "N50E015.hgt")]);
  });

  it("of 10,000 tiles is indexed without opening one", async () => {
    const folder = scratch({ tile: TILE });
    for (let i = 0; i < 10_000; i++) {
      const name = `N${10 + Math.floor(i / 170)}E${String(i % 170).padStart(3, "0")}.hgt`;
      fs.linkSync(path.join(folder, "tile"), path.join(folder, name));
    }
    const reads = [vi.spyOn(fs, "openSync"), vi.spyOn(fs.promises, "readFile")];
    const ground = await openGround({ ...DEFAULT_GROUND, terrain: [{ path: folder }] });
    expect(ground.sourceFiles).toHaveLength(10_000);
    expect(ground.filesFor([[15.2, 50.2, 16.1, 50.3]]).map((file) => path.basename(file))).toEqual([
      "N50E015.hgt",
      "N50E016.hgt",
    ]);
    expect(reads.flatMap((spy) => spy.mock.calls)).toEqual([]);
    expect(await ground.heightAt(POINT)).toBeCloseTo(513.56, 6);
    expect(reads[1]).toHaveBeenCalledOnce();
    vi.restoreAllMocks();
  });
});
