import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { gzipSync, zipSync } from "fflate";
import { expect, it } from "vitest";
import { DEFAULT_GROUND, openGround } from "../../../../pipeline/ingest/ground/open-ground.js";
import { InputError } from "../../../../pipeline/ingest/input-error.js";
import { scratch } from "../../../support/scratch.js";
import { hgtTile, landBoxes } from "../../../support/terrain.js";
import { dtedTile } from "./dted-tile.js";
import { asciiGrid, bil, HDR, PRJ, vrt, xyz } from "./grids.js";

const RUNS = Number(process.env.FUZZ_RUNS ?? 60);
const fixture = (name: string) =>
  [name, fs.readFileSync(path.join(import.meta.dirname, "fixtures", name))] as const;
const tile = hgtTile("N50E015", (lat) => 10 * lat, 31);
const text = (words: string) => Buffer.from(words);
/** What the damaged file needs beside it, and the file to open where that is another. */
const BESIDE = {
  "a.prj": PRJ,
  "a.asc": asciiGrid(),
  "a.bil": bil(),
  "a.hdr": HDR,
  "b.hdr": HDR.replace(/ULXMAP.*YDIM \S+/s, ""),
  "b.bil": bil(),
  "b.prj": PRJ,
};
const OPENED: Record<string, string> = {
  "a.hdr": "a.bil",
  "a.prj": "a.asc",
  "b.blw": "b.bil",
  "a.bil.aux.xml": "a.bil",
};
const POINTS = [
  { lat: 50.48, lon: 15.52 },
  { lat: 31.5, lon: 35.5 },
];

it.each([
  ...[
    "int16-lzw-predictor2",
    "int32-zstd-bigtiff",
    "uint16-packbits",
    "float32-lerc-mask",
    "mask",
    "crs-own-lambert",
  ].map((name) => fixture(`${name}.tif`)),
  ["N50E015.hgt.gz", gzipSync(tile, { mtime: 0 })],
  ["N50E015.hgt.zip", zipSync({ "N50E015.hgt": tile }, { mtime: "2020-01-01" })],
  ["n31.dt0", dtedTile(() => 500)],
  ["a.asc", text(asciiGrid())],
  ["a.xyz", text(xyz())],
  ["a.bil", bil()],
  ["a.hdr", text(HDR)],
  ["a.prj", text("Projection GEOGRAPHIC\nDatum WGS84\nZunits METERS\nUnits DD\n")],
  ["b.blw", text("0.001\n0\n0\n-0.001\n15.5\n50.5\n")],
  [
    "a.bil.aux.xml",
    text('<PAMDataset><PAMRasterBand band="1"><Scale>0.5</Scale></PAMRasterBand></PAMDataset>'),
  ],
  ["a.vrt", text(vrt([{ file: "a.asc" }]))],
  ["a.zip", zipSync({ "a.asc": text(asciiGrid()), "a.prj": text(PRJ) }, { mtime: "2020-01-01" })],
])("a damaged %s gives a height, a gap or a clear error", async (name, whole) => {
  const folder = scratch({ ...BESIDE, "coast.geojson": landBoxes([10, 20, 40, 60]) });
  const settings = {
    ...DEFAULT_GROUND,
    terrain: [{ path: path.join(folder, OPENED[name] ?? name) }],
    coast: path.join(folder, "coast.geojson"),
  };
  const place = fc.oneof(fc.nat(Math.min(400, whole.length - 1)), fc.nat(whole.length - 1));
  const damage = fc.array(fc.tuple(place, fc.oneof(fc.nat(255), fc.constantFrom(...text("09-.e \n")))), {
    minLength: 1,
    maxLength: 4,
  });
  const property = fc.asyncProperty(damage, fc.option(place, { freq: 2 }), async (changes, cut) => {
    const bytes = Uint8Array.from(whole);
    for (const [at, byte] of changes) bytes[at] = byte;
    fs.writeFileSync(path.join(folder, name), cut === null || cut % 3 > 0 ? bytes : bytes.subarray(0, cut));
    try {
      const ground = await openGround(settings);
      for (const point of POINTS) {
        const answer = await ground.heightAt(point);
        expect(
          typeof answer === "number" ? answer >= -500 && answer <= 8900 : /terrain/.test(answer.gap),
        ).toBe(true);
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.message).toContain(path.join(folder, name in OPENED || name === "a.vrt" ? "" : name));
    }
  });
  await fc.assert(property, { seed: 452, numRuns: RUNS });
});
