import { booleanPointInPolygon } from "@turf/turf";
import fc from "fast-check";
import { expect, it } from "vitest";
import { course } from "../../../geo/geodesic.js";
import { BlockCache } from "../../../geo/terrain/blocks.js";
import { tileAt } from "../../../geo/terrain/tiles.js";
import { buildLandMask, isLand, landEdges } from "../../../geo/zones/land-mask.js";
import { buildSeaDistance, seaDistanceKm } from "../../../geo/zones/sea-distance.js";

const box = (w: number, s: number, e: number, n: number) => [
  [w, s],
  [e, s],
  [e, n],
  [w, n],
  [w, s],
];

it("agrees with turf on a star with a lake, whichever way its rings run", () => {
  const radii = fc.array(fc.integer({ min: 300, max: 1500 }), { minLength: 6, maxLength: 30 });
  const property = fc.property(radii, fc.boolean(), (lengths, reversed) => {
    const ring = [...lengths, lengths[0]].map((length, i) => {
      const angle = (2 * Math.PI * (i % lengths.length)) / lengths.length + 0.1;
      return [-0.5 + (length / 1000) * Math.cos(angle), -0.5 + (length / 1000) * Math.sin(angle)];
    });
    const coordinates = [reversed ? ring.reverse() : ring, box(-0.6, -0.6, -0.4, -0.4)];
    const mask = buildLandMask([landEdges([coordinates])], tileAt(-0.5, -0.5));
    const wrong = Array.from({ length: 400 }, (_, i) => [(9 * i + 0.5) / 3600, (i * 0.618_034) % 1]).filter(
      ([north, east]) =>
        isLand(mask, north, east) !==
        booleanPointInPolygon([east - 1, north - 1], { type: "Polygon", coordinates }),
    );
    expect(wrong).toEqual([]);
  });
  fc.assert(property, { seed: 4, numRuns: 40 });
});

it("sees no coast where polygons touch or overlap", () => {
  const pieces = [box(14, 49, 15.3, 52), box(15.3, 49, 15.8, 52), box(15.6, 49, 17, 52)].map((ring) => [
    ring,
  ]);
  expect([...buildLandMask([landEdges(pieces)], tileAt(50, 15))]).toEqual([1]);
  expect([...buildLandMask([landEdges(pieces)], tileAt(50, 17))]).toEqual([0]);
});

it.each([
  [0, 10],
  [54, 14],
  [-70, 179],
])("measures the way to a bay in the next tile to 1 km, at %d° N %d° E", async (south, west) => {
  const east = west === 179 ? -180 : west + 1;
  const edges = landEdges([[box(-180, -89, 180, 89), box(east + 0.1, south + 1.1, east + 0.5, south + 1.5)]]);
  const cache = new BlockCache(async ({ index }) => buildLandMask([edges], index), 1e8);
  const field = await buildSeaDistance(cache, tileAt(south, west));
  for (const [up, across] of [
    [0.99, 0.99],
    [0.85, 0.9],
    [0.95, 0.75],
  ]) {
    const { distanceKm } = course(
      { lat: south + up, lon: west + across },
      { lat: south + 1.1, lon: east + 0.1 },
    );
    expect(Math.abs(seaDistanceKm(field, up, across) - distanceKm)).toBeLessThan(1);
  }
  expect(seaDistanceKm(field, 0.1, 0.1)).toBeGreaterThan(50);
});
