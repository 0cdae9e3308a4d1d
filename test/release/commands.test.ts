import { spawnSync } from "node:child_process";
import { beforeAll, describe, expect, it } from "vitest";
import { cli, PROJECT } from "../support/cli.js";
import { scratch } from "../support/scratch.js";
import { hasTool } from "../support/tools.js";
import { printedColumns } from "./calls.js";
import { layOutStudies, RELEASES } from "./studies.js";
import { expectColumns, fixture, lost, lostByName } from "./support.js";
import { commands, makefile } from "./surface.js";

let current;
beforeAll(async () => void (current = await commands(PROJECT)));

describe.each(RELEASES)("the commands of %s", (release) => {
  const released = fixture(release, "commands");
  let cwd: string;
  beforeAll(() => void (cwd = layOutStudies(release, scratch())));
  const exitCode = async (line: string) => (await cli(line.split(" "), { cwd })).code;

  it.each(Object.keys(released.commands))("keep `%s` with its flags and its arguments", (name) => {
    const { flags, positionals } = released.commands[name];
    expect(Object.keys(current)).toContain(name);
    expect(lost(flags, current[name].flags)).toEqual([]);
    const now = current[name].positionals;
    expect(now.length).toBeGreaterThanOrEqual(positionals.length);
    for (const [i, { required, many }] of now.entries()) {
      if (!positionals[i]?.required) expect(required, `argument ${i + 1} is required`).toBe(false);
      if (positionals[i]?.many) expect(many, `argument ${i + 1} takes several values`).toBe(true);
    }
  });

  it("keep the columns of what they print, in order", async () => {
    expectColumns(released.columns, await printedColumns(PROJECT, cwd));
  });

  it('print a height as a number, and a missing one as "no data"', async () => {
    const { stdout } = await cli("height --terrain terrain -- 50.5,15.5 50.5,16.5".split(" "), { cwd });
    expect(stdout).toMatch(/^\d+(\.\d+)?\nno data.*\n$/);
  });

  it("exit 0 whatever the verdict, and 3 with --fail-on-exceed where a station was rejected", async () => {
    const run = "run stored.yaml --out codes --only links --until assess --jobs 1";
    expect([await exitCode(run), await exitCode(`${run} --fail-on-exceed`)]).toEqual([0, 3]);
  });

  it.each(["check absent.yaml", "check stored.yaml --strict", "run stored.yaml --no-such-flag"])(
    "exit 2 for bad input: %s",
    async (line) => expect(await exitCode(line)).toBe(2),
  );

  it("exit 1 where the machine fails them, as when the result's folder cannot be made", async () => {
    expect(await exitCode(`run stored.yaml --until ingest --out ${"x".repeat(300)}`)).toBe(1);
  });

  it("keep the Makefile's targets and variables", () => {
    expect(lostByName(released.makefile, makefile(PROJECT))).toEqual([]);
  });

  it.skipIf(!hasTool("make"))("are still what make calls, with its variables as flags", () => {
    const args = "--dry-run --assume-old=build assess STUDY=s STATIONS=l TERRAIN=t OUT=o JOBS=1".split(" ");
    const { stdout } = spawnSync("make", args, { cwd: PROJECT, encoding: "utf8" });
    const words = stdout
      .replaceAll("'", "")
      .split(/[\s=]+/)
      .join(" ");
    const wanted = ["run s", "--stations l", "--terrain t", "--out o", "--jobs 1", "--until assess"];
    expect(wanted.filter((part) => !words.includes(part))).toEqual([]);
  });
});
