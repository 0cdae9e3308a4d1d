import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import zlib from "node:zlib";
import { unzipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { writeKmz } from "../../../pipeline/output/kml.js";
import { BY_MARGIN, doubt, HOSTILE, point, result } from "./report/result.js";

const noGdal = spawnSync("ogr2ogr", ["--version"]).status !== 0;

async function kmz(options = {}) {
  const { dir, entry } = result(options);
  const file = path.join(dir, (await writeKmz(dir, entry, true))!);
  const bytes = fs.readFileSync(file);
  const members = unzipSync(bytes);
  return { file, bytes, members, kml: Buffer.from(members["doc.kml"]).toString() };
}

describe("KMZ", () => {
  it("has a folder for each layer, in its colours, and refers only to its own files", async () => {
    const { kml, members, bytes } = await kmz();
    expect(Object.keys(members)[0]).toBe("doc.kml");
    expect(kml).toContain("<name>A1 (synthetic data)</name>");
    expect(kml).toContain("<Folder><name>Layer of areas</name><visibility>0</visibility>");
    expect(kml).toContain("<IconStyle><color>ff1b43c8</color>");
    expect(new Set([...kml.matchAll(/<href>(.*?)</g)].map(([, href]) => href))).toEqual(
      new Set(Object.keys(members).slice(1)),
    );
    expect((await kmz()).bytes).toEqual(bytes);
  });

  it("gives the doubts with the verdict, and a margin in doubt the colour of not assessed", async () => {
    const { kml } = await kmz({
      analysis: { doubts: [doubt({ examples: ["<b>"] }), doubt({ kind: "border", accepted: true })] },
      points: [point(15.5, 50.5, { status: "not-assessed", margin_db: 12 })],
      colour: BY_MARGIN,
    });
    expect(kml).toContain("Exceeds (accepted: border).");
    expect(kml).toContain("Doubt rejected-row touches 1 finding: &amp;lt;b&amp;gt;.");
    expect(kml).toContain("<styleUrl>#layer2-d99a00</styleUrl>");
    expect(kml).toContain("■&lt;/font&gt; Not assessed");
  });

  it("lays a raster on the ground by class, clear where it has no data", async () => {
    const { kml, members } = await kmz();
    expect(kml).toContain("<north>51</north><south>50.5</south><east>16</east><west>15</west>");
    const png = Buffer.from(members["layer0.png"]);
    // Each row starts with its filter byte.
    expect([...zlib.inflateSync(png.subarray(png.indexOf("IDAT") + 4))]).toEqual([0, 1, 2, 0, 0, 3]);
  });

  it("escapes a user's text twice in a balloon, which is HTML", async () => {
    const { kml } = await kmz({ name: HOSTILE });
    expect(kml).not.toContain("<script>");
    expect([...kml.matchAll(/<description>(.*?)<\/description>/g)].join()).not.toContain("&lt;script");
  });

  it("is not written where there is nothing to draw", async () => {
    const { dir, entry } = result();
    expect(await writeKmz(dir, { ...entry, layers: [] })).toBeUndefined();
  });

  it.skipIf(noGdal)("is read by GDAL with its positions, holes and values", async () => {
    const { file } = await kmz({ name: HOSTILE });
    const read = (layer) =>
      JSON.parse(
        spawnSync("ogr2ogr", ["-f", "GeoJSON", "-dim", "XY", "/vsistdout/", file, layer]).stdout.toString(),
      ).features;
    expect(read("Layer of stations")).toMatchObject([
      {
        geometry: { coordinates: [15.5, 50.5] },
        properties: { Name: HOSTILE.replace("\u0007", "\ufffd"), margin_db: "-15.35" },
      },
    ]);
    expect(read("Layer of areas")[0].geometry.coordinates).toHaveLength(2);
  });
});
