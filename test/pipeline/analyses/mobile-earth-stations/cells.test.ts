import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Area } from "../../../../geo/area.js";
import { course, destination } from "../../../../geo/geodesic.js";
import { circle } from "../../../../geo/shapes/index.js";
import { cellOutline, Lattice } from "../../../../pipeline/analyses/mobile-earth-stations/lattice.js";
import { fanBounds } from "../../../../pipeline/analyses/mobile-earth-stations/path-plan.js";
import { covers, expectValidGeoJson } from "../../../support/geojson.js";

describe("the lattice", () => {
  const lattice = new Lattice(0.5);

  it.each([
    [50, 15],
    [-17, 179.9],
    [89.5, 0],
  ])("finds the cells in a circle round %d°, %d°", (lat, lon) => {
    const cells = new Set(lattice.cellsIn(new Area(circle({ lat, lon }, 150)), 1e6));
    const firstRow = Math.max(2 * (88 - lat), 0);
    for (let cell = firstRow * 720; cell < (firstRow + 8) * 720; cell++) {
      const { distanceKm } = course({ lat, lon }, lattice.centre(cell));
      if (Math.abs(distanceKm - 150) > 0.5) expect(cells.has(cell)).toBe(distanceKm < 150);
    }
    expectValidGeoJson(cellOutline(lattice, cells));
  });

  it("makes a narrow raster across 180°", () => {
    const raster = lattice.raster(
      new Map([
        [720 + 719, 1],
        [2 * 720 + 1, 2],
      ]),
    );
    expect(raster).toMatchObject({ width: 3, height: 2, westDeg: 179.5, northDeg: 89.5 });
    expect([...raster!.values]).toEqual([1, NaN, NaN, NaN, NaN, 2]);
  });

  it("outlines any set of cells exactly, with valid polygons", () => {
    const block = Array.from(
      { length: 49 },
      (_, i) => (80 + Math.floor(i / 7)) * 720 + ((717 + (i % 7)) % 720),
    );
    const exact = fc.property(fc.array(fc.nat(3), { minLength: 49, maxLength: 49 }), (draws) => {
      const outline = cellOutline(
        lattice,
        block.filter((_, i) => draws[i] > 0),
      );
      expectValidGeoJson(outline);
      block.forEach((cell, i) =>
        expect(covers(outline, lattice.centre(cell).lat, lattice.centre(cell).lon)).toBe(draws[i] > 0),
      );
      for (const ring of outline.coordinates.flat())
        expect(new Set(ring.map(String)).size).toBe(ring.length - 1);
    });
    fc.assert(exact, { seed: 1, numRuns: 200 });
  });
});

describe("the boxes that a task reads", () => {
  it("hold every path", () => {
    const whole = (min: number, max: number) => fc.integer({ min, max });
    const held = fc.property(
      whole(-89, 89),
      whole(-180, 179),
      whole(0, 359),
      whole(1, 5000),
      (lat, lon, azimuthDeg, km) => {
        const end = destination({ lat, lon }, azimuthDeg, km);
        const boxes = fanBounds({ lat, lon }, Float64Array.of(end.lat), Float64Array.of(end.lon));
        for (let i = 0; i <= 10; i++) {
          const at = destination({ lat, lon }, azimuthDeg, (km * i) / 10);
          expect(boxes.some(([w, s, e, n]) => at.lon >= w && at.lon <= e && at.lat >= s && at.lat <= n)).toBe(
            true,
          );
        }
      },
    );
    fc.assert(held, { seed: 1, numRuns: 500 });
  });
});
