import fc from "fast-check";
import { expect, it } from "vitest";
import { Area } from "../../geo/area.js";
import { contours } from "../../geo/contour.js";
import { areaKm2, box, isEmpty } from "../../geo/shapes/index.js";
import { covers, expectValidGeoJson } from "../support/geojson.js";
import { runs } from "./arbitraries.js";

function gridOf(width, height, value, place = {}) {
  const values = Float32Array.from({ length: width * height }, (_, i) =>
    value(i % width, Math.floor(i / width)),
  );
  return { width, height, westDeg: 10, northDeg: 5, lonStepDeg: 0.1, latStepDeg: 0.1, values, ...place };
}

const centre = (grid, i) =>
  [
    grid.northDeg - (Math.floor(i / grid.width) + 0.5) * grid.latStepDeg,
    ((grid.westDeg + ((i % grid.width) + 0.5) * grid.lonStepDeg + 540) % 360) - 180,
  ] as const;

const speckle = (x, y) =>
  (Math.imul(Math.imul(x + 7, 374761393) ^ Math.imul(y + 3, 668265263), 1274126177) >>> 8) / 2 ** 24;

it("keeps an area that has a hole and reaches the grid's edge, not its complement", () => {
  const grid = gridOf(7, 7, (x, y) => Math.hypot(x - 3, y - 3));
  const [ring, none] = contours(grid, [1.2, 10]);
  expectValidGeoJson([ring.area, ring.line, ring.dataEdge]);
  expect([covers(ring.area, ...centre(grid, 24)), covers(ring.area, ...centre(grid, 0))]).toEqual([
    false,
    true,
  ]);
  expect(isEmpty(none.area)).toBe(true);
});

it("puts the line where the value passes through the level", () => {
  const [{ line, dataEdge }] = contours(
    gridOf(101, 101, (x, y) => Math.hypot(x - 50, y - 50)),
    [30.3],
    { below: true },
  );
  expect(isEmpty(dataEdge)).toBe(true);
  expect(line.coordinates).toHaveLength(1);
  for (const [lon, lat] of line.coordinates[0])
    expect(Math.hypot(lon - 15.05, lat + 0.05)).toBeCloseTo(3.03, 2);
});

it("tells the true contour from the edge of the grid and of a gap", () => {
  const grid = gridOf(20, 20, (x, y) => (x === 15 && y === 10 ? NaN : x));
  const [{ area, line, dataEdge }] = contours(grid, [9.5]);
  expect(line.coordinates.flat().every(([lon]) => Math.abs(lon - 11) <= 0.05001)).toBe(true);
  expect(dataEdge.coordinates.flat().every(([lon]) => lon > 11.04)).toBe(true);
  expect(
    dataEdge.coordinates.some((part) =>
      part.every(([lon, lat]) => Math.hypot(lon - 11.55, lat - 3.95) < 0.06),
    ),
  ).toBe(true);
  expect(covers(area, 3.95, 11.55)).toBe(false);
});

it("counts a cell that holds the level, though float32 rounds it down", () => {
  expect(
    isEmpty(
      contours(
        gridOf(1, 1, () => 0.7),
        [0.7],
      )[0].area,
    ),
  ).toBe(false);
});

it.each([-180, 0])("joins a grid round the globe that starts at %d°", (westDeg) => {
  const place = { westDeg, northDeg: 90, lonStepDeg: 1, latStepDeg: 1 };
  const [{ area, line, dataEdge }] = contours(
    gridOf(360, 180, (_, y) => 89.5 - y, place),
    [60],
  );
  expectValidGeoJson([area, line]);
  expect(area.coordinates).toHaveLength(1);
  expect(areaKm2(area) / areaKm2(box(-180, 60, 180, 90))).toBeCloseTo(1, 2);
  expect(isEmpty(dataEdge)).toBe(true);
});

it("is valid for any values, and holds just the centres of the cells that reach the level", () => {
  const value = fc.constantFrom(0, 0.4, 0.99999, 1, 1, 1.00001, 3, 50, NaN, Infinity, -Infinity);
  const place = fc.constantFrom(
    {},
    { westDeg: 179.5 },
    { westDeg: 179.57, northDeg: 90 },
    { lonStepDeg: 1e-4, latStepDeg: 5e-5 },
  );
  fc.assert(
    fc.property(fc.array(value, { minLength: 144, maxLength: 144 }), place, (values, where) => {
      const grid = gridOf(12, 12, (x, y) => values[12 * y + x], where);
      for (const { area, line, dataEdge, level } of contours(grid, [0.2, 1, 10])) {
        expectValidGeoJson([area, line, dataEdge]);
        expect(values.map((_, i) => covers(area, ...centre(grid, i)))).toEqual(values.map((v) => v >= level));
      }
    }),
    runs(60),
  );
});

const noisy = gridOf(
  300,
  250,
  (x, y) => (speckle(x >> 3, y >> 3) < 0.03 ? NaN : Math.sin(x / 9) * Math.cos(y / 13) + 0.4 * speckle(x, y)),
  { westDeg: 179.9, lonStepDeg: 0.0013, latStepDeg: 0.0008 },
);

it("thins a noisy outline without moving any cell to the other side", () => {
  const [{ area, blockSize }] = contours(noisy, [0.5], { maxVertices: 10_000 });
  expectValidGeoJson(area);
  expect(blockSize).toBe(1);
  expect(
    new Area(area).rasterise(noisy).every((inside, i) => (inside === 1) === noisy.values[i] >= 0.5),
  ).toBe(true);
});

it("falls back on blocks to stay light, and then errs on the wide side", () => {
  const [exact] = contours(noisy, [0.5]);
  const [light] = contours(noisy, [0.5], { maxVertices: 1500 });
  expectValidGeoJson([light.area, light.line]);
  expect(light.blockSize).toBeGreaterThan(1);
  expect(light.area.coordinates.flat(2).length).toBeLessThan(1600);
  expect(areaKm2(light.area)).toBeGreaterThan(areaKm2(exact.area));
});
