import fc from "fast-check";
import { expect, it } from "vitest";
import { clamp, turnDeg, wrapAzimuth, wrapLongitude } from "../../geo/position.js";
import { runs } from "./arbitraries.js";

it("wraps longitudes, with 180° as −180°", () => {
  expect([247, 180, -180, -181, 540, 12.5].map(wrapLongitude)).toEqual([-113, -180, -180, 179, -180, 12.5]);
});

it("wraps azimuths, so that west is 270° and never −90°", () => {
  expect([-90, 360, 725, -1e-20].map(wrapAzimuth)).toEqual([270, 0, 5, 0]);
});

it("turns the short way between azimuths, through north too", () => {
  expect([turnDeg(350, 10), turnDeg(10, 350), turnDeg(-90, 270), turnDeg(0, 180)]).toEqual([
    20, -20, 0, -180,
  ]);
});

it("keeps every wrapped angle in its range", () => {
  fc.assert(
    fc.property(fc.double({ min: -1e4, max: 1e4, noNaN: true }), (angle) => {
      const [azimuth, lon] = [wrapAzimuth(angle), wrapLongitude(angle)];
      return azimuth >= 0 && azimuth < 360 && lon >= -180 && lon < 180;
    }),
    runs(1000),
  );
});

it("clamps on both sides", () => {
  expect([-1, 0.5, 2].map((value) => clamp(value, 0, 1))).toEqual([0, 0.5, 1]);
});
