import { describe, expect, it } from "vitest";
import { loadCountries } from "../../../../pipeline/ingest/borders/index.js";
import { noRealData, realData } from "../../../support/data.js";
import { fileOf, polygon, square } from "./files.js";

const PLACES = {
  ajaccio: { lat: 41.98, lon: 8.85 },
  bornholm: { lat: 55.12, lon: 14.92 },
  campione: { lat: 45.97, lon: 8.975 },
  buesingen: { lat: 47.7, lon: 8.69 },
  llivia: { lat: 42.468, lon: 1.98 },
};

/** A country as Natural Earth has it, less the polygons that hold a place. */
async function without(code: string, place: { lat: number; lon: number }) {
  const { coordinates } = (await loadCountries()).byCode(code).area.geometry;
  const holds = ([shell]) =>
    [place.lon, place.lat].every((deg, i) => shell.some((p) => p[i] < deg) && shell.some((p) => p[i] > deg));
  const smallest = coordinates.filter(holds).sort((a, b) => a[0].length - b[0].length)[0];
  const geometry = { type: "MultiPolygon", coordinates: coordinates.filter((rings) => rings !== smallest) };
  return loadCountries(fileOf("own.geojson", { type: "Feature", properties: { ISO_A2: code }, geometry }));
}

describe("a part that a borders file leaves out", () => {
  it.each([
    ["FR", "ajaccio"],
    ["DK", "bornholm"],
    ["IT", "campione"],
    ["DE", "buesingen"],
    ["ES", "llivia"],
  ])("is the rest of %s at %s, however small", async (code, name) => {
    const { area, rest } = (await without(code, PLACES[name])).byCode(code);
    expect(area.contains(PLACES[name])).toBe(false);
    expect(rest.area.contains(PLACES[name])).toBe(true);
  });

  it("is found by a shape that touches nothing else of its country", async () => {
    const shape = { type: "Polygon" as const, coordinates: [square(14.8, 55.1, 15, 55.2)] };
    expect((await without("DK", PLACES.bornholm)).touching(shape).map(({ code }) => code)).toEqual(["DK"]);
  });

  it.skipIf(noRealData)("is not seen in the slivers between two drawings of one border", async () => {
    const countries = await loadCountries(realData("borders/pl-cz-de.geojson"));
    // The file ends at 19° E, over 200 km from Śnieżka, which stands on the border.
    const { rest } = countries.byCode("PL");
    expect(rest.area.contains({ lat: 52.2, lon: 21 })).toBe(true);
    expect(rest.area.distanceKm({ lat: 50.736, lon: 15.74 })).toBeGreaterThan(200);
  });
});

it("takes a hole in Switzerland for Campione, and not for a lake", async () => {
  const swiss = polygon({ ISO_A2: "CH" }, square(6, 45.8, 10.5, 47.5), square(8.955, 45.958, 8.99, 45.985));
  expect((await loadCountries(fileOf("ch.geojson", swiss))).at(PLACES.campione).code).toBe("IT");
});

describe("a polygon with a country's name", () => {
  it.each([
    ["LU", { name: "Luxembourg" }, square(5, 49.6, 5.7, 50.3)],
    ["GE", { name: "Georgia" }, square(-85, 31, -81.5, 35)],
    ["CA", { code: "CA" }, square(-122, 35, -118, 40)],
  ])("does not replace %s if it lies in another country", async (code, properties, ring) => {
    const countries = await loadCountries(fileOf("provinces.geojson", polygon(properties, ring)));
    expect(countries.byCode(code).accuracyKm).toBe(2.7);
    expect(countries.warnings.join()).toContain("lies in another country");
  });

  it("replaces the country if it lies there", async () => {
    const file = fileOf("lu.geojson", polygon({ name: "Luxembourg" }, square(5.7, 49.4, 6.55, 50.2)));
    expect((await loadCountries(file)).byCode("LU").accuracyKm).toBe(0);
  });
});
