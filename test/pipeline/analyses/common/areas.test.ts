import { describe, expect, it } from "vitest";
import { ownCountry, resolveArea, warnIfBorderMatters } from "../../../../pipeline/analyses/common/areas.js";
import { loadCountries } from "../../../../pipeline/ingest/borders/index.js";
import { fileOf, polygon, square } from "../../ingest/borders/files.js";

const world = await loadCountries();

function listener() {
  const [assumed, warned] = [[], []];
  return { assumed, warned, assume: (text) => assumed.push(text), warn: (text) => warned.push(text) };
}

describe("resolveArea", () => {
  const context = { countries: async () => world, inputFile: async (file) => file, notes: listener() };
  const resolve = (typed, needsInside = false) =>
    resolveArea(typed, context, { field: "service_area", needsInside });

  it("takes a code or a file", async () => {
    expect(await resolve("cze")).toMatchObject({ code: "CZ", accuracyKm: 2.7 });
    expect(await resolve(fileOf("beam.geojson", polygon({}, square(0, 0, 1, 1))))).toMatchObject({
      code: "beam",
      accuracyKm: 0,
    });
  });

  it.each([
    ["CZK", "CZ (Czechia)"],
    ["UK", "GB (United Kingdom)"],
    ["Germny", "DE (Germany)"],
    ["PLO", "PL (Poland)"],
  ])("suggests the nearest to %s", async (typed, meant) => {
    await expect(resolve(typed)).rejects.toThrow(
      `service_area: "${typed}" is not a country's code. Did you mean ${meant}?`,
    );
  });

  it("refuses a line only where an inside is needed", async () => {
    const line = fileOf("border.geojson", {
      type: "LineString",
      coordinates: [
        [0, 0],
        [1, 1],
      ],
    });
    expect((await resolve(line)).area.hasInside).toBe(false);
    await expect(resolve(line, true)).rejects.toThrow(/is a line, which has no inside/);
  });
});

describe("ownCountry", () => {
  const own = (lat, lon, administration?) => {
    const notes = listener();
    return [ownCountry({ id: "A", lat, lon, administration }, world, notes)?.code, notes.warned.join()];
  };

  it("takes the administration, else the position", () => {
    expect(own(50.08, 14.42)).toEqual(["CZ", ""]);
    expect(own(51.15, 15, "DEU")).toEqual(["DE", ""]);
    expect(own(50.08, 14.42, "PL")).toEqual(["PL", "Lies outside Poland, its administration"]);
    expect(own(52.5, 13.4, "D")).toEqual(["DE", 'Administration "D" is not an ISO 3166 code']);
  });

  it("reaches over the territorial sea, but not the high seas", () => {
    expect([own(54.9, 18.2)[0], own(45, -30)[0]]).toEqual(["PL", undefined]);
  });

  it("warns within the border's error", () => {
    expect(own(51.15, 15)[1]).toMatch(/Too near the border/);
  });
});

it("warns of a border only where its error is more than the slack", () => {
  const notes = listener();
  const matters = (accuracyKm, slackKm) =>
    warnIfBorderMatters({ name: "Czechia", accuracyKm }, slackKm, notes);
  expect([matters(2.7, 2), matters(2.7, -2), matters(2.7, 3), matters(0, 0)]).toEqual([
    true,
    true,
    false,
    false,
  ]);
  expect(notes.warned).toHaveLength(2);
});
