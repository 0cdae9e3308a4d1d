import path from "node:path";
import { describe, expect, it } from "vitest";
import { cli } from "../../support/cli.js";
import { linkStudy } from "../../support/scenes.js";
import { scratch } from "../../support/scratch.js";
import { writeStudy } from "../../support/study.js";

const COMMANDS = [
  "init",
  "check",
  "run",
  "view",
  "batch",
  "worker",
  "terrain fetch",
  "stations",
  "height",
  "profile",
  "loss",
];

it.each(["", ...COMMANDS])("isoflux %s --help has an example", async (name) => {
  const { code, stdout } = await cli([...name.split(" ").filter(Boolean), "--help"]);
  expect(code).toBe(0);
  expect(stdout).toMatch(new RegExp(`Examples?:[^]*isoflux ${name}`));
});

describe("exit codes", () => {
  const run = (analysis: object, ...flags: string[]) => {
    const { study, files } = linkStudy(20, analysis);
    return cli([
      "run",
      writeStudy(study, files),
      "--out",
      scratch(),
      "--until",
      "assess",
      "--jobs",
      "1",
      ...flags,
    ]);
  };

  it("are 0 whatever the verdict, and 3 only when asked", async () => {
    const strict = { max_i_over_n_db: -200 };
    expect(await run(strict)).toMatchObject({
      code: 0,
      stdout: expect.stringContaining("links (interference): EXCEEDS"),
    });
    expect((await run(strict, "--fail-on-exceed")).code).toBe(3);
    expect((await run({ max_i_over_n_db: 200 }, "--fail-on-exceed")).code).toBe(0);
  });

  it("are 2 for bad input, with no stack trace and nothing on standard output", async () => {
    const outcomes = [
      await run({ time_percent: 0 }),
      await run({}, "--jobs", "none"),
      await cli(["run", "absent.yaml"]),
      await cli(["rnu"]),
    ];
    for (const outcome of outcomes) {
      expect(outcome).toMatchObject({ code: 2, stdout: "", stderr: expect.stringMatching(/^error: /) });
      expect(outcome.stderr).not.toMatch(/\n\s+at /);
    }
  });
});

it("check gives the size of the job and the tiles that are missing", async () => {
  const { study, files } = linkStudy(20);
  const partial = Object.fromEntries(Object.entries(files).filter(([name]) => !name.includes("E016")));
  const { code, stdout } = await cli(["check", writeStudy(study, partial)]);
  expect(code).toBe(0);
  expect(stdout).toMatch(/10 receivers, 10 transmitters, \d+ candidate pairs[^]*terrain: missing N50E016/);
});

it("init never replaces a file", async () => {
  const dir = scratch({ "study.yaml": "mine" });
  expect(await cli(["init", dir])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(path.join(dir, "study.yaml")),
  });
});
