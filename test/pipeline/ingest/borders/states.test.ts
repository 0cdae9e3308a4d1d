import { feature } from "@rapideditor/country-coder";
import { describe, expect, it } from "vitest";
import { naturalEarthCountries } from "../../../../pipeline/ingest/borders/natural-earth-countries.js";
import { stateOf } from "../../../../pipeline/ingest/borders/states.js";

describe("the state that answers for a territory", () => {
  it("is the United Kingdom for the Isle of Man and Pitcairn, and a country for itself", () => {
    expect(["IM", "PN", "GB"].map((code) => stateOf(code)?.name)).toEqual(Array(3).fill("United Kingdom"));
  });

  it("is none for Antarctica, or for a name that is no code", () => {
    expect(["AQ", "Spratly Is.", "service-area", "constructor"].map(stateOf)).toEqual(
      Array(4).fill(undefined),
    );
  });

  it("is country-coder's for everything on the map", () => {
    for (const { code } of naturalEarthCountries()) {
      const { level, country, iso1A2 } = feature(code)?.properties ?? {};
      expect(stateOf(code)?.code, code).toBe(level === "country" ? iso1A2 : country);
    }
  });
});
