import { expect, it } from "vitest";
import { z } from "zod";
import { withOldNames } from "../../../../pipeline/ingest/study/aliases.js";
import { validateRenamed } from "../../../../pipeline/ingest/study/validate.js";

const schema = z.strictObject({
  size_m: z.number().max(5000).default(100),
  short_term: z.strictObject({ percent: z.number() }).optional(),
  routes: z.array(z.strictObject({ criteria: z.string() })).optional(),
});
const aliases = [
  { old: "size_km", key: "size_m", factor: 1000 },
  { old: "percent", key: "short_term.percent" },
  { within: "routes", old: "objectives", key: "criteria" },
];

function read(typed) {
  const faults = [];
  return validateRenamed(schema, aliases, typed, [], faults)?.value ?? faults;
}

it("reads earlier names as today's, in any spelling that those take", () => {
  expect(read({ Size_KM: "0,7", percent: 1, routes: { objectives: "x" } })).toEqual({
    size_m: 700,
    short_term: { percent: 1 },
    routes: [{ criteria: "x" }],
  });
});

it("refuses a key that is given under both names", () => {
  expect(read({ size_km: 1, size_m: 1000 })).toMatchObject([
    { path: ["size_km"], problem: expect.stringContaining("earlier name of size_m") },
  ]);
});

it("places a fault at the key that the study has", () => {
  expect(read({ size_km: 6, routes: [{ objectives: 3 }] })).toMatchObject([
    { path: ["size_km"], problem: "as size_m, found 6000" },
    { path: ["routes", 0, "objectives"] },
  ]);
});

it("offers only today's names for an unknown key", () => {
  expect(read({ colour: 1 })[0].fix).toBe("use one of size_m, short_term, routes");
});

it("gives the earlier names back, for the manifest", () => {
  expect(
    withOldNames({ size_m: 700, short_term: { percent: 1 }, routes: [{ criteria: "x" }] }, aliases),
  ).toMatchObject({ size_km: 0.7, percent: 1, routes: [{ objectives: "x" }] });
});
