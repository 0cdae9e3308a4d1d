import fc from "fast-check";
import { expect, it } from "vitest";
import { course } from "../../../geo/geodesic.js";
import { geodesicLine, isEmpty, lineThrough } from "../../../geo/shapes/index.js";
import { expectValidGeoJson } from "../../support/geojson.js";
import { awkwardPoint, runs } from "../arbitraries.js";

it("cuts a line where it crosses 180°", () => {
  expect(
    lineThrough([
      { lat: 0, lon: 179 },
      { lat: 3, lon: -178 },
    ]).coordinates,
  ).toEqual([
    [
      [179, 0],
      [180, 1],
    ],
    [
      [-180, 1],
      [-178, 3],
    ],
  ]);
});

it("is empty between two stations on one mast", () => {
  expect(isEmpty(geodesicLine({ lat: 50, lon: 15 }, { lat: 50, lon: 15 }))).toBe(true);
});

it("draws a valid geodesic of the right length between any two points", () => {
  fc.assert(
    fc.property(awkwardPoint, awkwardPoint, (from, to) => {
      const line = geodesicLine(from, to);
      expectValidGeoJson(line);
      const legs = line.coordinates.flatMap((part) =>
        part
          .slice(1)
          .map(([lon, lat], i) => course({ lon: part[i][0], lat: part[i][1] }, { lat, lon }).distanceKm),
      );
      const { distanceKm } = course(from, to);
      expect(Math.abs(legs.reduce((sum, km) => sum + km, 0) - distanceKm)).toBeLessThan(
        0.001 + distanceKm / 1e4,
      );
    }),
    runs(100),
  );
});
