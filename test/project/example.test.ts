import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { ANALYSIS_TYPES } from "../../pipeline/analyses/registry.js";
import type { Manifest } from "../../pipeline/index.js";
import { cli, PROJECT } from "../support/cli.js";
import { noRealData, realData } from "../support/data.js";
import { expectValidGeoJson } from "../support/geojson.js";
import { snapshot } from "../support/result.js";
import { scratch } from "../support/scratch.js";
import { parseCsv } from "../support/study.js";

async function runExample(...flags: string[]) {
  const dir = scratch();
  const { code, stderr } = await cli([
    "run",
    path.join(PROJECT, "data/example/study.yaml"),
    "--out",
    dir,
    ...flags,
  ]);
  expect(code, stderr).toBe(0);
  const read = (file: string) => fs.readFileSync(path.join(dir, file), "utf8");
  return { dir, read, manifest: JSON.parse(read("manifest.json")) as Manifest };
}

async function expectSound({ manifest, read }: Awaited<ReturnType<typeof runExample>>) {
  expect(manifest.analyses.map(({ type }) => type)).toEqual(ANALYSIS_TYPES);
  for (const { id, verdict, tables, layers } of manifest.analyses) {
    expect(verdict, id).not.toBeNull();
    expect(read(tables[0].path)).toMatch(/^subject,counterpart,status,value,limit,unit,margin_db,reason,/);
    for (const { path: file } of tables) expect(read(file), file).not.toMatch(/\bNaN\b|Infinity|undefined/);
    for (const layer of layers) if (layer.kind === "vector") expectValidGeoJson(JSON.parse(read(layer.path)));
    for (const { detail } of await parseCsv(read(tables[0].path)))
      if (detail) expect(manifest.files).toContain(detail);
  }
  // Beyond dmin, one transmitter exceeds by the model and one is clear by it.
  const modelled = (await parseCsv(read("bss/findings.csv"))).filter((row) => row.margin_db !== "");
  expect(new Set(modelled.map(({ status }) => status))).toEqual(new Set(["clear", "exceeds"]));
}

describe("the example", () => {
  it("runs all eight analyses, is marked synthetic, and has the same bytes on one thread as on two", async () => {
    const [one, two] = await Promise.all([runExample("--jobs", "1"), runExample("--jobs", "2")]);
    await expectSound(two);
    expect(two.manifest.warnings[0]).toMatch(/^Synthetic terrain and stations/);
    expect(snapshot(two.dir)).toEqual(snapshot(one.dir));
  });

  it.skipIf(noRealData)("runs on the real tiles", async () => {
    const result = await runExample("--terrain", realData("terrain/sudetes"), "--until", "layers");
    await expectSound(result);
    expect(result.manifest.warnings[0]).toMatch(/^Synthetic stations/);
  });
});
