import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ZONE } from "../../../../geo/ground.js";
import {
  dailyTrack,
  GEOSYNCHRONOUS_RADIUS_KM,
  geostationaryPosition,
  lookAngles,
  siteAt,
} from "../../../../geo/orbits/index.js";
import { findContours } from "../../../../pipeline/analyses/earth-station/contours.js";
import { envelope, tracking } from "../../../../pipeline/analyses/earth-station/tracking.js";
import { offAxisAngleDeg } from "../../../../pipeline/itu/antennas/index.js";

// SF.1008's typical station: 6 GHz, 20 dBW spread over 2 MHz, side lobes of 32 − 25 lg φ that are flat past 48°.
// It gives no criterion, so these are Table 7's digital ones.
const TYPICAL = {
  lon: 0,
  heightM: 10,
  transmits: true,
  frequencyGHz: 6,
  dish: { gainDbi: 55 },
  pattern: "appendix8",
  satelliteLongitudeDeg: 0,
  minElevationDeg: -90,
  horizon: { points: [{ azimuthDeg: 0, elevationDeg: 0 }] },
  powerDbw: 17,
  terrestrialGainDbi: 46,
  maxInterferenceDbw: -103,
  timePercent: 0.0025,
  rainZones: ["K"],
  rainHeightKm: 3,
  auxiliaryDb: [],
};

/** Where a falling function meets a value. */
function solve(of, value, low, high) {
  for (let i = 0; i < 40; i++) {
    if (of((low + high) / 2) > value) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  return low;
}

const latitudeFor = (elevationDeg) =>
  solve(
    (lat) => lookAngles(siteAt({ lat, lon: 0 }), geostationaryPosition(0)).elevationDeg,
    elevationDeg,
    0,
    81,
  );

describe("SF.1008 §3.3", () => {
  it.each([
    [10, 7.5],
    [15, 4.4],
    [20, 3.1],
    [53.1, 0],
    [70, 0],
  ])("raises the horizon gain when the beam drops 5° from %d°, by %d dB", (elevationDeg, expectedDb) => {
    const station = { ...TYPICAL, lat: latitudeFor(elevationDeg) };
    const lowestDeg = (deg) => Math.min(...tracking(station, deg).day.map((beam) => beam.elevationDeg));
    const inclinationDeg = solve(lowestDeg, elevationDeg - 5, 0, 10);
    const gainDbi = (deg) => tracking(station, deg).closest({ azimuthDeg: 180, elevationDeg: 0 }).gainDbi;
    expect(Math.abs(gainDbi(inclinationDeg) - gainDbi(0) - expectedDb)).toBeLessThan(0.1);
  });

  const growth = async (elevationDeg, zone) => {
    const ground = { climateZones: async (_from, _azimuth, _step, n) => new Uint8Array(n + 1).fill(zone) };
    const station = { ...TYPICAL, lat: latitudeFor(elevationDeg), inclinationDeg: 5 };
    const { main, stationary } = await findContours(station, { ground });
    const largest = ({ spokes }, key) => Math.max(...spokes.map((spoke) => spoke[key]));
    const percent = (key) => 100 * (largest(main, key) / largest(stationary, key) - 1);
    return { mode1: percent("mode1Km"), mode2: percent("mode2Km") };
  };

  it.each([
    [10, "A2"],
    [10, "A1"],
    [15, "A1"],
    [15, "B"],
  ])(
    "lengthens mode 1 by 10–20 per cent for 5° of inclination, from %d° in zone %s",
    async (elevationDeg, zone) => {
      const { mode1 } = await growth(elevationDeg, ZONE[zone]);
      expect(mode1).toBeGreaterThan(10);
      expect(mode1).toBeLessThan(20);
    },
  );

  it("falls short of that range inland from 15°, by under a point", async () => {
    expect((await growth(15, ZONE.A2)).mode1).toBeCloseTo(9.5, 0);
  });

  it("lengthens mode 1 by a few per cent from higher up, and mode 2 by under 6 %", async () => {
    const [middle, high] = [await growth(20, ZONE.A2), await growth(45, ZONE.A2)];
    expect(middle.mode1).toBeGreaterThan(high.mode1);
    expect(high.mode1).toBeGreaterThan(1);
    expect(high.mode1).toBeLessThan(5);
    expect(middle.mode2).toBeGreaterThan(0);
    expect(middle.mode2).toBeLessThan(6);
  });
});

it("finds the smallest off-axis angle between the steps of the track too", () => {
  const cases = fc.record({
    lat: fc.integer({ min: -90, max: 90 }),
    lon: fc.integer({ min: -180, max: 180 }),
    inclinationDeg: fc.integer({ min: 1, max: 15 }),
    azimuthDeg: fc.integer({ min: 0, max: 359 }),
    elevationDeg: fc.integer({ min: -1, max: 10 }),
  });
  const property = fc.property(cases, ({ lat, lon, inclinationDeg, ...direction }) => {
    const site = siteAt({ lat, lon });
    const angles = dailyTrack(170, inclinationDeg, 7200).map((at) =>
      offAxisAngleDeg(lookAngles(site, at), direction),
    );
    const antenna = tracking({ ...TYPICAL, lat, lon, satelliteLongitudeDeg: 170 }, inclinationDeg);
    expect(Math.abs(antenna.closest(direction).offAxisDeg - Math.min(...angles))).toBeLessThan(0.01);
  });
  fc.assert(property, { seed: 1008, numRuns: 30 });
});

describe("Annex 3's box", () => {
  /** Every 0.05° or less of the box, inside and out, as a site sees it. */
  function* boxLooks(site, inclinationDeg) {
    const [radians, halfWidthDeg] = [Math.PI / 180, (inclinationDeg / 15) ** 2];
    for (let north = -300; north <= 300; north++) {
      for (let east = -20; east <= 20; east++) {
        const [lat, lon] = [(inclinationDeg * north) / 300, (halfWidthDeg * east) / 20].map(
          (deg) => deg * radians,
        );
        const [x, y, z] = [Math.cos(lat) * Math.cos(lon), Math.cos(lat) * Math.sin(lon), Math.sin(lat)].map(
          (share) => share * GEOSYNCHRONOUS_RADIUS_KM,
        );
        yield lookAngles(siteAt(site), { x, y, z });
      }
    }
  }

  it.each([
    [{ lat: 51.78, lon: 56.96 }, 5, -90],
    [{ lat: 0, lon: 70 }, 15, -90],
    [{ lat: -40, lon: -50 }, 10, -90],
    [{ lat: 75, lon: 0 }, 15, -90],
    [{ lat: 5, lon: 78 }, 15, 3],
  ])(
    "gives the least off-axis angle of any point in it, from %j at %d°",
    (site, inclinationDeg, minElevationDeg) => {
      const antenna = envelope({ ...TYPICAL, ...site, minElevationDeg }, inclinationDeg);
      const looks = [...boxLooks(site, inclinationDeg)].filter(
        (look) => look.elevationDeg >= minElevationDeg,
      );
      const { azimuthDeg: middleDeg } = lookAngles(siteAt(site), geostationaryPosition(0));
      for (const turnDeg of [-40, -12, -3, 0, 0.5, 7, 90]) {
        const direction = { azimuthDeg: middleDeg + turnDeg, elevationDeg: 0 };
        const leastDeg = Math.min(...looks.map((look) => offAxisAngleDeg(look, direction)));
        expect(Math.abs(antenna.closest(direction).offAxisDeg - leastDeg)).toBeLessThan(0.06);
      }
    },
  );

  it("raises the contour's gain above that of the figure of eight", async () => {
    // From the equator the box's side lies level, 1° of longitude under the middle of the track.
    const station = { ...TYPICAL, lat: 0, lon: 70, inclinationDeg: 15 };
    const ground = { climateZones: async (_from, _azimuth, _step, n) => new Uint8Array(n + 1).fill(ZONE.A2) };
    const west = (await findContours(station, { ground })).main.spokes.find(
      (spoke) => spoke.azimuthDeg === 270,
    );
    const sideDeg = lookAngles(siteAt(station), geostationaryPosition(-1)).elevationDeg;
    expect(west.gainDbi).toBeCloseTo(32 - 25 * Math.log10(sideDeg), 2);
    expect(west.gainDbi).toBeGreaterThan(
      tracking(station, 15).closest({ azimuthDeg: 270, elevationDeg: 0 }).gainDbi,
    );
  });
});
