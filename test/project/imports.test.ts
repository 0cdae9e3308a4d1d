import fs from "node:fs";
import path from "node:path";
import { ESLint } from "eslint";
import { describe, expect, it } from "vitest";
import { PROJECT } from "../support/cli.js";
import { scratch } from "../support/scratch.js";

const eslint = new ESLint({
  cwd: PROJECT,
  overrideConfig: { languageOptions: { parserOptions: { projectService: false } } },
  ruleFilter: ({ ruleId }) => /import/.test(ruleId),
});

it.each([
  ["geo/x.ts", "../pipeline/itu/radio.js", false],
  ["pipeline/itu/x.ts", "node:fs", false],
  ["pipeline/itu/x.ts", "../ingest/text.js", false],
  ["pipeline/analyses/haps/x.ts", "../../run/site.js", false],
  ["pipeline/analyses/haps/x.ts", "../ngso/index.js", false],
  ["pipeline/run/x.ts", "../cli/run.js", false],
  ["web-map/x.ts", "../pipeline/analyses/registry.js", false],
  ["web-map/x.ts", "../pipeline/output/manifest/layer.js", true],
  ["pipeline/analyses/haps/x.ts", "../../../geo/area.js", true],
])("%s importing %s is allowed: %s", async (filePath, target, allowed) => {
  const [{ messages }] = await eslint.lintText(`import "${target}";\n`, { filePath });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(allowed ? [] : [expect.stringContaining("import")]);
});

describe("import circles", () => {
  /** The project's rules, on a folder of its own. */
  function project(files: Record<string, string>) {
    const cwd = scratch(
      Object.fromEntries(Object.entries(files).map(([name, text]) => [`geo/${name}`, text])),
    );
    const linter = new ESLint({
      cwd,
      overrideConfigFile: path.join(PROJECT, "eslint.config.js"),
      overrideConfig: { languageOptions: { parserOptions: { projectService: false } } },
      ruleFilter: ({ ruleId }) => ruleId === "isoflux/import-circles",
    });
    const circles = async (name: string) => {
      const [{ messages }] = await linter.lintFiles([`geo/${name}`]);
      return messages.map(({ line, message }) => `${line}: ${message.replace(/\S*geo\//g, "")}`);
    };
    return { folder: path.join(cwd, "geo"), circles };
  }

  it.each([
    'import { a } from "./a.js";',
    'import "./a.js";',
    'import type { A } from "./a.js";',
    'import { type A } from "./a.js";',
    'export * from "./a.js";',
    'export type { A } from "./a.js";',
    'export const load = () => import("./a.js");',
    "export const load = () => import(`./a.js`);",
    'export type B = import("./a.js").A;',
  ])("are refused, and named, where %s closes one", async (text) => {
    const { circles } = project({ "a.ts": '\nimport "./b.js";', "b.ts": 'import "./c.js";', "c.ts": text });
    expect(await circles("a.ts")).toEqual(["2: Import circle: a.ts → b.ts → c.ts → a.ts."]);
    expect(await circles("c.ts")).toEqual(["1: Import circle: c.ts → a.ts → b.ts → c.ts."]);
  });

  it("are followed through a component", async () => {
    const { circles } = project({
      "a.ts": 'import "./b.js";',
      "b.tsx": 'export const b = <p onClick={() => import("./a.js")}>it\'s</p>;',
    });
    expect(await circles("a.ts")).toEqual(["1: Import circle: a.ts → b.tsx → a.ts."]);
  });

  it("are not seen in two ways to one file, in a comment, or from a file outside the circle", async () => {
    const { circles } = project({
      "a.ts": 'import "./b.js"; import "./c.js";',
      "b.ts": 'import "./d.js"; // import "./a.js";',
      "c.ts": 'import "./d.js";',
      "d.ts": 'import "./e.js";',
      "e.ts": 'import "./d.js";',
    });
    expect([await circles("a.ts"), await circles("d.ts")]).toEqual([
      [],
      ["1: Import circle: d.ts → e.ts → d.ts."],
    ]);
  });

  it("are gone once the other file is mended", async () => {
    const { folder, circles } = project({ "a.ts": 'import "./b.js";', "b.ts": 'import "./a.js";' });
    expect(await circles("a.ts")).toHaveLength(1);
    fs.writeFileSync(path.join(folder, "b.ts"), "");
    expect(await circles("a.ts")).toEqual([]);
  });
});
