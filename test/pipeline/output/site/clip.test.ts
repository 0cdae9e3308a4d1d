import fc from "fast-check";
import { expect, it } from "vitest";
import { signedArea } from "../../../../geo/shapes/ring.js";
import { clipLine, clipPolygon } from "../../../../pipeline/output/site/clip.js";

it("cuts a line that leaves a box and comes back in two", () => {
  const line = [
    [-1, 1],
    [1, 1],
    [1, 5],
    [3, 5],
    [3, 1],
  ];
  expect(clipLine(line, [0, 0, 4, 3])).toEqual([
    [
      [0, 1],
      [1, 1],
      [1, 3],
    ],
    [
      [3, 3],
      [3, 1],
    ],
  ]);
});

it("divides a polygon's area among boxes that tile the plane", () => {
  const degrees = (min: number, max: number) =>
    fc.integer({ min: 100 * min, max: 100 * max }).map((n) => n / 100);
  const radii = fc.array(degrees(1, 20), { minLength: 3, maxLength: 30 });
  const property = fc.property(radii, degrees(-25, 25), degrees(-25, 25), (star, x, y) => {
    const corners = star.map((r, i) =>
      [Math.cos, Math.sin].map((f) => r * f((2 * Math.PI * i) / star.length)),
    );
    const ring = [...corners, corners[0]];
    const boxes = [
      [-90, -90, x, y],
      [x, -90, 90, y],
      [-90, y, x, 90],
      [x, y, 90, 90],
    ] as const;
    const area = boxes
      .flatMap((box) => clipPolygon([ring], box))
      .reduce((sum, part) => sum + signedArea(part), 0);
    expect(area).toBeCloseTo(signedArea(ring), 3);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
