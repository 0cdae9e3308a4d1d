import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { runStudy } from "../../../pipeline/run/run-study.js";
import { Cache } from "../../../pipeline/run/tasks/cache.js";
import { digest } from "../../../pipeline/run/tasks/digest.js";
import { cacheEntries, snapshot } from "../../support/result.js";
import { hills, linkStudy, scatteredStations } from "../../support/scenes.js";
import { scratch } from "../../support/scratch.js";
import { runTestStudy, stationsCsv } from "../../support/study.js";
import { hgtTile } from "../../support/terrain.js";
import { dbf, shp, square } from "../ingest/borders/files.js";

async function firstRun(analysis = {}) {
  const { study, files } = linkStudy(60, { max_details: 0, ...analysis });
  const first = await runTestStudy(study, files);
  const again = (options = {}) =>
    runStudy(first.file, { out: first.dir, jobs: 1, until: "layers", ...options });
  const write = (name: string, content: string | Uint8Array) =>
    fs.writeFileSync(path.join(path.dirname(first.file), name), content);
  /** What a run with no cache gives now. */
  const fresh = async () => snapshot((await again({ out: path.join(scratch(), "out"), cache: false })).dir);
  return { ...first, again, write, fresh, before: snapshot(first.dir), total: first.tasks.computed };
}

it("leaves the result of an unchanged study as it stands", async () => {
  const { again, dir, before } = await firstRun();
  expect((await again()).tasks).toEqual({ computed: 0, cached: 0 });
  expect(snapshot(dir)).toEqual(before);
});

it("restores a result file that was edited or removed, from the cache", async () => {
  const { again, dir, before, total } = await firstRun();
  fs.writeFileSync(path.join(dir, "links/findings.csv"), "all clear");
  fs.rmSync(path.join(dir, "stations.csv"));
  expect((await again()).tasks).toEqual({ computed: 0, cached: total });
  expect(snapshot(dir)).toEqual(before);
});

it("recomputes only the batch of a receiver that changed", async () => {
  const { again, write, dir, total, fresh } = await firstRun();
  write(
    "links.csv",
    stationsCsv(scatteredStations(60).map((row, i) => (i === 1 ? { ...row, height_m: 77 } : row))),
  );
  expect((await again()).tasks).toEqual({ computed: 1, cached: total - 1 });
  expect(snapshot(dir)).toEqual(await fresh());
});

it("recomputes what reads a tile whose content changed, even with its size and date kept", async () => {
  const { again, write, dir, file, before, fresh } = await firstRun({
    max_distance_km: 12,
    screening: false,
  });
  const tile = path.join(path.dirname(file), "dem/N50E016.hgt");
  const { atime, mtime } = fs.statSync(tile);
  write(
    "dem/N50E016.hgt",
    hgtTile("N50E016", (lat, lon) => 2 * hills(lat, lon), 121),
  );
  fs.utimesSync(tile, atime, mtime);
  const { tasks } = await again();
  expect(Math.min(tasks.computed, tasks.cached)).toBeGreaterThan(0);
  expect(snapshot(dir)).not.toEqual(before);
  expect(snapshot(dir)).toEqual(await fresh());
});

it("notices a tile that is removed and put back, and a change of atmosphere", async () => {
  const { again, write, file, dir, before, total } = await firstRun();
  const tile = path.join(path.dirname(file), "dem/N50E016.hgt");
  const bytes = fs.readFileSync(tile);
  fs.rmSync(tile);
  expect((await again()).manifest.analyses[0].counts["not-assessed"]).toBeGreaterThan(0);
  write("dem/N50E016.hgt", bytes);
  await again();
  expect(snapshot(dir)).toEqual(before);
  fs.appendFileSync(file, "atmosphere: { delta_n: 60 }\n");
  expect((await again()).tasks.computed).toBe(total);
});

it("recomputes entries that are cut short, altered or swapped", async () => {
  const { again, dir, before } = await firstRun();
  const [cut, altered, swapped, other] = cacheEntries(dir);
  fs.truncateSync(cut, 70);
  fs.writeFileSync(
    altered,
    fs.readFileSync(altered).map((byte, i, all) => (i === all.length - 5 ? byte ^ 1 : byte)),
  );
  fs.copyFileSync(other, swapped);
  fs.rmSync(path.join(dir, "stations.csv"));
  expect((await again()).tasks.computed).toBe(3);
  expect(snapshot(dir)).toEqual(before);
});

it("serves a copy of the study in another folder from a shared cache", async () => {
  const cache = scratch();
  const { study, files } = linkStudy(20);
  const first = await runTestStudy(study, files, { cache });
  expect((await runTestStudy(study, files, { cache })).tasks).toEqual({
    computed: 0,
    cached: first.tasks.computed,
  });
});

it("hashes the files beside a shapefile, and notices when one changes", async () => {
  const { study, files } = linkStudy(60);
  const land = shp([square(10, 45, 20, 55).toReversed()]);
  const shapes = { "b.shp": land, "b.dbf": dbf("ISO_A2", "CZ"), "c.shp": land, "c.dbf": dbf("NAME", "Land") };
  const first = await runTestStudy({ ...study, borders: "b.shp", coast: "c.shp" }, { ...files, ...shapes });
  const hashOf = ({ inputs }: typeof first.manifest, name: string) =>
    inputs.find(({ path }) => path === name)!.sha256;
  for (const name of ["b.dbf", "c.dbf"]) {
    fs.writeFileSync(path.join(path.dirname(first.file), name), dbf("ISO_A2", "PL"));
    const { manifest } = await runStudy(first.file, { out: first.dir, jobs: 1, until: "layers" });
    expect(hashOf(manifest, name)).not.toBe(hashOf(first.manifest, name));
  }
});

it("prunes the entries that a run did not use, and nothing that is not an entry", () => {
  const folder = scratch({ "notes.txt": "mine" });
  const [used, unused] = ["a", "b"].map(digest);
  for (const key of [used, unused]) new Cache(folder).put(key, Buffer.from("x"));
  const cache = new Cache(folder);
  cache.get(used);
  cache.prune(0);
  expect(fs.readdirSync(folder).sort()).toEqual([used, "notes.txt"].sort());
});

it("tells apart inputs that JSON would write alike", () => {
  const inputs = [
    null,
    NaN,
    Infinity,
    -Infinity,
    new Set([1]),
    new Set([2]),
    Float32Array.of(0),
    Int32Array.of(0),
    {},
  ];
  expect(new Set(inputs.map((value) => digest({ value }))).size).toBe(inputs.length);
});

it.each(["pressure_hpa: 900", "temperature_c: 30"])("recomputes everything for air of %s", async (air) => {
  const { again, write, file, dir, total, before, fresh } = await firstRun({ screening: false });
  write("study.yaml", `${fs.readFileSync(file, "utf8")}atmosphere: { ${air} }\n`);
  expect((await again()).tasks).toEqual({ computed: total, cached: 0 });
  expect(snapshot(dir)["links/findings.csv"]).not.toBe(before["links/findings.csv"]);
  expect(snapshot(dir)).toEqual(await fresh());
});

it("notices a pattern file that was looked for in vain, once it is there", async () => {
  const { again, write, dir, fresh } = await firstRun();
  write(
    "links.csv",
    stationsCsv(scatteredStations(60).map((row, i) => (i === 0 ? { ...row, pattern: "dish.csv" } : row))),
  );
  expect((await again()).manifest.stations.rejected).toBe(1);
  write("dish.csv", "angle_deg,gain_dbi\n0,40\n2,25\n10,5\n180,-15\n");
  expect((await again()).manifest.stations.rejected).toBe(0);
  expect(snapshot(dir)).toEqual(await fresh());
});

it("notices the mark of synthetic terrain beside a file that the study names", async () => {
  const { study, files } = linkStudy(40);
  const { file, dir, manifest } = await runTestStudy(
    { ...study, terrain: ["dem/N50E015.hgt", "dem/N50E016.hgt"] },
    files,
  );
  fs.writeFileSync(path.join(path.dirname(file), "dem/SYNTHETIC.txt"), "");
  const again = await runStudy(file, { out: dir, jobs: 1, until: "layers" });
  expect(manifest.inputs.map(({ role }) => role)).toContain("terrain");
  expect([manifest.synthetic, again.manifest.synthetic]).toEqual([false, true]);
});
