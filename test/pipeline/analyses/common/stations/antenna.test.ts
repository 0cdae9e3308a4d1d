import { describe, expect, it } from "vitest";
import {
  type Antenna,
  stationAntenna,
  transmitterAntenna,
} from "../../../../../pipeline/analyses/common/stations/antenna.js";

const site = { id: "A", lat: 50, lon: 15 };
const dish = { ...site, gainDbi: 67.7, azimuthDeg: 90 };
const antenna = (...args: Parameters<typeof stationAntenna>) => stationAntenna(...args) as Antenna;

describe("a station's antenna", () => {
  it("is F.699 at 0° by default, and lists both defaults", () => {
    const { gainDbi, discriminationDb, assumptions } = antenna(dish);
    expect(gainDbi(100, 0)).toBeCloseTo(7, 9);
    expect(discriminationDb(90, 10)).toBeCloseTo(60.7, 9);
    expect(assumptions).toEqual(["No elevation_deg: taken as 0°", "No pattern: taken as f699"]);
  });

  it("is Appendix 7's for an earth station", () => {
    expect(antenna({ ...dish, stationClass: "earth" }).gainDbi(100, 0)).toBeCloseTo(4, 9);
  });

  it("has full gain in every direction with no azimuth", () => {
    const { gainDbi, boresight } = antenna({ ...site, gainDbi: 40, elevationDeg: 30 });
    expect([gainDbi(0, 0), gainDbi(200, -50), boresight]).toEqual([40, 40, undefined]);
  });

  it("keeps an omnidirectional antenna's vertical pattern with no azimuth", () => {
    expect(antenna({ ...site, gainDbi: 10, pattern: "f1336-omni" }).gainDbi(77, 5.38)).toBeCloseTo(7, 9);
  });

  it("takes the caller's pointing, and the caller's pattern only where the station names none", () => {
    const overrides = { azimuthDeg: 0, elevationDeg: 10, defaultPattern: "f1245" } as const;
    expect(antenna(dish, overrides).gainDbi(0, 0)).toBeCloseTo(4, 9);
    expect(antenna({ ...dish, pattern: "f699" }, overrides).gainDbi(0, 0)).toBeCloseTo(7, 9);
  });

  it("takes the gain from a pattern file where the row has none", () => {
    const patternTable = {
      gainDbi: 30,
      azimuthCut: { anglesDeg: [-180, 0, 180], relativeGainsDb: [-60, 0, -60] },
    };
    expect(antenna({ ...site, azimuthDeg: 0, pattern: "a.adf", patternTable }).gainDbi(90, 0)).toBeCloseTo(
      0,
      9,
    );
  });

  it("says what it lacks, and never stands in for an unknown pattern", () => {
    expect(stationAntenna(site)).toEqual({ kind: "missing-value", gap: "A has no gain_dbi" });
    expect(stationAntenna({ ...dish, pattern: "f1336-sector" })).toEqual({
      kind: "missing-value",
      gap: "A has no beamwidth_deg",
    });
    expect(stationAntenna({ ...dish, pattern: "f700" })).toEqual({
      kind: "bad-value",
      gap: expect.stringMatching(/"f700"/),
    });
    expect(stationAntenna({ ...dish, gainDbi: 999 })).toEqual({
      kind: "bad-value",
      gap: expect.stringMatching(/antenna gain/),
    });
  });

  it("needs a transmitter's gain only where the discrimination depends on it", () => {
    for (const station of [site, { ...site, azimuthDeg: 10, pattern: "isotropic" }]) {
      expect((transmitterAntenna(station) as Antenna).discriminationDb(200, 3)).toBe(0);
    }
    expect(transmitterAntenna({ ...site, azimuthDeg: 10 })).toEqual({
      kind: "missing-value",
      gap: "A has no gain_dbi",
    });
  });
});
