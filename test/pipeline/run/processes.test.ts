import fs from "node:fs";
import path from "node:path";
import { beforeAll, expect, it } from "vitest";
import { cli, startCli } from "../../support/cli.js";
import { cacheEntries, snapshot, until } from "../../support/result.js";
import { linkStudy } from "../../support/scenes.js";
import { scratch } from "../../support/scratch.js";
import { writeStudy } from "../../support/study.js";

const { study, files } = linkStudy(400, { screening: false });
const file = writeStudy(study, files);
const args = (out: string, ...more: string[]) => ["run", file, "--out", out, ...more];
let reference: Record<string, string>;

/** A folder with the result of a smaller study in it. */
async function withEarlierResult() {
  const out = scratch();
  const small = linkStudy(4);
  await cli(["run", writeStudy(small.study, small.files), "--out", out, "--jobs", "1", "--until", "layers"]);
  return { out, earlier: snapshot(out), entries: cacheEntries(out).length };
}

beforeAll(async () => {
  const out = scratch();
  expect((await cli(args(out, "--jobs", "1"))).code).toBe(0);
  reference = snapshot(out);
});

it("gives the same bytes in every file on two threads as on one", async () => {
  const out = scratch();
  await cli(args(out, "--jobs", "2"));
  expect(Object.keys(reference)).toEqual(
    expect.arrayContaining(["index.html", "report.html", "links/findings.csv"]),
  );
  expect(snapshot(out)).toEqual(reference);
});

it("keeps the earlier result when killed, then resumes to the same bytes", async () => {
  const { out, earlier, entries } = await withEarlierResult();
  const { child, done } = startCli(args(out, "--jobs", "1"));
  await until(() => cacheEntries(out).length > entries + 1);
  child.kill("SIGKILL");
  await done;
  expect(snapshot(out)).toEqual(earlier);
  expect((await cli(args(out))).stdout).toMatch(/[1-9]\d* tasks computed, [1-9]\d* from the cache/);
  expect(snapshot(out)).toEqual(reference);
});

it("says so on Ctrl-C, and leaves the earlier result and no working files", async () => {
  const { out, earlier, entries } = await withEarlierResult();
  const { child, done } = startCli(args(out, "--jobs", "2"));
  await until(() => cacheEntries(out).length > entries);
  child.kill("SIGINT");
  expect(await done).toMatchObject({ code: 130, stderr: expect.stringContaining("Interrupted") });
  expect(snapshot(out)).toEqual(earlier);
  expect(fs.existsSync(path.join(out, ".isoflux/staging"))).toBe(false);
  expect(fs.readdirSync(path.join(out, ".isoflux/locks"))).toEqual([]);
});

it("lets two runs on one folder take turns", async () => {
  const out = scratch();
  const runs = await Promise.all([cli(args(out, "--jobs", "1")), cli(args(out, "--jobs", "1"))]);
  expect(runs.map(({ code }) => code)).toEqual([0, 0]);
  expect(snapshot(out)).toEqual(reference);
});

it("names a truncated tile from a worker thread, and leaves the earlier result", async () => {
  const { out, earlier } = await withEarlierResult();
  const damaged = writeStudy(study, { ...files, "dem/N50E016.hgt": new Uint8Array(1001) });
  const { code, stderr } = await cli(["run", damaged, "--out", out, "--jobs", "2"]);
  expect([code, stderr]).toEqual([2, expect.stringContaining("N50E016.hgt")]);
  expect(stderr).not.toMatch(/\n\s+at /);
  expect(snapshot(out)).toEqual(earlier);
});
