import * as satelliteJs from "satellite.js";
import { describe, expect, it } from "vitest";
import { isGap } from "../../../geo/gap.js";
import {
  dailyTrack,
  DAY_MS,
  fastestOverheadDegS,
  GEOSYNCHRONOUS_RADIUS_KM,
  geosynchronousSatellite,
  isGeosynchronous,
  J2000_MS,
  periodS,
  propagator,
  type State,
  subPoint,
  walkerConstellation,
} from "../../../geo/orbits/index.js";
import { parseOrbits } from "../../../pipeline/ingest/orbits/read-orbits.js";
import { decaying, EPOCH_MS, lowOrbit, omm, VANGUARD } from "../../support/orbits.js";

const RAD = Math.PI / 180;
const radiusKm = ({ x, y, z }: { x: number; y: number; z: number }) => Math.hypot(x, y, z);

describe("SGP4", async () => {
  const [vanguard] = await parseOrbits(VANGUARD.join("\n"), "test.tle");

  // Their vectors are inertial, which leaves the radius and z to compare.
  it.each([
    [0, 7022.46529266, -1400.08296755, 0.03995155],
    [360, -7154.03120202, -3783.17682504, -3536.19412294],
  ])("gives Vallado's position %d minutes after the epoch", (minutes, x, y, z) => {
    const state = propagator(vanguard)(vanguard.epochMs + minutes * 60_000) as State;
    expect(radiusKm(state)).toBeCloseTo(Math.hypot(x, y, z), 4);
    expect(state.z).toBeCloseTo(z, 4);
  });

  it("is Earth-fixed as by satellite.js's own parser, dates and frames", () => {
    const date = new Date("2000-06-29T03:04:05Z");
    const inertial = satelliteJs.propagate(satelliteJs.twoline2satrec(VANGUARD[0], VANGUARD[1]), date)!;
    const expected = satelliteJs.eciToEcf(inertial.position, satelliteJs.gstime(date));
    const state = propagator(vanguard)(date.getTime()) as State;
    for (const axis of ["x", "y", "z"] as const) expect(state[axis]).toBeCloseTo(expected[axis], 2);
  });

  it("gives the same for a high orbit in whatever order the times come", () => {
    const high = lowOrbit({ meanMotionRevPerDay: 1.0027, inclinationDeg: 8, bstar: 0 });
    const stateAt = propagator(high);
    stateAt(EPOCH_MS + 9 * DAY_MS);
    expect(stateAt(EPOCH_MS + 2 * DAY_MS)).toEqual(propagator(high)(EPOCH_MS + 2 * DAY_MS));
  });

  it("reports a decayed satellite, even where the library puts it back in orbit with no error", () => {
    const record = satelliteJs.json2satrec({
      ...omm(decaying()),
      OBJECT_ID: "",
      ELEMENT_SET_NO: 0,
      MEAN_MOTION_DOT: 0,
      MEAN_MOTION_DDOT: 0,
    });
    const days = Array.from({ length: 80 }, (_, i) => 1.25 + i / 4);
    expect(days.some((day) => satelliteJs.sgp4(record, day * 1440) !== null && record.error === 0)).toBe(
      true,
    );
    const stateAt = propagator(decaying());
    expect(isGap(stateAt(EPOCH_MS))).toBe(false);
    for (const day of days)
      expect(stateAt(EPOCH_MS + day * DAY_MS)).toEqual({
        kind: "out-of-range",
        gap: expect.stringContaining("FALLING"),
      });
  });

  it("never gives NaN", () => {
    expect(propagator(lowOrbit({ inclinationDeg: NaN }))(EPOCH_MS)).toEqual({
      kind: "out-of-range",
      gap: expect.stringContaining("no orbit"),
    });
  });
});

describe("circular orbits", () => {
  const pattern = { planes: 4, satellitesPerPlane: 3, altitudeKm: 1350, inclinationDeg: 47, phasing: 1 };
  const walker = walkerConstellation("w", pattern);

  it("are laid out as Walker's 12/4/1", () => {
    expect(walker.map(({ nodeLongitudeDeg }) => nodeLongitudeDeg)).toEqual([
      0, 0, 0, 90, 90, 90, 180, 180, 180, 270, 270, 270,
    ]);
    expect(walker.slice(0, 6).map((s) => s.argumentOfLatitudeDeg)).toEqual([0, 120, 240, 30, 150, 270]);
    expect(walker[4].name).toBe("w 2-2");
    expect(
      walkerConstellation("w", { ...pattern, nodeSpreadDeg: 180, firstNodeDeg: 10 })[11].nodeLongitudeDeg,
    ).toBe(145);
  });

  it("reach their inclination after a quarter of a turn, while the Earth turns east under them", () => {
    const quarterS = periodS(walker[0]) / 4;
    const state = propagator(walker[0])(J2000_MS + quarterS * 1000) as State;
    expect(Math.asin(state.z / radiusKm(state)) / RAD).toBeCloseTo(47, 6);
    expect(subPoint(state).lon).toBeCloseTo(90 - (360 * quarterS) / 86_164.09, 4);
  });

  it("cross the zenith at their speed over their height", () => {
    expect(fastestOverheadDegS(walker[0])).toBeCloseTo((2 * 7728.137 * 180) / 6761 / 1350, 4);
  });

  it.each([walker[4], lowOrbit()])(
    "and SGP4 have the velocity of their Earth-fixed track: $name",
    (satellite) => {
      const [before, now, after] = [-500, 0, 500].map(
        (ms) => propagator(satellite)(EPOCH_MS + 1e6 + ms) as State,
      );
      expect(
        Math.hypot(after.x - before.x - now.vx, after.y - before.y - now.vy, after.z - before.z - now.vz),
      ).toBeLessThan(1e-4);
    },
  );
});

describe("geosynchronous orbits", () => {
  it("have a radius of 42,164 km, and stand still with no inclination", () => {
    expect(GEOSYNCHRONOUS_RADIUS_KM).toBeCloseTo(42_164.17, 2);
    const below = subPoint(propagator(geosynchronousSatellite("s", -60))(EPOCH_MS) as State);
    expect(below.lon).toBeCloseTo(-60, 6);
    expect(below.lat).toBeCloseTo(0, 9);
  });

  it("trace the figure of eight of spherical trigonometry", () => {
    const i = 15 * RAD;
    for (const [k, position] of dailyTrack(179.5, 15, 24).entries()) {
      const u = k * 15 * RAD;
      const lon = 179.5 * RAD + Math.atan2(Math.cos(i) * Math.sin(u), Math.cos(u)) - u;
      expect(position.z / radiusKm(position)).toBeCloseTo(Math.sin(i) * Math.sin(u), 8);
      expect(Math.sin(Math.atan2(position.y, position.x))).toBeCloseTo(Math.sin(lon), 8);
      expect(position.x).toBeLessThan(0);
    }
  });

  it("are told from others by their period", () => {
    expect(
      [1.0027, 0.98, 2.006, 15].map((meanMotionRevPerDay) =>
        isGeosynchronous(lowOrbit({ meanMotionRevPerDay })),
      ),
    ).toEqual([true, true, false, false]);
  });
});
