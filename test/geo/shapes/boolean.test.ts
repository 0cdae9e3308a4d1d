import fc from "fast-check";
import { expect, it } from "vitest";
import { destination } from "../../../geo/geodesic.js";
import { dissolve } from "../../../geo/shapes/dissolve.js";
import { areaKm2, box, circle, difference, intersection, isEmpty, union } from "../../../geo/shapes/index.js";
import { expectValidGeoJson } from "../../support/geojson.js";
import { awkwardPoint, between, runs } from "../arbitraries.js";

it("combines boxes", () => {
  const [a, b] = [box(0, 0, 2, 1), box(1, 0, 3, 1)];
  const cells = (shape) => areaKm2(shape) / areaKm2(box(0, 0, 1, 1));
  expect(cells(union(a, b))).toBeCloseTo(3, 9);
  expect(cells(intersection(a, b))).toBeCloseTo(1, 9);
  expect(cells(difference(a, b))).toBeCloseTo(1, 9);
});

it("gives and takes empty shapes", () => {
  const a = box(0, 0, 1, 1);
  const nothing = intersection(a, box(5, 5, 6, 6));
  expect(
    [nothing, union(), difference(a, a), difference(nothing, a), intersection(a, nothing)].every(isEmpty),
  ).toBe(true);
  expect([union(nothing, a), difference(a, nothing)].map(areaKm2)).toEqual([areaKm2(a), areaKm2(a)]);
});

it("stays valid, and conserves area, for circles whose vertices are nearly equal", () => {
  const shift = fc.oneof(fc.constantFrom(0, 1e-12, 1e-7, 1e-4, 2e-4, 1e-3), between(0, 100));
  fc.assert(
    fc.property(
      awkwardPoint,
      between(5, 200),
      between(0, 360),
      shift,
      (centre, radiusKm, azimuthDeg, shiftKm) => {
        const [a, b] = [circle(centre, radiusKm), circle(destination(centre, azimuthDeg, shiftKm), radiusKm)];
        const [both, either, onlyA] = [intersection(a, b), union(a, b), difference(a, b)];
        expectValidGeoJson([both, either, onlyA]);
        expect((areaKm2(both) + areaKm2(onlyA)) / areaKm2(a)).toBeCloseTo(1, 3);
        expect((areaKm2(either) - areaKm2(onlyA)) / areaKm2(b)).toBeCloseTo(1, 3);
      },
    ),
    runs(16),
  );
});

it("dissolves polygons that adjoin or lie within another, and leaves islands alone", () => {
  const count = (...shapes) => dissolve(shapes.flatMap((shape) => shape.coordinates)).coordinates.length;
  expect(count(box(0, 0, 1, 1), box(1, 0, 2, 1))).toBe(1);
  expect(count(box(0, 0, 9, 9), box(1, 1, 2, 2))).toBe(1);
  expect(count(box(0, 0, 1, 1), box(2, 0, 3, 1))).toBe(2);
});
