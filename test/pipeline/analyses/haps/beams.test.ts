import { expect, it } from "vitest";
import { destination } from "../../../../geo/geodesic.js";
import { earthFixed } from "../../../../geo/orbits/earth-fixed.js";
import { beamPower } from "../../../../pipeline/analyses/haps/beams.js";
import { FIGURE_4, testPlatform } from "./support.js";

// From 21 km up, a beam aimed 21 km to the north is 90° from the ground about 21 km to the south.
const power = beamPower(
  testPlatform({ power_dbw: 0, gain_dbi: 38, beams: [{ azimuth_deg: 0, distance_km: 21 }] }),
);
const south = (km) => earthFixed(destination(FIGURE_4, 180, km), 0);

it("gives S.672's back lobe of 4.5 dBi behind a beam of 38 dBi, and 0 dBi beside it", () => {
  expect([power(south(19), 0), power(south(23), 0)]).toEqual([expect.closeTo(0, 9), expect.closeTo(4.5, 9)]);
});

it("bounds a patch of ground by the back lobe as soon as any of it may lie there", () => {
  expect([power(south(19), 0.5), power(south(19), 4)]).toEqual([
    expect.closeTo(0, 9),
    expect.closeTo(4.5, 9),
  ]);
});
