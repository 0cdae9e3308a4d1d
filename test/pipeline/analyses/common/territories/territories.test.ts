import { describe, expect, it } from "vitest";
import { destination } from "../../../../../geo/geodesic.js";
import { borderDoubt, Territories } from "../../../../../pipeline/analyses/common/territories/territories.js";
import { loadCountries } from "../../../../../pipeline/ingest/borders/index.js";
import { fileOf, polygon, square } from "../../../ingest/borders/files.js";

const world = await loadCountries();

function listener() {
  const [assumed, warned] = [[], []];
  return { assumed, warned, assume: (text) => assumed.push(text), warn: (text) => warned.push(text) };
}

const territories = (countries = world, notes = listener()) =>
  new Territories(countries, notes, async (file) => file);

describe("a named territory", () => {
  const resolve = (typed, needsInside = false) =>
    territories().named(typed, { field: "service_area", needsInside });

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

describe("a station's own country", () => {
  const own = (lat, lon, administration?) => {
    const notes = listener();
    return [
      territories(world, notes).home({ id: "A", lat, lon, administration }).country?.code,
      notes.warned.join(),
    ];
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

  it("is in doubt within the border's error, unless the station states it", () => {
    const czechia = world.byCode("CZ").area;
    const edge = czechia.nearestEdgePoint({ lat: 50.4, lon: 17.9 });
    const inland = (km, more = {}) => ({ id: "A", ...destination(edge, edge.azimuthDeg + 180, km), ...more });
    expect(czechia.distanceKm(inland(2.8))).toBeCloseTo(2.8, 1);
    expect(territories().home(inland(2.6)).doubt).toEqual({
      kind: "own-country",
      id: "A",
      country: "Poland",
      rival: "Czechia",
    });
    expect(territories().home(inland(2.8)).doubt).toBeUndefined();
    expect(territories().home(inland(1, { administration: "PL" })).doubt).toBeUndefined();
  });
});

describe("the neighbours", () => {
  const listed = (site, radiusKm, countries = world) => {
    const service = territories(countries);
    return service
      .neighbours(site, radiusKm, service.home({ id: "A", ...site }))
      .map(({ code, doubt }) => `${code} ${doubt?.kind ?? ""}`.trim());
  };
  const WROCLAW = { lat: 51.1, lon: 17.03 };
  const czechBox = (...box) => loadCountries(fileOf("cz.geojson", polygon({ ISO_A2: "CZ" }, square(...box))));

  it("include a country that its border's error could bring within the radius", () => {
    const km = world.byCode("CZ").area.distanceKm(WROCLAW);
    expect([listed(WROCLAW, km - 2.6), listed(WROCLAW, km - 2.8)]).toEqual([["CZ"], []]);
  });

  it("include a home that is in doubt", () => {
    expect(listed({ lat: 50.67643, lon: 15.85249 }, 20)).toEqual(["PL own-country", "CZ"]);
  });

  it("include the part of a country that the borders file lacks, only where that is in reach", async () => {
    const west = await czechBox(12, 48.5, 15, 51.1);
    expect(listed(WROCLAW, 100, west)).toEqual(["CZ partial-country"]);
    expect(listed({ lat: 50.5, lon: 11.5 }, 60, west)).toEqual(["CZ"]);
  });

  it("know a station in that part as that country's", async () => {
    const service = territories(await czechBox(12, 48.5, 15, 51.1));
    expect(service.home({ id: "A", lat: 50.2, lon: 17.4 }).country.code).toBe("CZ");
  });

  it("miss no small piece, and take no sliver for one", async () => {
    // Natural Earth's Czechia ends at 18.84° E.
    const parts = async (east) => {
      const countries = await czechBox(12, 48.5, east, 51.1);
      return territories(countries).parts(countries.byCode("CZ")).length;
    };
    expect([await parts(18.74), await parts(18.8)]).toEqual([2, 1]);
  });
});

it("doubts a border only where its error is more than the slack", () => {
  const kind = (accuracyKm, slackKm) => borderDoubt({ name: "Czechia", accuracyKm }, slackKm)?.kind;
  expect([kind(2.7, 2.69), kind(2.7, 2.7), kind(0, 0)]).toEqual(["border", undefined, undefined]);
});
