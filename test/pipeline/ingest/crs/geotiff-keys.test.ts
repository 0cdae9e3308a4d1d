import { expect, it } from "vitest";
import { readCrs } from "../../../../pipeline/ingest/terrain/geotiff/crs.js";
import { apartM, ESRI_GREEK_GRID, ESRI_WEB_MERCATOR, ESRI_WGS84, POINTS } from "./systems.js";

const USER_DEFINED = 32767;
const cited = (wkt) => ({ PCSCitationGeoKey: `ESRI PE String = ${wkt}` });
const OWN = { GTModelTypeGeoKey: 1, ProjectedCSTypeGeoKey: USER_DEFINED };
const MERCATOR = { ...OWN, GeographicTypeGeoKey: 4326, ProjCoordTransGeoKey: 7 };
const GREEK = {
  ...OWN,
  ProjCoordTransGeoKey: 1,
  ProjNatOriginLongGeoKey: 24,
  ProjScaleAtNatOriginGeoKey: 0.9996,
  ProjFalseEastingGeoKey: 500_000,
  GeogEllipsoidGeoKey: 7019,
};
const open = async (keys) => (await readCrs(keys, undefined, true, "dem.tif")).projection;

it.each([
  ["only Esri's PE string", "EPSG:2100", { GTModelTypeGeoKey: USER_DEFINED, ...cited(ESRI_GREEK_GRID) }],
  ["a PE string that its keys contradict", "ESRI:102100", { ...MERCATOR, ...cited(ESRI_WEB_MERCATOR) }],
  [
    "a PE string beside Esri's code cut to 16 bits",
    "ESRI:102100",
    { ProjectedCSTypeGeoKey: 102_100 % 65_536, ...cited(ESRI_WEB_MERCATOR) },
  ],
  ["a PE string for its datum alone", "EPSG:3395", { ...MERCATOR, ...cited(ESRI_WGS84) }],
  [
    "Mercator's keys under Web Mercator's name",
    "ESRI:102100",
    { ...MERCATOR, GTCitationGeoKey: "WGS_1984_Web_Mercator" },
  ],
  ["a code", "EPSG:2100", { ProjectedCSTypeGeoKey: 2100 }],
  ["its datum's code", "EPSG:2100", { ...GREEK, GeogGeodeticDatumGeoKey: 6121 }],
  ["its datum's name", "EPSG:2100", { ...GREEK, GeogCitationGeoKey: "GCS Name = a|Datum = D_GGRS_1987|" }],
  ["its own shift", "EPSG:2100", { ...GREEK, GeogTOWGS84GeoKey: [-199.87, 74.79, 246.62] }],
])("places a file with %s", async (_, code, keys) => {
  const [, x, y, lat, lon] = POINTS.find(([one]) => one === code);
  const projection = await open(keys);
  expect(apartM(projection.toWgs84(x, y), { lat, lon })).toBeLessThan(0.1);
  expect(projection.accuracyAt(x, y).error).toBeUndefined();
});

it("doubts a file in Greece that gives only its ellipsoid", async () => {
  expect((await open(GREEK)).accuracyAt(413_257, 4_316_964).error.cause).toBe("unknown-datum");
});

it.each([
  [{ ...MERCATOR, ...cited(ESRI_WEB_MERCATOR.slice(0, 200)) }, /not whole WKT/],
  [{ ...MERCATOR, ProjCoordTransGeoKey: 2 }, /GeoTIFF's number 2/],
  [{ ...MERCATOR, GeographicTypeGeoKey: 4807 }, /grads or in degrees/],
  [{ ProjectedCSTypeGeoKey: 4326 }, /code of a geographic one/],
])("refuses keys that it cannot be sure of, and asks for crs (%#)", async (keys, why) => {
  await expect(open(keys)).rejects.toMatchObject({
    problem: expect.stringMatching(why),
    fix: expect.stringContaining("--crs"),
  });
});
