import fc from "fast-check";
import { expect, it } from "vitest";
import { Area } from "../../geo/area.js";
import { course, destination } from "../../geo/geodesic.js";
import { box, circle, difference, lineThrough } from "../../geo/shapes/index.js";
import { awkwardPoint, between, runs } from "./arbitraries.js";

const frame = new Area(difference(box(0, 0, 4, 4), box(1, 1, 3, 3)));
const line = new Area(
  lineThrough([
    { lat: 2.2, lon: -1 },
    { lat: 2.2, lon: 2.5 },
  ]),
);

it("leaves out its holes", () => {
  expect([0.5, 2, 5].map((x) => frame.contains({ lat: x, lon: x }))).toEqual([true, false, false]);
  expect(frame.distanceKm({ lat: 1.1, lon: 2 })).toBeCloseTo(11.057, 2);
});

it("holds a pole, and 180° however it is written", () => {
  for (const lat of [90, -90])
    expect(new Area(circle({ lat, lon: 0 }, 100)).contains({ lat, lon: 12 })).toBe(true);
  for (const lon of [180, -180, 181])
    expect(new Area(box(175, 0, 185, 2)).contains({ lat: 1, lon })).toBe(true);
});

it("finds inside and distance for a circle anywhere, and never takes the cut at 180° for an edge", () => {
  fc.assert(
    fc.property(
      awkwardPoint,
      between(20, 900),
      between(0, 360),
      between(0, 4),
      (centre, radiusKm, azimuthDeg, share) => {
        fc.pre(Math.abs(share - 1) > 0.002);
        const area = new Area(circle(centre, radiusKm));
        const point = destination(centre, azimuthDeg, share * radiusKm);
        expect(area.contains(point)).toBe(share < 1);
        expect(
          Math.abs(area.nearestEdgePoint(point).distanceKm / radiusKm - Math.abs(1 - share)),
        ).toBeLessThan(5e-4);
      },
    ),
    runs(100),
  );
});

it("gives edge points no more than a step apart, with the corners", () => {
  const [run, ...others] = new Area(box(0, 50, 1, 51)).edgeRuns(5);
  expect(others).toEqual([]);
  expect(Math.max(...run.slice(1).map((point, i) => course(run[i], point).distanceKm))).toBeLessThanOrEqual(
    5,
  );
  expect(run).toContainEqual({ lat: 51, lon: 1 });
});

it("narrows the edge to a reach", () => {
  const centre = { lat: 50.5, lon: 0 };
  const distances = new Area(box(0, 50, 1, 51))
    .edgeRuns(1, { centre, radiusKm: 20 })
    .flat()
    .map((p) => course(centre, p).distanceKm);
  expect(Math.max(...distances)).toBeGreaterThan(20);
  expect(Math.max(...distances)).toBeLessThan(21);
});

it("rasterises as it contains", () => {
  fc.assert(
    fc.property(between(-180, 180), between(-80, 80), (lon, lat) => {
      const area = new Area(circle({ lat, lon }, 300));
      const grid = {
        width: 30,
        height: 20,
        westDeg: lon - 4,
        northDeg: lat + 3,
        lonStepDeg: 0.31,
        latStepDeg: 0.29,
      };
      const at = (i) => ({
        lat: lat + 3 - (Math.floor(i / 30) + 0.5) * 0.29,
        lon: lon - 4 + ((i % 30) + 0.5) * 0.31,
      });
      return area.rasterise(grid).every((cell, i) => (cell === 1) === area.contains(at(i)));
    }),
    runs(40),
  );
});

it("keeps an islet between the cell centres when asked for its edge", () => {
  const grid = { width: 2, height: 1, westDeg: 0, northDeg: 1, lonStepDeg: 1, latStepDeg: 1 };
  const islet = new Area(box(1.1, 0.1, 1.2, 0.2));
  expect([[...islet.rasterise(grid)], [...islet.rasterise(grid, true)]]).toEqual([
    [0, 0],
    [0, 1],
  ]);
});

it("gives a line no inside, but a distance and cells", () => {
  expect([line.hasInside, line.contains({ lat: 2.2, lon: 0 })]).toEqual([false, false]);
  expect(line.distanceKm({ lat: 1.2, lon: 0 })).toBeCloseTo(110.575, 2);
  const grid = { width: 4, height: 2, westDeg: 0, northDeg: 4, lonStepDeg: 1, latStepDeg: 1 };
  expect([...line.rasterise(grid)]).toEqual([0, 0, 0, 0, 1, 1, 1, 0]);
});

it("touches what it holds, what holds it and what crosses it, but not what lies in its hole", () => {
  const shapes = [
    box(0.2, 0.2, 0.4, 0.4),
    box(-1, -1, 5, 5),
    box(-1, 0.4, 5, 0.6),
    line,
    box(1.5, 1.5, 2, 2),
  ];
  expect(shapes.map((shape) => frame.touches(shape))).toEqual([true, true, true, true, false]);
});

it("gives the edge within a box, from side to side", () => {
  const points = line.edgePointsIn([0, 2, 0.1, 3], 1).map(({ lon }) => lon);
  expect([Math.min(...points), Math.max(...points)]).toEqual([expect.closeTo(0, 9), expect.closeTo(0.1, 9)]);
  expect([frame.mayReach([1.5, 1.5, 2, 2]), frame.mayReach([0.9, 1.5, 2, 2])]).toEqual([false, true]);
});
