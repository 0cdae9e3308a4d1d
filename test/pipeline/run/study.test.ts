import path from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError } from "../../../pipeline/ingest/input-error.js";
import { planStudy } from "../../../pipeline/run/plan-study.js";
import { readStudy } from "../../../pipeline/run/study/read-study.js";
import { scratch } from "../../support/scratch.js";

const CLEAN = `name: Jeseník
atmosphere:
  delta_n: 42.5
analyses:
  - id: links
    type: interference
    stations: [007, 1e3]
    time_percent: 0.5
    max_i_over_n_db: -6
    screening: false
`;

const fileOf = (content: string | Uint8Array) => path.join(scratch({ "study.yaml": content }), "study.yaml");

async function understood(content: string | Uint8Array) {
  const { name, atmosphere, analyses } = await readStudy(fileOf(content));
  return { name, atmosphere, analyses: analyses.map(({ options }) => options) };
}

it("fills in the defaults, and keeps ids as typed", async () => {
  expect(await understood(CLEAN)).toMatchObject({
    name: "Jeseník",
    atmosphere: { delta_n: 42.5, n0: 325, pressure_hpa: 1013, temperature_c: 15 },
    analyses: [{ stations: ["007", "1e3"], long_term_percent: 0.5, max_distance_km: 200, screening: false }],
  });
});

it.each([
  ["a byte-order mark", `\uFEFF${CLEAN}`],
  ["UTF-16", Buffer.from(`\uFEFF${CLEAN}`, "utf16le")],
  ["Latin-1", Buffer.from(CLEAN, "latin1")],
  ["Windows line ends", CLEAN.replaceAll("\n", "\r\n")],
  ["old Mac line ends", CLEAN.replaceAll("\n", "\r")],
  ["upper-case keys and choices", CLEAN.replace(/\w+:|interference|false/g, (word) => word.toUpperCase())],
  ["decimal commas", CLEAN.replace(/(\d)\.(\d)/g, "$1,$2")],
  ["a typographic minus", CLEAN.replace("-6", "−6")],
  ["yes and no", CLEAN.replace("false", "no")],
  ["a title", `# Coordination with the neighbours\n---\n${CLEAN}`],
])("reads the same study with %s", async (_, content) => {
  expect(await understood(content)).toEqual(await understood(CLEAN));
});

describe("a fault names its file, line, field and fix", () => {
  it.each([
    [
      "time_percent: 0.5",
      "time_precent: 0.5",
      /:8: analyses\[0\].time_precent: unknown key. Did you mean time_percent\?/,
    ],
    ["time_percent: 0.5", "max_distance: 50", /:8: .*Did you mean max_distance_km\?/],
    ["time_percent: 0.5", "time_percent: 60", /:8: analyses\[0\].time_percent: found 60. Give at most 50/],
    ["time_percent: 0.5", "time_percent: 5 %", /:8: .*found "5 %". Write a plain number/],
    ["time_percent: 0.5", "time_percent: .nan", /:8: .*found NaN/],
    ["time_percent: 0.5", "time_percent:", /:8: .*found no value/],
    ["time_percent: 0.5", "max_distance_km: 1,000", /:8: .*found "1,000"/],
    [
      "time_percent: 0.5",
      "short_term: { time_percent: 0,1, max_i_over_n_db: 9 }",
      /write decimals with a point/,
    ],
    [
      "time_percent: 0.5",
      "short_term: { time_percent: 1 }",
      /:8: analyses\[0\].short_term.max_i_over_n_db: this key is missing/,
    ],
    ["time_percent: 0.5", "screening: true", /:10: this is not valid YAML.*Give each key once/],
    ["time_percent: 0.5", "SCREENING: true", /:8: analyses\[0\].SCREENING: unknown key/],
    ["type: interference", "type: interferance", /:6: analyses\[0\].type: .*Did you mean interference\?/],
    ["id: links", "id: ../up", /:5: analyses\[0\].id: found "..\/up"/],
    ["id: links", "id: site", /:5: .*Choose another id/],
    ["  delta_n", "\tdelta_n", /:3: this is not valid YAML.*not tabs/],
    [
      "name: Jeseník",
      "terrain: [{ path: dem, units: ft }]",
      /:1: terrain\[0\].units: unknown key. Did you mean unit\?/,
    ],
    ["name: Jeseník", "format_version: 2", /:1: format_version: found 2/],
    ["name: Jeseník", "stations: [gone.csv]", /:1: stations\[0\]: gone.csv does not exist/],
    ["name: Jeseník", "name: x", /:7: analyses\[0\].stations: there is no station "007"/],
  ])("%s as %s", async (from, to, message) => {
    await expect(planStudy(fileOf(CLEAN.replace(from, to)))).rejects.toThrow(message);
  });

  it("with every other fault, in order", async () => {
    const text = `${CLEAN.replace("42.5", "-1")}  - { id: LINKS, type: interference }\n  - { id: b, type: interference, x: 1 }\n`;
    await expect(readStudy(fileOf(text))).rejects.toThrow(
      /3 faults[^]*:3: atmosphere.delta_n[^]*:11: .*used twice[^]*:12: /,
    );
  });
});

it.each([
  ["nothing", "", /not a study/],
  ["deep nesting", `a: ${"[".repeat(50_000)}`, /nested more than 32/],
  ["an alias of itself", "a: &a [*a]", /aliases/],
  [
    "aliases that multiply",
    Array.from({ length: 12 }, (_, i) => `k${i}: &k${i} [${i ? `*k${i - 1},`.repeat(9) : 0}]`).join("\n"),
    /aliases/,
  ],
  ["five megabytes", `# ${"x".repeat(5 * 2 ** 20)}`, /a study may have/],
])("refuses a file of %s", async (_, text, message) => {
  await expect(readStudy(fileOf(text))).rejects.toThrow(message);
});

it("gives a study or an InputError for any damage to the text", async () => {
  const pieces = fc.constantFrom(
    "",
    "\n",
    " ",
    ":",
    "- ",
    "[",
    "]",
    "{",
    "}",
    ",",
    "&a ",
    "*a",
    "!!set ",
    "? ",
    "null",
    "1e999",
    '"',
    "__proto__: ",
    "<<: ",
    "\0",
  );
  const edits = fc.array(fc.tuple(fc.nat(CLEAN.length), fc.nat(12), pieces), { minLength: 1, maxLength: 4 });
  const property = fc.asyncProperty(edits, async (changes) => {
    const text = changes.reduce(
      (before, [at, cut, piece]) => before.slice(0, at) + piece + before.slice(at + cut),
      CLEAN,
    );
    const outcome = await readStudy(fileOf(text)).catch((error) => error);
    if (outcome instanceof Error) expect(outcome, outcome.stack).toBeInstanceOf(InputError);
    else expect(outcome.analyses.length).toBeGreaterThan(0);
  });
  await fc.assert(property, { seed: 1, numRuns: 400 });
});
