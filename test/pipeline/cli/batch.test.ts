import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { cli, PROJECT } from "../../support/cli.js";
import { linkStudy } from "../../support/scenes.js";
import { scratch } from "../../support/scratch.js";
import { parseCsv, writeStudy } from "../../support/study.js";

const { study, files } = linkStudy(10);
const summary = (out: string) => parseCsv(fs.readFileSync(path.join(out, "summary.csv"), "utf8"));

it("make -j batch gives each list its result and one summary, whatever one bad file does", async () => {
  const list = files["links.csv"];
  const folder = scratch({
    "a.csv": list,
    "bad.csv": "nothing,useful\n1,2",
    "it's $(x) b.csv": list,
    "~$a.xlsx": "",
    "readme.md": "",
  });
  const out = scratch();
  // -o takes the build as done: this test must not rebuild under the others.
  const variables = [`DIR=${folder}`, `STUDY=${writeStudy(study, files)}`, `OUT=${out}`, "JOBS=1"];
  const made = spawnSync("make", ["-j3", "-o", "build", "batch", ...variables], {
    cwd: PROJECT,
    encoding: "utf8",
  });
  expect(made.status).not.toBe(0);
  const rows = await summary(out);
  expect(rows.map(({ source, stations }) => [source, stations])).toEqual([
    ["a.csv", "10"],
    ["bad.csv", ""],
    ["it's $(x) b.csv", "10"],
  ]);
  expect(rows[1]).toMatchObject({ verdict: "failed", error: expect.stringContaining("bad.csv") });
  expect(fs.existsSync(path.join(out, rows[2].result, "links/findings.csv"))).toBe(true);
});

it("runs a folder of studies, and never shows an earlier result for one that now fails", async () => {
  const file = writeStudy(study, files);
  const out = scratch();
  expect((await cli(["batch", path.dirname(file), "--out", out, "--jobs", "1"])).code).toBe(0);
  expect(await summary(out)).toMatchObject([
    { source: "study.yaml", analysis: "links", type: "interference" },
  ]);
  fs.appendFileSync(file, "colour: red\n");
  expect((await cli(["batch", path.dirname(file), "--out", out])).code).toBe(2);
  expect(await summary(out)).toMatchObject([{ verdict: "failed", exceeds: "" }]);
});
