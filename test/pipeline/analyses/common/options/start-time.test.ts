import { describe, expect, it } from "vitest";
import { DAY_MS, geosynchronousSatellite, type Satellite } from "../../../../../geo/orbits/index.js";
import {
  staleOrbit,
  startOption,
  startTimeMs,
} from "../../../../../pipeline/analyses/common/options/start-time.js";
import { EPOCH_MS, lowOrbit } from "../../../../support/orbits.js";

function started(start: string | undefined, satellites: Satellite[]) {
  const assumed: string[] = [];
  const warned: string[] = [];
  const notes = {
    assume: (text: string) => void assumed.push(text),
    warn: (text: string) => void warned.push(text),
  };
  return { startMs: startTimeMs(start, satellites, notes), assumed, warned };
}

describe("startTimeMs", () => {
  const slot = geosynchronousSatellite("slot", 10);

  it("is J2000 with no real satellite", () => {
    expect(started(undefined, [slot])).toEqual({
      startMs: Date.parse("2000-01-01T12:00:00Z"),
      assumed: ["No start: taken as J2000, 2000-01-01T12:00:00Z"],
      warned: [],
    });
  });

  it("is the newest epoch otherwise", () => {
    const { startMs, assumed, warned } = started(undefined, [
      slot,
      lowOrbit({ epochMs: EPOCH_MS + DAY_MS + 400 }),
      lowOrbit(),
    ]);
    expect(startMs).toBe(EPOCH_MS + DAY_MS);
    expect(assumed[0]).toContain("2026-04-02T00:00:00Z");
    expect(warned).toEqual([]);
  });

  it("takes the study's start as UTC", () => {
    expect(started("2026-04-03T06:00", [lowOrbit()])).toEqual({
      startMs: Date.UTC(2026, 3, 3, 6),
      assumed: [],
      warned: [],
    });
    expect(startOption.safeParse("next week").success).toBe(false);
    expect(() => started("next week", [])).toThrow(/start: "next week" is not a time/);
  });
});

describe("staleOrbit", () => {
  const high = lowOrbit({ name: "HIGH", meanMotionRevPerDay: 1 });
  const during = (satellite: Satellite, fromDay: number, toDay: number) =>
    staleOrbit(satellite, EPOCH_MS + fromDay * DAY_MS, EPOCH_MS + toDay * DAY_MS);

  it.each([
    [lowOrbit(), 14],
    [lowOrbit({ meanMotionRevPerDay: 6.41 }), 14],
    [lowOrbit({ meanMotionRevPerDay: 6.39 }), 30],
    [high, 30],
  ])("allows 14 days under 225 minutes and 30 above, either side of the epoch (%#)", (satellite, days) => {
    expect(during(satellite, -days, days)).toBeUndefined();
    const doubt = { kind: "stale-orbit", satellite: satellite.name, days: days + 0.5 };
    expect(during(satellite, 0, days + 0.5)).toEqual(doubt);
    expect(during(satellite, -days - 0.5, 0)).toEqual(doubt);
  });

  it("never doubts an ideal orbit, and leaves startTimeMs with nothing to warn of", () => {
    expect(during(geosynchronousSatellite("slot", 10), 0, 1)).toBeUndefined();
    expect(started("2026-02-01", [lowOrbit(), high]).warned).toEqual([]);
  });
});
