import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { areaKm2, box } from "../../../../geo/shapes/index.js";
import { readArea } from "../../../../pipeline/ingest/borders/index.js";
import { InputError } from "../../../../pipeline/ingest/input-error.js";
import { runs } from "../../../geo/arbitraries.js";
import { noRealData, realData } from "../../../support/data.js";
import { expectValidGeoJson } from "../../../support/geojson.js";
import { scratch } from "../../../support/scratch.js";
import { collection, dbf, fileOf, kml, polygon, shp, square, UTM_33N } from "./files.js";

async function read(name, content) {
  const warnings = [];
  const area = await readArea(fileOf(name, content), (text) => warnings.push(text));
  expectValidGeoJson(area.geometry);
  return { area, warnings: warnings.join(), holds: (lon, lat) => area.contains({ lat, lon }) };
}

const [outer, hole] = [square(14, 49, 16, 51), square(14.5, 49.5, 15, 50)];
const geoJson = JSON.stringify(collection(polygon({}, outer, hole)));
const shapes = shp([outer.toReversed(), hole]);

it.each([
  ["a.geojson", geoJson],
  ["clockwise-and-open.json", { type: "Polygon", coordinates: [outer.toReversed().slice(1), hole] }],
  ["utf16.geojson", Buffer.from(`\ufeff${geoJson}`, "utf16le")],
  ["a.kml", kml(outer, hole)],
  ["spaces.kml", kml(outer, hole).replaceAll(",", " , ")],
  ["a.kmz", zipSync({ "doc.kml": Buffer.from(kml(outer, hole)) })],
  ["a.zip", zipSync({ "folder/A.SHP": shapes, "folder/a.dbf": dbf("NAME", "x") })],
  ["a.shp", shapes],
])("reads the same area from %s", async (name, content) => {
  const { area, holds } = await read(name, content);
  expect([holds(15.5, 50.5), holds(14.7, 49.7)]).toEqual([true, false]);
  expect(areaKm2(area.geometry)).toBeCloseTo(
    areaKm2(box(14, 49, 16, 51)) - areaKm2(box(14.5, 49.5, 15, 50)),
    6,
  );
});

it("projects by a shapefile's .prj, or by the crs that GeoJSON names", async () => {
  const utm = square(450_000, 5_500_000, 550_000, 5_600_000);
  const crs = { type: "name", properties: { name: "urn:ogc:def:crs:EPSG::32633" } };
  for (const { area, holds } of [
    await read("a.zip", zipSync({ "a.shp": shp([utm.toReversed()]), "a.prj": UTM_33N })),
    await read("a.geojson", { ...collection(polygon({}, utm)), crs }),
  ]) {
    expect(holds(15, 50)).toBe(true);
    expect(areaKm2(area.geometry) * 0.9996 ** 2).toBeCloseTo(10_000, 0);
  }
});

it("joins polygons that adjoin, so that their common side is no border", async () => {
  const { area } = await read(
    "a.json",
    collection(polygon({}, square(0, 0, 1, 2)), polygon({}, square(1, 0, 2, 2))),
  );
  expect(area.nearestEdgePoint({ lat: 1, lon: 1 }).distanceKm).toBeGreaterThan(110);
});

it.each([square(170, 0, -170, 5), square(170, 0, 190, 5)].map((ring) => [ring]))(
  "cuts %j at 180°",
  async (ring) => {
    const { holds } = await read("a.json", polygon({}, ring));
    expect([175, -175, 0].map((lon) => holds(lon, 2))).toEqual([true, true, false]);
  },
);

it("keeps a polygon that spans the whole map", async () => {
  const { holds } = await read("a.json", polygon({}, square(-180, -90, 180, -60)));
  expect([holds(0, -70), holds(179, -70), holds(0, 0)]).toEqual([true, true, false]);
});

it("mends a ring that crosses itself, and says so", async () => {
  const { holds, warnings } = await read(
    "a.json",
    polygon({}, [
      [0, 0],
      [2, 2],
      [2, 0],
      [0, 2],
    ]),
  );
  expect([holds(0.2, 1), holds(1.8, 1), holds(1, 0.2)]).toEqual([true, true, false]);
  expect(warnings).toMatch(/crosses itself/);
});

it("takes an open line as a border, and a closed one as an area", async () => {
  expect((await read("a.json", { type: "LineString", coordinates: outer.slice(1) })).area.hasInside).toBe(
    false,
  );
  const closed = await read("a.json", { type: "LineString", coordinates: outer });
  expect([closed.holds(15, 50), closed.warnings]).toEqual([
    true,
    "a.json: a closed line is taken as the area inside it",
  ]);
});

it.each([
  ["empty.json", "", /the file is empty/],
  ["cut.json", geoJson.slice(0, 60), /damaged or cut short/],
  ["points.json", { type: "Point", coordinates: [1, 2] }, /no polygon or line/],
  ["topo.json", { type: "Topology" }, /lacks its objects or its arcs/],
  ["swapped.json", polygon({}, square(37, -122, 38, -121)), /feature 1: .*longitude first/],
  ["text.json", polygon({}, [["1", "2"]]), /expected a position/],
  [
    "mixed.json",
    collection(polygon({}, outer), { type: "LineString", coordinates: hole.slice(1) }),
    /both areas and open lines/,
  ],
  ["no-prj.zip", zipSync({ "a.shp": shp([square(45e4, 55e5, 55e4, 56e5)]) }), /not on the Earth.*\.prj/],
  ["cut.shp", shapes.subarray(0, 200), /damaged or cut short/],
  ["other.zip", zipSync({ "a.txt": Buffer.from("x") }), /holds no \.shp/],
  ["word.kml", kml(outer, hole).replace("16,49", "16,north"), /word\.kml:4: coordinates: found "16,north,0"/],
  ["cut.kml", kml(outer, hole).slice(0, 300), /XML is damaged/],
  ["list.csv", "lat,lon\n1,2", /give GeoJSON, KML/i],
])("refuses %s", async (name, content, message) => {
  const failure = await read(name, content).catch((error) => error);
  expect(failure).toBeInstanceOf(InputError);
  expect(failure.message).toMatch(message);
});

it.each([
  ["a.geojson", Buffer.from(geoJson)],
  ["a.kml", Buffer.from(kml(outer, hole))],
  ["a.shp", shapes],
  ["a.dbf", dbf("ISO_A2", "CZ")],
])("gives a valid area or an InputError for any damage to %s", async (name, original) => {
  const folder = scratch({ "a.shp": shapes });
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('0123456789-.e,[]"<> ')));
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.nat(original.length - 1), byte), { minLength: 1, maxLength: 3 }),
      async (edits) => {
        const bytes = Buffer.from(original);
        for (const [at, value] of edits) bytes[at] = value;
        fs.writeFileSync(path.join(folder, name), bytes);
        const outcome = await readArea(path.join(folder, name.replace("dbf", "shp"))).catch((error) => error);
        if (outcome instanceof Error) expect(outcome).toBeInstanceOf(InputError);
        else expectValidGeoJson(outcome.geometry);
      },
    ),
    runs(200),
  );
});

describe.skipIf(noRealData)("the FCC's US–Mexico border", () => {
  it.each(["zip", "kmz"])("is one line, with GDAL's extent, in the %s", async (extension) => {
    const area = await readArea(realData(`borders/us_mex_boundary.${extension}`));
    expect([area.hasInside, area.bounds]).toEqual([false, [[-117.464603, 25.837053, -96.924269, 32.718749]]]);
    // The San Ysidro crossing.
    expect(area.distanceKm({ lat: 32.5425, lon: -117.029 })).toBeLessThan(0.2);
  });
});
