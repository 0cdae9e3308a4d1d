import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { expect, it, vi } from "vitest";
import { progressPrinter } from "../../../pipeline/run/progress.js";
import { snapshot } from "../../support/result.js";
import { linkStudy } from "../../support/scenes.js";
import { runTestStudy } from "../../support/study.js";

const { study, files } = linkStudy(20, { screening: false });
const MARKS = [
  "stations.csv",
  "links/profiles",
  "links/losses.csv",
  "links/findings.csv",
  "links/stations.geojson",
  "index.html",
];

it.each(
  ["ingest", "profiles", "loss", "assess", "layers", "site"].map((stage, index) => [stage, index] as const),
)("stops after %s with that stage's files", async (until, index) => {
  const { dir, manifest } = await runTestStudy(study, files, { until: until as never });
  expect(MARKS.filter((name) => fs.existsSync(path.join(dir, name)))).toEqual(MARKS.slice(0, index + 1));
  expect(manifest.stage).toBe(until);
  expect(manifest.analyses.some(({ verdict }) => verdict !== null)).toBe(index >= 3);
  expect([...manifest.files, "manifest.json"].sort()).toEqual(Object.keys(snapshot(dir)));
});

it("lists the inputs that were used, with their hashes, and marks generated terrain", async () => {
  const { manifest } = await runTestStudy(study, {
    ...files,
    "dem/N10E010.hgt": files["dem/N50E015.hgt" as never],
    "dem/SYNTHETIC.txt": "",
  });
  const names = manifest.inputs.map(({ role, path: file }) => `${role} ${file}`);
  expect(names).toEqual([
    "study study.yaml",
    "stations links.csv",
    "terrain dem/N50E015.hgt",
    "terrain dem/N50E016.hgt",
  ]);
  expect(manifest.inputs[1].sha256).toBe(createHash("sha256").update(files["links.csv"]).digest("hex"));
  expect(manifest).toMatchObject({ format_version: 1, synthetic: true });
  expect(manifest.warnings[0]).toMatch(/^Synthetic terrain/);
});

it("lists and counts a rejected row, and stops on it when strict", async () => {
  const faulty = { ...files, "links.csv": `${files["links.csv"]}\nbad,north,15` };
  const { manifest, table } = await runTestStudy(study, faulty);
  expect(manifest.stations).toEqual({ read: 20, rejected: 1 });
  expect(await table("", "rejected")).toMatchObject([{ file: "links.csv", line: "22" }]);
  await expect(runTestStudy(study, faulty, { strict: true })).rejects.toThrow(/links.csv:22: /);
});

it("runs only the analysis asked for, and says so", async () => {
  const two = { ...study, analyses: [...study.analyses, { id: "other", type: "interference" }] };
  const { manifest } = await runTestStudy(two, files, { only: ["other"] });
  expect(manifest.analyses.map(({ id }) => id)).toEqual(["other"]);
  expect(manifest.warnings.join()).toContain("Only 1 of the study's 2");
  await expect(runTestStudy(two, files, { only: ["nope"] })).rejects.toThrow(/--only: .*links, other/);
});

it("shows the rate and the time left of long work, and nothing of quick work", () => {
  let printed = "";
  const progress = progressPrinter("tasks", { write: (text: string) => (printed += text) });
  const clock = vi.spyOn(performance, "now");
  for (const [ms, label, done] of [
    [0, "quick", 0],
    [500, "quick", 100],
    [1000, "slow", 0],
    [11_000, "slow", 20],
  ] as const) {
    clock.mockReturnValue(ms);
    progress(label, done, 100);
  }
  clock.mockRestore();
  expect(printed).toBe("slow: 20 of 100 tasks, 2.0 a second, 40 s left\n");
});
