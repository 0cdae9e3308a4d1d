import fc from "fast-check";
import { expect, it } from "vitest";
import { destination } from "../../geo/geodesic.js";
import { CrossedTiles, withinTile, tileOf, visitTiles } from "../../geo/path-tiles.js";
import { seededRandom } from "../support/random.js";

function visited(from: { lat: number; lon: number }, to: typeof from) {
  const tiles = new Set<number>();
  visitTiles(from, to, (tile) => tiles.add(tile));
  return tiles;
}

it("visits the tile of every point of the geodesic, at any latitude and across 180°", () => {
  const property = fc.property(fc.nat(1e6), (seed) => {
    const random = seededRandom(seed);
    random();
    const from = { lat: 178 * random() - 89, lon: random() < 0.3 ? 179.5 : 360 * random() - 180 };
    const [azimuthDeg, distanceKm] = [360 * random(), 1500 * random() ** 2];
    const tiles = visited(from, destination(from, azimuthDeg, distanceKm));
    return Array.from({ length: 101 }, (_, i) => destination(from, azimuthDeg, (distanceKm * i) / 100)).every(
      (point) => tiles.has(tileOf(point)),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 1500 });
});

it("follows a path that bulges into the next row of tiles", () => {
  expect(visited({ lat: 59.98, lon: 10.5 }, { lat: 59.98, lon: 16.5 })).toContain(
    tileOf({ lat: 60.01, lon: 13.5 }),
  );
});

it("leaves out the corners that a diagonal path does not come near", () => {
  const corners = [...visited({ lat: 50.2, lon: 14.5 }, { lat: 52.2, lon: 16.5 })].map((tile) =>
    withinTile(tile).slice(0, 2).map(Math.round).join(),
  );
  expect(corners.sort()).toEqual(["14,50", "15,50", "15,51", "16,51", "16,52"]);
});

it("gathers the same tiles from many paths as it visits one by one", () => {
  const near = (deg: number) => fc.integer({ min: -2000, max: 2000 }).map((steps) => deg + steps / 1000);
  const paths = fc.constantFrom([50, 15], [-1, 179], [74, -20]).chain(([lat, lon]) => {
    const point = fc.record({ lat: near(lat), lon: near(lon).map((deg) => (deg >= 180 ? deg - 360 : deg)) });
    return fc.array(fc.tuple(point, point), { minLength: 30, maxLength: 60 });
  });
  fc.assert(
    fc.property(paths, (all) => {
      const [crossed, visited] = [new CrossedTiles(), new Set<number>()];
      for (const [from, to] of all) {
        crossed.add(from, to);
        visitTiles(from, to, (tile) => void visited.add(tile));
        expect(crossed.rising()).toEqual([...visited].sort((a, b) => a - b));
      }
    }),
    { seed: 16, numRuns: 60 },
  );
});
