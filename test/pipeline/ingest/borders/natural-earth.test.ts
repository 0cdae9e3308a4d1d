import { expect, it } from "vitest";
import { areaKm2 } from "../../../../geo/shapes/index.js";
import { naturalEarthLand } from "../../../../pipeline/ingest/borders/index.js";
import { covers, geoJsonFaults } from "../../../support/geojson.js";

it.each(["10m", "50m", "110m"] as const)("lays the land flat at 1:%s", (scale) => {
  const land = naturalEarthLand(scale);
  const isLand = ([lat, lon]) => land.some(({ geometry }) => covers(geometry, lat, lon));
  expect(
    [
      [50, 15],
      [67, -178],
      [67, 179],
      [-89, 10],
      [-80, 100],
      [-17.8, 178],
    ].filter((p) => !isLand(p)),
  ).toEqual([]);
  expect(
    [
      [67, 0],
      [-16.52, -20],
      [42, 51],
      [89, 0],
      [-60, 0],
      [71.2, 0],
    ].filter(isLand),
  ).toEqual([]);
  // The Earth's land is 149 million km², less the Antarctic ice shelves.
  expect(land.reduce((sum, { geometry }) => sum + areaKm2(geometry), 0) / 1e6).toBeCloseTo(147, 0);
});

it("cuts every edge at 180°, and follows the right-hand rule", () => {
  const faults = geoJsonFaults(naturalEarthLand("50m").map(({ geometry }) => geometry));
  expect(faults.filter((fault) => !/cross$|overlap$/.test(fault))).toEqual([]);
});

it("narrows to the polygons whose bounds meet a box", () => {
  const bornholm = [14.8, 55, 15, 55.2] as const;
  const meets = ({ bounds }) => bounds[0] <= 15 && bounds[2] >= 14.8 && bounds[1] <= 55.2 && bounds[3] >= 55;
  expect(naturalEarthLand("10m", [bornholm])).toEqual(naturalEarthLand().filter(meets));
  expect(naturalEarthLand("10m", [[0, -89.9, 1, -89]])).toHaveLength(1);
});
