import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { areaKm2, box } from "../../../../geo/shapes/index.js";
import { loadCountries, readArea } from "../../../../pipeline/ingest/borders/index.js";
import { InputError } from "../../../../pipeline/ingest/input-error.js";
import { runs } from "../../../geo/arbitraries.js";
import { expectValidGeoJson } from "../../../support/geojson.js";
import { hasTool } from "../../../support/tools.js";
import { collection, fileOf, polygon, square } from "./files.js";
import { geometryOf, geoPackage, TOPOLOGY } from "./layered-files.js";

const [outer, hole] = [square(14, 49, 16, 51), square(14.5, 49.5, 15, 50)];
const HOLED_KM2 = areaKm2(box(14, 49, 16, 51)) - areaKm2(box(14.5, 49.5, 15, 50));
const packaged = (geometry: Uint8Array) => geoPackage({ area: [["a", geometry]] });
const holed = packaged(geometryOf([outer, hole]));
const sizeOf = async (name: string, content: object) =>
  areaKm2((await readArea(fileOf(name, content))).geometry);

describe("a GeoPackage", () => {
  it.each([
    ["a.gpkg", holed],
    ["big-endian.gpkg", packaged(geometryOf([outer, hole], { isLittle: false }))],
    ["heights.gpkg", packaged(geometryOf([outer, hole], { type: 1003 }))],
    ["a.zip", zipSync({ "a.gpkg": holed })],
  ])("gives its polygon with its hole from %s", async (name, content) => {
    expect(await sizeOf(name, content)).toBeCloseTo(HOLED_KM2, 6);
  });

  it
    .skipIf(!hasTool("ogr2ogr"))
    .each(["EPSG:4326", "EPSG:2180", "+proj=laea +lat_0=50 +lon_0=15 +datum=WGS84"])(
    "is read as GDAL writes it in %s",
    async (crs) => {
      const source = fileOf("a.geojson", collection(polygon({ ISO_A2: "CZ" }, outer)));
      const file = path.join(path.dirname(source), "a.gpkg");
      execFileSync("ogr2ogr", ["-t_srs", crs, "-segmentize", "0.02", "-nlt", "MULTIPOLYGON", file, source]);
      const { area, accuracyKm } = (await loadCountries(file)).byCode("CZ");
      expect(accuracyKm).toBe(0);
      area.bounds[0].forEach((edgeDeg, i) => expect(edgeDeg).toBeCloseTo([14, 49, 16, 51][i], 4));
    },
  );

  it("reads one of two layers that cover the same ground, the one that names a country", async () => {
    const provinces: [string, Uint8Array][] = [
      ["West", geometryOf([square(12, 48.5, 15, 51.5)])],
      ["East", geometryOf([square(15, 48.5, 19, 51.5)])],
    ];
    const country: [string, Uint8Array] = ["Czechia", geometryOf([square(12, 48.5, 19, 51.5)])];
    const countries = await loadCountries(fileOf("a.gpkg", geoPackage({ provinces, country: [country] })));
    expect(countries.near({ lat: 50, lon: 15 }, 1).map(({ code }) => code)).toEqual(["CZ"]);
    expect(countries.warnings.join()).toContain('"provinces" covers the same ground as "country"');
  });

  it("is no service area where its layers differ, and passes over a layer that draws nothing", async () => {
    const [first, second] = [outer, hole].map((ring): [string, Uint8Array][] => [["a", geometryOf([ring])]]);
    await expect(sizeOf("a.gpkg", geoPackage({ first, second }))).rejects.toThrow(
      /several layers \(first, second\)/,
    );
    expect(await sizeOf("a.gpkg", geoPackage({ first, notes: [["a", null]] }))).toBeCloseTo(
      areaKm2(box(14, 49, 16, 51)),
      6,
    );
  });

  it.each([
    [holed.subarray(0, holed.length - 512), /damaged/],
    [packaged(geometryOf([outer]).subarray(0, 60)), /feature 1 of area: the geometry is damaged/],
    [packaged(geometryOf([outer], { type: 8 })), /circular arc/],
  ])("is refused with its fault: %#", async (content, message) => {
    await expect(sizeOf("a.gpkg", content)).rejects.toThrow(message);
  });

  it("is refused while edits wait in its -wal file", async () => {
    const file = fileOf("a.gpkg", holed);
    fs.writeFileSync(`${file}-wal`, "edits");
    await expect(readArea(file)).rejects.toThrow(/open in another program/);
  });
});

describe("a topology", () => {
  const withObject = (object: object, arcs: unknown = TOPOLOGY.arcs) => ({
    ...TOPOLOGY,
    arcs,
    objects: { object },
  });

  it("joins the polygons that share an arc, and keeps their names", async () => {
    expect(await sizeOf("a.topojson", TOPOLOGY)).toBeCloseTo(areaKm2(box(14, 49, 16, 51)), 6);
    const countries = await loadCountries(fileOf("a.json", TOPOLOGY));
    expect(["West", "East"].map((code) => countries.byCode(code).area.bounds)).toEqual([
      [[14, 49, 15, 51]],
      [[15, 49, 16, 51]],
    ]);
  });

  it.each([
    [withObject({ type: "Polygon", arcs: [[0, 3]] }), /not among the file's 3/],
    [withObject({ type: "Circle", arcs: [[0, 1]] }), /expected a polygon or a line/],
    [withObject({ type: "LineString", arcs: [0] }, [[[1, 1]]]), /arc 0: expected two or more positions/],
  ])("is refused with its fault: %#", async (content, message) => {
    await expect(sizeOf("a.topojson", content)).rejects.toThrow(message);
  });

  it("may not unfold to more than five million positions", async () => {
    const arc = Array.from({ length: 5000 }, () => [0, 0]);
    const unfolding = (uses: number) => withObject({ type: "LineString", arcs: Array(uses).fill(0) }, [arc]);
    await expect(sizeOf("a.topojson", unfolding(1001))).rejects.toThrow(/more than 5000000 positions/);
  });
});

it.each([
  ["a.gpkg", holed],
  ["a.topojson", Buffer.from(JSON.stringify(TOPOLOGY))],
])("gives a valid area or an InputError for any damage to %s", async (name, original) => {
  const file = fileOf(name, original);
  // Most of a database's pages are empty.
  const used = [...original.keys()].filter((at) => original[at] !== 0);
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('0123456789-.e,[]"{}')));
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.constantFrom(...used), byte), { minLength: 1, maxLength: 3 }),
      async (edits) => {
        const bytes = Buffer.from(original);
        for (const [at, value] of edits) bytes[at] = value;
        fs.writeFileSync(file, bytes);
        const outcome = await readArea(file).catch((error) => error);
        if (outcome instanceof Error) expect(outcome).toBeInstanceOf(InputError);
        else expectValidGeoJson(outcome.geometry);
      },
    ),
    runs(300),
  );
});
