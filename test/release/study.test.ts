import path from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { cli, PROJECT } from "../support/cli.js";
import { scratch } from "../support/scratch.js";
import { layOutStudies, RELEASES } from "./studies.js";
import { fixture, lostByName } from "./support.js";
import { optionsOf, studyKeys } from "./surface.js";

describe.each(RELEASES)("the studies of %s", (release) => {
  const { keys, defaults } = fixture(release, "study");
  let cwd: string;
  beforeAll(() => void (cwd = layOutStudies(release, scratch())));

  it.each(Object.keys(keys))("keep every key of %s in the schema, with its types and values", (part) => {
    expect(lostByName(keys[part], studyKeys(PROJECT)[part])).toEqual([]);
  });

  it.each(["all-analyses.yaml", "other-forms.yaml"])("still pass `isoflux check`: %s", async (study) => {
    const { code, stderr } = await cli(["check", study], { cwd });
    expect(code, stderr).toBe(0);
  });

  it("keep their defaults, under the released names in the manifest's options", async () => {
    const { code, stderr } = await cli(
      "run defaults.yaml --out defaults --until profiles --jobs 1".split(" "),
      { cwd },
    );
    expect(code, stderr).toBe(0);
    expect(Object.keys(defaults)).not.toEqual([]);
    expect(optionsOf(path.join(cwd, "defaults"))).toMatchObject(defaults);
  });
});
