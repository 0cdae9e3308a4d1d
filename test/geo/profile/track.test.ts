import fc from "fast-check";
import { expect, it } from "vitest";
import { course, destination } from "../../../geo/geodesic.js";
import { type Track, trackBetween, trackFrom } from "../../../geo/profile/track.js";
import { findRuns } from "../../../geo/terrain/points.js";

const TOLERANCE_KM = 0.0001;
const between = (lowest: number, highest: number) =>
  fc.integer({ min: lowest * 1000, max: highest * 1000 }).map((n) => n / 1000);
const start = fc.record({
  lat: fc.oneof(between(-90, 90), fc.constantFrom(0, 50, 89.9, -90)),
  lon: fc.oneof(between(-180, 180), fc.constantFrom(0, 15, 179.9, 180, -180)),
});
const azimuth = fc.oneof(between(0, 360), fc.constantFrom(0, 90, 180, 270));

function expectOnGeodesic(
  track: Track,
  from: { lat: number; lon: number },
  azimuthDeg: number,
  stepKm: number,
) {
  let worstKm = 0;
  for (let i = 0; i < track.count; i += 3) {
    const exact = destination(from, azimuthDeg, i * stepKm);
    worstKm = Math.max(worstKm, course(exact, { lat: track.lats[i], lon: track.lons[i] }).distanceKm);
  }
  expect(worstKm).toBeLessThan(TOLERANCE_KM);
  const spans = (runs: Track["runs"]) => runs.map(({ start, end, tile }) => [start, end, tile]);
  expect(spans(track.runs)).toEqual(spans(findRuns(track.lats, track.lons, track.count)));
  track.release();
}

it("keeps a radial within 10 cm of the geodesic, over the poles and 180° too", () => {
  const property = fc.property(start, azimuth, between(0.01, 8), (from, azimuthDeg, stepKm) =>
    expectOnGeodesic(trackFrom(from, azimuthDeg, stepKm, 200), from, azimuthDeg, stepKm),
  );
  fc.assert(property, { seed: 1, numRuns: 400 });
});

it("does so between two points, and ends exactly on them", () => {
  const property = fc.property(start, azimuth, between(0.05, 600), (from, azimuthDeg, distanceKm) => {
    const to = destination(from, azimuthDeg, distanceKm);
    const path = course(from, to);
    const track = trackBetween(from, to, path, 150);
    expect([track.lats[0], track.lats[150]]).toEqual([from.lat, to.lat]);
    expectOnGeodesic(track, from, path.azimuthDeg, path.distanceKm / 150);
  });
  fc.assert(property, { seed: 2, numRuns: 400 });
});
