import fc from "fast-check";
import { expect, it } from "vitest";
import { destination } from "../../../../geo/geodesic.js";
import { lookAngles, siteAt } from "../../../../geo/orbits/site.js";
import { earthFixed } from "../../../../geo/orbits/earth-fixed.js";
import { Emission } from "../../../../pipeline/analyses/haps/emission.js";
import { awkwardPoint, between, runs } from "../../../geo/arbitraries.js";
import { byHand, FIGURE_4, testPlatform } from "./support.js";

const emission = (more = {}) => new Emission(testPlatform(more));
const at = (azimuthDeg, km, altitudeKm = 0, from = FIGURE_4) => ({
  ...destination(from, azimuthDeg, km),
  altitudeKm,
});

it("agrees with a hand calculation anywhere on Earth, and with look angles on the ellipsoid", () => {
  fc.assert(
    fc.property(
      awkwardPoint,
      between(0, 360),
      between(0, 590),
      between(0, 3),
      (nadir, azimuthDeg, km, groundKm) => {
        const target = at(azimuthDeg, km, groundKm, nadir);
        const exposure = emission(nadir).worst(target);
        expect(exposure.excessDb).toBeCloseTo(byHand(km, groundKm).excessDb, 2);
        const { elevationDeg } = lookAngles(siteAt(target, groundKm), earthFixed(nadir, 21));
        expect(Math.abs(exposure.elevationDeg - elevationDeg)).toBeLessThan(0.02);
      },
    ),
    runs(200),
  );
});

it("reaches past the geometric horizon, and ends at the radio horizon", () => {
  expect(emission().worst(at(0, 590)).gasLossDb).toBe(46.7);
  expect(emission().worst(at(0, 600))).toBeUndefined();
  expect(emission({ station_keeping_km: 5 }).worst(at(0, 600))).toBeDefined();
});

it("finds a corner of the mask within the station-keeping circle", () => {
  const notched = emission({
    station_keeping_km: 10,
    mask: {
      points: [
        [9.99, -100],
        [10, -150],
        [10.01, -100],
      ],
      reference_bandwidth_mhz: 1,
    },
  });
  expect(notched.worst(at(0, 110))).toMatchObject({
    limit: expect.closeTo(-150, 6),
    elevationDeg: expect.closeTo(10, 6),
  });
});

it("gives a beam its peak on the axis, 3 dB less at half the beamwidth, and adds beams' powers", () => {
  const down = { azimuth_deg: 0, distance_km: 0, beamwidth_deg: 20 };
  const powerAt = (beams, km) => emission({ beams }).worst(at(90, km)).powerAndGainDbw;
  expect(powerAt([down], 0)).toBeCloseTo(38.4, 6);
  expect(powerAt([down], 21 * Math.tan(Math.PI / 18))).toBeCloseTo(35.4, 2);
  expect(powerAt([down, down], 0)).toBeCloseTo(41.41, 2);
  expect(powerAt([down, { ...down, off: true }], 0)).toBeCloseTo(38.4, 6);
});

it("never understates a drifting platform with beams", () => {
  const offset = fc.tuple(between(-6, 6), between(0.5, 1.5));
  fc.assert(
    fc.property(
      between(5, 250),
      offset,
      between(0, 360),
      between(0, 1),
      (aimKm, [turnDeg, scale], driftDeg, share) => {
        const beams = [destination(FIGURE_4, 100, aimKm)];
        const target = at(100 + turnDeg, aimKm * scale, 0.5);
        const moved = emission({ beams, ...destination(FIGURE_4, driftDeg, 8 * Math.sqrt(share)) }).worst(
          target,
        );
        expect(emission({ beams, station_keeping_km: 8 }).worst(target).excessDb).toBeGreaterThan(
          moved.excessDb - 0.005,
        );
      },
    ),
    runs(500),
  );
});

it("applies the array factor, the beam switched off and power control", () => {
  const pfd = (more) => emission({ gain_dbi: 30, near_side_lobe_db: -25, ...more }).worst(at(0, 300)).pfd;
  // Annex 1 finds an array factor of 1.1, to one decimal.
  const factor = 10 ** ((pfd({ array: {} }) - pfd({})) / 10);
  expect(factor).toBeCloseTo(1.1, 1);
  expect(10 ** ((pfd({ array: { beam_off: true } }) - pfd({})) / 10)).toBeCloseTo(factor - 1, 9);
  expect(pfd({ array: { beam_off: true } }) - pfd({ array: {} })).toBeCloseTo(-10, 0);
  expect(pfd({ power_control_db: 20 }) - pfd({})).toBeCloseTo(-20, 9);
});

it("takes the local gaseous loss when asked, and always outside F.1820's bands", () => {
  const tropics = { lat: 0, lon: 0 };
  const gasDb = (more) => emission({ ...tropics, ...more }).worst(at(0, 550, 0, tropics)).gasLossDb;
  expect(gasDb({ frequency_mhz: 48_000 })).toBe(46.7);
  expect(gasDb({ frequency_mhz: 48_000, gas_model: "local" })).toBe(57.9);
  expect(gasDb({ frequency_mhz: 28_000, mask: { points: [[0, -120]], reference_bandwidth_mhz: 1 } })).toBe(
    20.1,
  );
  expect(gasDb({ gaseous_loss: false })).toBe(0);
});

it("lowers the gaseous loss by refraction when asked", () => {
  // At a true elevation of 0.154°, P.834 adds 0.552°.
  const { gasLossDb } = emission({ refraction: true }).worst(at(0, 500));
  expect(gasLossDb).toBeCloseTo(
    46.7 / (1 + 0.6872 * 0.706 + 0.03637 * 0.706 ** 2 - 0.001105 * 0.706 ** 3),
    1,
  );
});
