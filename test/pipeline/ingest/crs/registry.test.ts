import fs from "node:fs";
import { describe, expect, it } from "vitest";
import { datumOf } from "../../../../pipeline/ingest/crs/datums.js";
import { openSystem } from "../../../../pipeline/ingest/crs/open-system.js";
import { systemCoded } from "../../../../pipeline/ingest/crs/registry.js";
import { InputError } from "../../../../pipeline/ingest/input-error.js";
import { openProjection } from "../../../../pipeline/ingest/projection.js";
import { noRealData, realData } from "../../../support/data.js";
import { parseCsv } from "../../../support/study.js";
import { apartM, POINTS } from "./systems.js";

it.each(POINTS)("%s agrees with GDAL both ways, and raises no doubt", async (code, x, y, lat, lon) => {
  const projection = await openProjection(code);
  expect(apartM(projection.toWgs84(x, y), { lat, lon })).toBeLessThan(2);
  const [backX, backY] = projection.fromWgs84({ lat, lon });
  expect(Math.hypot(backX - x, backY - y)).toBeLessThan(2);
  expect(projection.accuracyAt(x, y).error).toBeUndefined();
});

it.each(["ESRI:102100", "EPSG:102113", "EPSG:900913", "http://www.opengis.net/def/crs/EPSG/0/3857"])(
  "%s is Web Mercator",
  async (code) => {
    // On a sphere of 6,378,137 m: x = R λ, y = R ln tan(45° + φ/2).
    const [x, y] = [Math.PI / 12, Math.log(Math.tan((70 * Math.PI) / 180))].map((one) => 6_378_137 * one);
    expect(apartM((await openProjection(code)).toWgs84(x, y), { lat: 50, lon: 15 })).toBeLessThan(0.01);
  },
);

it.each([
  ["EPSG:2046", /counts towards the south or west/],
  ["EPSG:31300", /not computed here \(Lambert Conic Conformal \(2SP Belgium\)\)/],
  ["EPSG:9311", /not computed here/],
  ["EPSG:4978", /not a known code/],
  ["ESRI:102191", /not a known code/],
  ["EPSG:2180+9999", /not a known code/],
])("refuses %s", (code, why) => expect(openProjection(code)).rejects.toThrow(why));

it.each([
  ["EPSG:26910", false, false],
  ["EPSG:26910+5703", false, false],
  ["EPSG:26910+6360", true, false],
  ["EPSG:2227", true, false],
  ["EPSG:7405", false, false],
  ["EPSG:7406", true, false],
  ["EPSG:4979", false, true],
  ["EPSG:4937", false, true],
])(
  "knows whether %s has feet (%s) and heights above the ellipsoid (%s)",
  async (code, inFeet, ellipsoidal) => {
    expect(await openProjection(code)).toMatchObject({ inFeet, ellipsoidal });
  },
);

describe.skipIf(noRealData)("PROJ's points in 522 systems", () => {
  /** Ours is PROJ's point to a metre, once it is given no shift or another of the datum's published ones. */
  function differsOnlyByShift(code, x, y, expected) {
    const system = systemCoded(code);
    const helmerts = [undefined, ...datumOf(system).shifts.map(({ helmert }) => helmert)];
    return helmerts.some(
      (helmert) => apartM(openSystem({ ...system, datum: [""], helmert }).toWgs84(x, y), expected) < 1,
    );
  }

  async function outcomeOf(row) {
    const [code, x, y, lat, lon] = [row.epsg, row.easting, row.northing, row.lat, row.lon].map(Number);
    const projection = await openProjection(code).catch((error) => error);
    if (projection instanceof InputError) return "refused";
    const errorM = apartM(projection.toWgs84(x, y), { lat, lon });
    if (errorM <= 50) return "within 50 m";
    if (errorM <= projection.accuracyAt(x, y).error?.errorM) return "within its doubt";
    return differsOnlyByShift(code, x, y, { lat, lon }) ? "another shift, or none" : `EPSG:${code} misread`;
  }

  it("are within 50 m, refused, within a doubt, or moved by another shift or none", async () => {
    const rows = await parseCsv(fs.readFileSync(realData("terrain/formats/crs-points.csv"), "utf8"));
    const counts = {};
    for (const outcome of await Promise.all(rows.map(outcomeOf)))
      counts[outcome] = (counts[outcome] ?? 0) + 1;
    expect(counts).toEqual({
      "within 50 m": 496,
      refused: 10,
      "within its doubt": 7,
      "another shift, or none": 9,
    });
  });
});
