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

it.each([
  // GHz, MHz, dBW, separation, separation asked for, highest e.i.r.p.
  [26, 10, 34, 0, 0, 34],
  [26, 10, 34.1, 1.49, 1.5, 34],
  [26, 10, 34.1, 1.5, 1.5, 55],
  [26, 0.1, 25, 0, 1.5, 24],
  [26, undefined, 25, 0, 1.5, 24],
  [25.25, undefined, 25, 0, 1.5, 24],
  [25.24, 100, 50, 0, 1.5, 44],
  [25.24, 20, 50, 0, 0, 55],
  [27.5, undefined, 25, 0, 1.5, 24],
  [27.51, 10, 50, 0, 0, 55],
])(
  "holds %d GHz in %s MHz to Table 21-1's 24 dBW in 1 MHz",
  (frequencyGHz, bandwidthMHz, eirpDbw, separationDeg, asked, most) => {
    expect(orbitAvoidance({ frequencyGHz, bandwidthMHz, eirpDbw, separationDeg })).toEqual({
      requiredSeparationDeg: asked,
      maxEirpDbw: most,
    });
  },
);
