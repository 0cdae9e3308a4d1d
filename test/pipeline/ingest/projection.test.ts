import { describe, expect, it } from "vitest";
import { course } from "../../../geo/geodesic.js";
import { openProjection } from "../../../pipeline/ingest/projection.js";

// From GDAL's gdaltransform.
const POINTS = [
  ["EPSG:2180", 289574.31489, 352412.26709, 51, 16],
  [27700, 467208.65642, 345209.57101, 53, -1],
  ["urn:ogc:def:crs:EPSG::5514", -703011.8819, -1058147.27405, 50, 15],
  ["epsg:31467", 3500074.92063, 5540407.23951, 50, 9],
  ["EPSG:26710", 587891.48806, 4206094.41723, 38, -122],
  ["+proj=utm +zone=10 +datum=NAD27", 587891.48806, 4206094.41723, 38, -122],
  ["EPSG:2227", 6126548.2445, 2008012.81276, 37.5, -122],
  ["EPSG:3857", 1669792.3619, 6446275.84102, 50, 15],
  ["EPSG:2056", 2642695.42015, 1205590.52229, 47, 8],
  ["EPSG:28992", 128410.08537, 445806.50883, 52, 5],
  ["EPSG:27572", 574407.68402, 2222291.95949, 47, 2],
  ["EPSG:31287", 450267.06762, 400271.24243, 47.5, 14],
  ["NAD 27", -121.99896, 38.00011, 38, -122],
] as const;
const TOLERANCE_M = 2;

describe("a user's crs", () => {
  it.each(POINTS)("%s agrees with GDAL, datum shift included", async (crs, x, y, lat, lon) => {
    const point = (await openProjection(crs)).toWgs84(x, y)!;
    expect(course(point, { lat, lon }).distanceKm * 1000).toBeLessThan(TOLERANCE_M);
  });

  it.each(["EPSG:9999", "Poland", "+proj=longlat +ellps=intl +towgs84=a,b,c", "EPSG:2065", "EPSG:4807"])(
    "refuses %s",
    async (crs) => {
      await expect(openProjection(crs, { field: "crs" })).rejects.toMatchObject({
        name: "InputError",
        place: { field: "crs" },
      });
    },
  );

  it("gives nothing for a point that is not finite", async () => {
    expect((await openProjection(2180)).toWgs84(NaN, 1)).toBeUndefined();
  });
});
