import fc from "fast-check";
import { expect, it } from "vitest";
import { boundsAlong, boundsAround, boundsOverlap, splitBounds } from "../../geo/bounds.js";
import { destination } from "../../geo/geodesic.js";
import { awkwardPoint, between, runs } from "./arbitraries.js";

const holds = (boxes, { lat, lon }) =>
  [lon, lon - 360, lon + 360].some((x) => boxes.some((box) => boundsOverlap(box, [x, lat, x, lat])));

it("splits a box at 180°", () => {
  expect(splitBounds(170, 0, 190, 5)).toEqual([
    [170, 0, 180, 5],
    [-180, 0, -170, 5],
  ]);
  expect(splitBounds(-10, 0, 400, 5)).toEqual([[-180, 0, 180, 5]]);
});

it("holds every point within the distance", () => {
  fc.assert(
    fc.property(awkwardPoint, between(0, 360), between(0.01, 12_000), (centre, azimuthDeg, radiusKm) =>
      holds(boundsAround(centre, radiusKm), destination(centre, azimuthDeg, radiusKm)),
    ),
    runs(2000),
  );
});

it("holds every point of a geodesic", () => {
  fc.assert(
    fc.property(
      awkwardPoint,
      between(0, 360),
      between(0.01, 900),
      between(0, 1),
      (from, azimuthDeg, km, share) =>
        holds(
          boundsAlong(from, destination(from, azimuthDeg, km)),
          destination(from, azimuthDeg, share * km),
        ),
    ),
    runs(300),
  );
});
