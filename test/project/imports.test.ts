import { ESLint } from "eslint";
import { expect, it } from "vitest";
import { PROJECT } from "../support/cli.js";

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
