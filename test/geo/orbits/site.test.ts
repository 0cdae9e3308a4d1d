import fc from "fast-check";
import { ecfToLookAngles } from "satellite.js";
import { describe, expect, it } from "vitest";
import {
  cosineOff,
  earthFixed,
  geostationaryPosition,
  lookAngles,
  pointing,
  siteAt,
  subPoint,
} from "../../../geo/orbits/index.js";

const RAD = Math.PI / 180;
const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });
const place = fc.record({ lat: between(-90, 90), lon: between(-180, 180) });
const seeded = { seed: 1484, numRuns: 300 };

describe("earthFixed and subPoint", () => {
  it("put the equator and the pole at WGS84's semi-axes", () => {
    expect(earthFixed({ lat: 0, lon: 90 }).y).toBeCloseTo(6378.137, 9);
    expect(earthFixed({ lat: -90, lon: 0 }, 1).z).toBeCloseTo(-6357.752314, 6);
  });

  it("undo each other, from the ground to beyond the geostationary orbit", () => {
    fc.assert(
      fc.property(place, between(0, 50_000), (point, altitudeKm) => {
        const position = earthFixed(point, altitudeKm);
        const below = subPoint(position);
        const again = earthFixed(below, below.altitudeKm);
        expect(below.altitudeKm).toBeCloseTo(altitudeKm, 6);
        expect(Math.hypot(again.x - position.x, again.y - position.y, again.z - position.z)).toBeLessThan(
          1e-6,
        );
      }),
      seeded,
    );
  });
});

describe("lookAngles", () => {
  it("gives degrees, not radians", () => {
    expect(lookAngles(siteAt({ lat: 0, lon: 20 }), geostationaryPosition(20)).elevationDeg).toBeCloseTo(
      90,
      6,
    );
    // In the equator's plane the orbit sets acos(6378.137/42164.17) = 81.2995° away.
    const setting = lookAngles(siteAt({ lat: 0, lon: 0 }), geostationaryPosition(-81.2995));
    expect(setting.elevationDeg).toBeCloseTo(0, 3);
    expect(setting.azimuthDeg).toBeCloseTo(270, 6);
  });

  it("looks north from the south, and east across 180°", () => {
    expect(lookAngles(siteAt({ lat: -40, lon: 10 }), geostationaryPosition(10.001)).azimuthDeg).toBeLessThan(
      0.01,
    );
    expect(lookAngles(siteAt({ lat: 0, lon: 179 }), geostationaryPosition(-170)).azimuthDeg).toBeCloseTo(
      90,
      6,
    );
  });

  it("agrees with satellite.js, and with its own cheap form", () => {
    fc.assert(
      fc.property(place, place, between(300, 40_000), (from, under, altitudeKm) => {
        const site = siteAt(from, 0.5);
        const target = earthFixed(under, altitudeKm);
        const look = lookAngles(site, target);
        fc.pre(Math.abs(look.elevationDeg) < 89.9);
        const other = ecfToLookAngles(
          { latitude: from.lat * RAD, longitude: from.lon * RAD, height: 0.5 },
          target,
        );
        expect(look.elevationDeg).toBeCloseTo(other.elevation / RAD, 4);
        expect(Math.cos(look.azimuthDeg * RAD - other.azimuth)).toBeCloseTo(1, 8);
        expect(look.rangeKm).toBeCloseTo(other.rangeSat, 3);
        const { x, y, z } = target;
        expect(cosineOff(site, site.up, x, y, z)).toBeCloseTo(Math.sin(other.elevation), 6);
        expect(cosineOff(site, pointing(site, look.azimuthDeg, look.elevationDeg), x, y, z)).toBeCloseTo(
          1,
          12,
        );
      }),
      seeded,
    );
  });
});
