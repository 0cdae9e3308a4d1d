import { expect, it } from "vitest";
import { areaKm2, circle } from "../../geo/shapes/index.js";
import { loadCountries } from "../../pipeline/ingest/borders/index.js";

const world = await loadCountries();
const codes = (countries) => countries.map(({ code }) => code);

it("finds a country by either code, in either case", () => {
  expect(codes(["CZ", "cze", " pol "].map((code) => world.byCode(code)))).toEqual(["CZ", "CZ", "PL"]);
  expect(world.byCode("CZ")).toMatchObject({ name: "Czechia", alpha3: "CZE", accuracyKm: 2.7 });
  expect(world.byCode("ZZ")).toBeUndefined();
});

it.each([
  ["Prague", 50.08, 14.42, "CZ"],
  ["Chukotka, east of 180°", 66.5, -175, "RU"],
  ["Chukotka, on 180°", 67, 180, "RU"],
  ["Wrangel Island", 71.2, -179.5, "RU"],
  ["the Norwegian Sea, at Chukotka's latitude", 67, 0, undefined],
  ["Vanua Levu", -16.6, 179.3, "FJ"],
  ["Taveuni", -16.82, -179.97, "FJ"],
  ["the Atlantic, at Fiji's latitude", -16.52, -20, undefined],
  ["the South Pole", -90, 0, "AQ"],
  ["Vostok", -78.46, 106.84, "AQ"],
  ["the North Pole", 90, 0, undefined],
  ["Maseru", -29.4, 27.7, "LS"],
  ["Pristina", 42.66, 21.17, "XK"],
  ["Hargeisa", 9.56, 44.06, "SO"],
  ["Kourou", 5.1, -52.75, "GF"],
  ["Svalbard", 78.1, 16, "SJ"],
])("places %s", (_, lat, lon, code) => {
  expect(world.at({ lat, lon })?.code).toBe(code);
});

it("lists the countries near a point, nearest first, and those that a shape touches", () => {
  const liberec = { lat: 50.77, lon: 15.06 };
  expect(codes(world.near(liberec, 40))).toEqual(["CZ", "PL", "DE"]);
  expect(codes(world.near(liberec, 5))).toEqual(["CZ"]);
  expect(codes(world.touching(circle(liberec, 40)))).toEqual(["CZ", "DE", "PL"]);
  expect(codes(world.touching(circle({ lat: 65.8, lon: -169 }, 100)))).toEqual(["RU", "US"]);
  expect(codes(world.near({ lat: 41.9, lon: 12.5 }, 10))).toEqual(["IT", "VA"]);
});

it("gives every country an area, of the right size", () => {
  expect(codes(world.all.filter(({ area }) => !(areaKm2(area.geometry) > 0)))).toEqual([]);
  for (const [code, km2] of [
    ["CZ", 78_871],
    ["RU", 17_098_246],
    ["ZA", 1_221_037],
  ]) {
    expect(Math.abs(areaKm2(world.byCode(code).area.geometry) / km2 - 1)).toBeLessThan(0.012);
  }
});

it("leaves no border between the units that it joins", () => {
  expect(world.byCode("KZ").area.nearestEdgePoint({ lat: 45.96, lon: 63.3 }).distanceKm).toBeGreaterThan(150);
});
