import fs from "node:fs";
import path from "node:path";
import { afterEach, expect, it, vi } from "vitest";
import { describeError } from "../../../pipeline/cli/exit.js";
import { publish, recoverResult } from "../../../pipeline/run/result/publish.js";
import { runStudy } from "../../../pipeline/run/run-study.js";
import { snapshot } from "../../support/result.js";
import { linkStudy } from "../../support/scenes.js";
import { scratch } from "../../support/scratch.js";
import { runTestStudy } from "../../support/study.js";

afterEach(() => vi.restoreAllMocks());

const result = (files: Record<string, string>, folder = "") =>
  Object.fromEntries(
    Object.entries({
      ...files,
      "manifest.json": JSON.stringify({ format_version: 1, files: Object.keys(files) }),
    }).map(([name, text]) => [folder + name, text]),
  );

const OLD = {
  "stations.csv": "old",
  "a/findings.csv": "old",
  "a/profiles/p.csv": "old",
  "b/findings.csv": "old",
  "gone/x/y.csv": "old",
};
const NEW = {
  "stations.csv": "new",
  "a/findings.csv": "new",
  "b/findings.csv": "new",
  "c/findings.csv": "new",
};
const USERS = { "notes.txt": "mine", "a/loss.tif.aux.xml": "mine", "photos/1.jpg": "mine" };
const staged = (more = {}) =>
  scratch({ ...result(OLD), ...USERS, ...result(NEW, ".isoflux/staging/"), ...more });

it("replaces the earlier result, and leaves the user's files where they are", () => {
  const dir = staged();
  publish(dir);
  expect(snapshot(dir)).toEqual(snapshot(scratch({ ...result(NEW), ...USERS })));
  expect(fs.readdirSync(dir)).not.toContain("gone");
});

it("never shows a manifest beside another run's files, and completes, wherever it is cut off", () => {
  const [before, after] = [OLD, NEW].map((files) => snapshot(scratch({ ...result(files), ...USERS })));
  const rename = fs.renameSync;
  let cuts = 0;
  for (let finished = false; !finished; cuts++) {
    const dir = staged();
    let calls = 0;
    vi.spyOn(fs, "renameSync").mockImplementation((from, to) => {
      if (calls++ === cuts) throw new Error("killed");
      rename(from, to);
    });
    try {
      publish(dir);
      finished = true;
    } catch {
      if (fs.existsSync(path.join(dir, "manifest.json"))) expect(snapshot(dir)).toEqual(before);
    }
    vi.restoreAllMocks();
    recoverResult(dir);
    expect(snapshot(dir)).toEqual(cuts === 0 ? before : after);
  }
  expect(cuts).toBeGreaterThan(8);
});

it("refuses to replace a file that isoflux did not write", () => {
  const dir = staged({ "c/findings.csv": "mine" });
  const before = snapshot(dir);
  expect(() => publish(dir)).toThrow(/c.findings.csv: this is in the result's way/);
  expect(snapshot(dir)).toEqual(before);
});

it("deletes nothing outside the folder, whatever the earlier manifest lists", () => {
  const manifest = JSON.stringify({ format_version: 1, files: ["../precious.txt", "link/precious.txt"] });
  const root = scratch({
    "precious.txt": "mine",
    "out/manifest.json": manifest,
    ...result(NEW, "out/.isoflux/staging/"),
  });
  fs.symlinkSync(root, path.join(root, "out/link"));
  publish(path.join(root, "out"));
  expect(fs.readFileSync(path.join(root, "precious.txt"), "utf8")).toBe("mine");
});

it("refuses, before any work, a folder whose stations.csv is the user's, and an input that is a result file", async () => {
  const { study, files } = linkStudy(6);
  const { file, dir } = await runTestStudy(study, { ...files, "stations.csv": "mine" });
  await expect(runStudy(file, { out: path.dirname(file) })).rejects.toThrow(
    /stations.csv: this is in the result's way/,
  );
  await expect(runStudy(file, { out: dir, stations: [path.join(dir, "stations.csv")] })).rejects.toThrow(
    /part of the result/,
  );
});

it.each([
  ["ENOSPC", /disk is full/],
  ["EROFS", /read-only/],
  ["EACCES", /Permission was denied/],
])("keeps the earlier result, and says what is wrong, on %s at any write", async (code, message) => {
  const { study, files } = linkStudy(6);
  const { file, dir } = await runTestStudy(study, files);
  const before = snapshot(dir);
  const write = fs.writeFileSync;
  for (const room of [0, 2, 5, 9, 14]) {
    let writes = 0;
    vi.spyOn(fs, "writeFileSync").mockImplementation((...args) => {
      if (writes++ >= room) throw Object.assign(new Error(`${code}: write`), { code });
      write(...args);
    });
    const error = await runStudy(file, { out: dir, jobs: 1, until: "assess" }).catch((thrown) => thrown);
    vi.restoreAllMocks();
    expect(describeError(error)).toMatch(message);
    expect(snapshot(dir)).toEqual(before);
    expect(fs.existsSync(path.join(dir, ".isoflux/staging"))).toBe(false);
  }
});
