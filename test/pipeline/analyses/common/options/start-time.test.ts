import { describe, expect, it } from "vitest";
import { DAY_MS, geosynchronousSatellite, type Satellite } from "../../../../../geo/orbits/index.js";
import { startOption, startTimeMs } from "../../../../../pipeline/analyses/common/options/start-time.js";
import { EPOCH_MS, lowOrbit } from "../../../../support/orbits.js";

function started(start: string | undefined, satellites: Satellite[], durationS?: number) {
  const assumed: string[] = [];
  const warned: string[] = [];
  const notes = {
    assume: (text: string) => void assumed.push(text),
    warn: (text: string) => void warned.push(text),
  };
  return { startMs: startTimeMs(start, satellites, notes, durationS), assumed, warned };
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

  it("warns of low orbits after 14 days and of high ones after 30, either side of the epoch and up to the run's end", () => {
    const both = [lowOrbit(), lowOrbit({ name: "HIGH", meanMotionRevPerDay: 1 })];
    expect(started("2026-04-14", both).warned).toEqual([]);
    expect(started("2026-04-14", both, 7 * 86_400).warned[0]).toMatch(
      /1 of 2 satellites: SYNTHETIC is used 20 days/,
    );
    expect(started("2026-02-01", both).warned[0]).toMatch(/2 of 2 satellites/);
  });
});
