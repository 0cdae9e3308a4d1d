import fc from "fast-check";
import { expect, it } from "vitest";
import { NameRegister, safeName } from "../../../pipeline/output/file-names.js";

it("keeps a plain name as it is", () => expect(safeName("CZ1-A_tx.2")).toBe("CZ1-A_tx.2"));

it("makes any text one harmless path segment", () => {
  const hostile = fc.constantFrom(
    "..",
    "../../etc",
    "a/b",
    "a\\b",
    ".hidden",
    "CON",
    "nul.txt",
    "-rf",
    "x.",
    "",
    "x".repeat(500),
  );
  const property = fc.property(fc.oneof(hostile, fc.string({ unit: "binary" })), (text) => {
    expect(safeName(text)).toMatch(/^(?!(con|nul)(\.|$))[a-z0-9]([\w.-]{0,78}[\w-])?$/i);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

it("never hands out one name twice, whatever the case", () => {
  const names = new NameRegister(["profiles"]);
  const taken = ["a", "A", "a-2", "a/b", "a:b", "Profiles"].map((text) => names.take(text).toLowerCase());
  expect(new Set([...taken, "profiles"]).size).toBe(7);
});
