import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { cli } from "../../support/cli.js";
import { scratch } from "../../support/scratch.js";
import { parseCsv, writeStudy } from "../../support/study.js";
import { ACCEPTING, doubtedStudy, OPEN } from "./doubted-study.js";

function isoflux(command: "run" | "batch", analysis: object, out = scratch()) {
  const { study, files } = doubtedStudy([analysis]);
  const file = writeStudy(study, files);
  const input = command === "run" ? [file, "--until", "assess"] : [path.dirname(file)];
  return cli([command, ...input, "--out", out, "--jobs", "1", "--fail-on-exceed"]);
}

it.each([
  ["run", "open (interference): NOT-ASSESSED;"],
  ["batch", "study.yaml: open: not-assessed\n"],
] as const)("%s gives an open doubt two lines under its verdict", async (command, verdict) => {
  const { code, stdout } = await isoflux(command, OPEN);
  expect(code).toBe(3);
  expect(stdout).toContain(verdict);
  expect(stdout).toMatch(
    /\n +Doubt rejected-row touches 1 finding: stations.csv line 4 was rejected .*\n +To settle it, correct or remove the row. Or answer for it with accept: \[rejected-row\].\n/,
  );
});

it.each([
  ["run", "accepting (interference): CLEAR (accepted: rejected-row, near-field);"],
  ["batch", "study.yaml: accepting: clear (accepted: rejected-row, near-field)\n"],
] as const)("%s says beside a clear verdict what was accepted, and exits 0", async (command, verdict) => {
  const { code, stdout } = await isoflux(command, ACCEPTING);
  expect(code).toBe(0);
  expect(stdout).toContain(verdict);
  expect(stdout).toContain("Accepted doubt rejected-row touches 1 finding: stations.csv line 4");
  expect(stdout).toContain("Accepted doubt near-field touches no finding.");
  expect(stdout).not.toContain("To settle it");
});

it("batch lists the kinds in summary.csv, and replaces a summary that has no such columns", async () => {
  const out = scratch({
    "summary.csv": "source,result,analysis,type,verdict,exceeds,not_assessed,clear,stations,rejected,error\n",
  });
  await isoflux("batch", { ...OPEN, accept: ["near-field", "border"] }, out);
  expect(await parseCsv(fs.readFileSync(path.join(out, "summary.csv"), "utf8"))).toMatchObject([
    { verdict: "not-assessed", doubts: "rejected-row", accepted: "near-field border" },
  ]);
});
