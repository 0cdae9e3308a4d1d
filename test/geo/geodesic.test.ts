import fc from "fast-check";
import { expect, it } from "vitest";
import { course, destination } from "../../geo/geodesic.js";
import { awkwardPoint, between, runs } from "./arbitraries.js";

it("measures on WGS84, not on a sphere", () => {
  expect(course({ lat: 0, lon: 0 }, { lat: 90, lon: 0 }).distanceKm).toBeCloseTo(10_001.965729, 5);
  expect(course({ lat: 0, lon: 0 }, { lat: 0, lon: 1 }).distanceKm).toBeCloseTo(
    (6378.137 * Math.PI) / 180,
    8,
  );
});

it("gives azimuths from 0° to 360°, and takes the short way across 180°", () => {
  const west = course({ lat: 0, lon: -179.5 }, { lat: 0, lon: 179.5 });
  expect(west).toMatchObject({ azimuthDeg: 270, backAzimuthDeg: 90 });
  expect(west.distanceKm).toBeCloseTo(111.3195, 3);
});

it("finds a destination from which the back azimuth leads home", () => {
  fc.assert(
    fc.property(awkwardPoint, between(0, 360), between(0.01, 15_000), (from, azimuthDeg, distanceKm) => {
      const to = destination(from, azimuthDeg, distanceKm);
      const way = course(from, to);
      expect(way.distanceKm).toBeCloseTo(distanceKm, 6);
      expect(course(destination(to, way.backAzimuthDeg, distanceKm), from).distanceKm).toBeLessThan(1e-6);
    }),
    runs(200),
  );
});
