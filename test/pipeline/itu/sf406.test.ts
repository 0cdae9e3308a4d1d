import { expect, it } from "vitest";
import { orbitAvoidance } from "../../../pipeline/itu/sf406.js";

it.each([
  // GHz, dBW, separation, separation asked for, highest e.i.r.p.
  [6, 35, 0, 0, 47],
  [6, 35.1, 0.5, 2, 47],
  [6, 50, 1, 2, 51],
  [10, 50, 1.5, 2, 55],
  [1, 50, 30, 2, 55],
  [10.1, 45, 0, 0, 45],
  [15, 45.1, 1.49, 1.5, 45],
  [15, 45.1, 1.5, 1.5, 55],
  [15.1, 60, 0, 0, 55],
])(
  "at %d GHz, %d dBW and %d° asks for %d° and at most %d dBW",
  (frequencyGHz, eirpDbw, separationDeg, asked, most) => {
    expect(orbitAvoidance({ frequencyGHz, eirpDbw, separationDeg })).toEqual({
      requiredSeparationDeg: asked,
      maxEirpDbw: most,
    });
  },
);

it("does not apply under 1 GHz", () => {
  expect(() => orbitAvoidance({ frequencyGHz: 0.99, eirpDbw: 0, separationDeg: 1 })).toThrow(/frequency/);
});
