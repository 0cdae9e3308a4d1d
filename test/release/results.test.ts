import fs from "node:fs";
import path from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { cli } from "../support/cli.js";
import { scratch } from "../support/scratch.js";
import { layOutStudies, RELEASES } from "./studies.js";
import { expectColumns, fixture, lost, lostByName } from "./support.js";
import { optionsOf, readJson, resultShape } from "./surface.js";

describe.each(RELEASES)("a new result of a study of %s", (release) => {
  const released = fixture(release, "results");
  let dir: string, current;

  beforeAll(async () => {
    const cwd = layOutStudies(release, scratch());
    const { code, stderr } = await cli("run all-analyses.yaml --out result --jobs 1".split(" "), { cwd });
    expect(code, stderr).toBe(0);
    dir = path.join(cwd, "result");
    current = resultShape(dir);
  });

  it("has the released files at its top, and every file that its manifest lists", () => {
    expect(lost(released.files, current.files)).toEqual([]);
    const { files } = readJson(dir, "manifest.json");
    expect(files.filter((file) => !fs.existsSync(path.join(dir, file)))).toEqual([]);
  });

  it("keeps the columns of stations.csv and rejected.csv, in order", () => {
    expectColumns(released.columns, current.columns);
  });

  it("keeps the manifest's fields and their types", () => {
    expect(lost(released.manifest, current.manifest)).toEqual([]);
  });

  it("keeps the study's keys and values, under the released names in the manifest's options", () => {
    expect(optionsOf(dir)).toMatchObject(released.options);
  });

  describe.each(Object.keys(released.analyses))("for %s", (type) => {
    const was = released.analyses[type];

    it("keeps its tables, layers, rasters and statistics", () => {
      expect(lost(was.files, current.analyses[type].files)).toEqual([]);
      expect(lost(was.statistics, current.analyses[type].statistics)).toEqual([]);
    });

    it("keeps the columns of its tables and profiles, in order", () => {
      const all = ({ columns, profileColumns }) => ({ ...columns, profiles: profileColumns });
      expectColumns(all(was), all(current.analyses[type]));
    });

    it("keeps the properties of its layers", () => {
      expect(lostByName(was.properties, current.analyses[type].properties)).toEqual([]);
    });
  });
});
