import { zipSync } from "fflate";
import { expect, it } from "vitest";
import { loadCountries } from "../../../../pipeline/ingest/borders/index.js";
import { noRealData, realData } from "../../../support/data.js";
import { collection, dbf, fileOf, kml, polygon, shp, square } from "./files.js";

const wide = square(12, 48.5, 19, 51.5);
const WROCLAW = { lat: 51.11, lon: 17.03 };

it.each([
  ["code.json", polygon({ ISO_A2: "-99", ISO_A3: "CZE" }, wide)],
  ["name.json", polygon({ NAME: "Czech Republic" }, wide)],
  ["id.json", { ...polygon({}, wide), id: "CZE" }],
  ["a.kml", kml(wide, square(13, 49, 13.1, 49.1), "CZ")],
  ["a.zip", zipSync({ "a.shp": shp([wide.toReversed()]), "a.dbf": dbf("CNTR_ID", "CZ ") })],
])("lets the country in %s outrank Natural Earth, which keeps the others", async (name, content) => {
  const countries = await loadCountries(fileOf(name, content));
  expect(countries.at(WROCLAW)).toMatchObject({ code: "CZ", name: "Czechia", accuracyKm: 0 });
  expect(countries.all.filter(({ code }) => code === "CZ")).toHaveLength(1);
  expect(countries.at({ lat: 52.2, lon: 21 })).toMatchObject({ code: "PL", accuracyKm: 2.7 });
});

it("warns of a country that is only partly there, and refuses one whose coordinates are swapped", async () => {
  const { warnings } = await loadCountries(
    fileOf("part.json", polygon({ iso2: "PL" }, square(16, 51, 18, 52))),
  );
  expect(warnings).toEqual([
    "part.json: it holds only about 5 % of Poland, so Natural Earth stands in for the rest",
  ]);
  const swapped = fileOf("swapped.json", polygon({ iso2: "CZ" }, square(48.5, 12, 51.5, 19)));
  await expect(loadCountries(swapped)).rejects.toThrow(/nowhere near Czechia/);
  const elsewhere = await loadCountries(fileOf("moved.json", polygon({ iso2: "CZ" }, square(0, 0, 5, 5))));
  expect([elsewhere.byCode("CZ").rest !== undefined, elsewhere.warnings[0]]).toEqual([
    true,
    expect.stringMatching(/nowhere near/),
  ]);
});

it("fills a country's lakes, and keeps the holes that other countries fill", async () => {
  const [lake, lesotho, enclave] = [
    square(25, -31, 26, -30),
    square(27, -30.7, 29.5, -28.5),
    square(20, -31, 21, -30),
  ];
  const southAfrica = polygon({ iso2: "ZA" }, square(16, -35, 33, -22), lake, lesotho, enclave);
  const countries = await loadCountries(
    fileOf("za.json", collection(southAfrica, polygon({ name: "Enclave" }, enclave))),
  );
  expect([25.5, 28, 20.5].map((lon) => countries.at({ lat: -30.2, lon }).code)).toEqual([
    "ZA",
    "LS",
    "Enclave",
  ]);
  expect(countries.warnings.join()).toMatch(/holes in South Africa that hold no other country/);
});

it("assesses a nameless polygon and a line beside the countries, and replaces none", async () => {
  const line = {
    type: "LineString",
    coordinates: [
      [16, 51.1],
      [18, 51.1],
    ],
  };
  const countries = await loadCountries(fileOf("mine.json", collection(polygon({ FIPS: "GM" }, wide), line)));
  expect(countries.at(WROCLAW).code).toBe("PL");
  expect(countries.near(WROCLAW, 5).map(({ code }) => code)).toEqual(["PL", "mine", "mine (line)"]);
  expect(countries.warnings).toEqual([
    expect.stringMatching(/no ISO 3166 code/),
    expect.stringMatching(/a line has no inside/),
  ]);
});

it.skipIf(noRealData)("tells the banks of the Neisse apart by OpenStreetMap's borders", async () => {
  const countries = await loadCountries(realData("borders/pl-cz-de.geojson"));
  expect([14.99, 15.005].map((lon) => countries.at({ lat: 51.152, lon }).code)).toEqual(["DE", "PL"]);
  // The three meet at 50.8706° N, 14.8233° E.
  expect(
    countries
      .near({ lat: 50.8706, lon: 14.8233 }, 0.05)
      .map(({ code }) => code)
      .sort(),
  ).toEqual(["CZ", "DE", "PL"]);
});
