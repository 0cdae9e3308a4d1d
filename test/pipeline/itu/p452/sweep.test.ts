import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { clearAirLoss, p452, RadialSweep } from "../../../../pipeline/itu/p452/index.js";
import { anyCase, columnsOf, differences, ORDINARY, profileOf } from "./cases.js";

const TOLERANCE = 1e-6;

const upTo = (profile, end) =>
  Object.fromEntries(
    Object.entries<Float64Array>(profile).map(([key, values]) => [key, values?.subarray(0, end + 1)]),
  );

function disagreements(input, swing, stride = 1) {
  const sweep = new RadialSweep({ ...input, deltaNRange: [input.deltaN - swing, input.deltaN + swing] });
  const faults: string[] = [];
  for (let end = 3; end < input.profile.zones.length; end += stride) {
    const climate = { ...input, deltaN: input.deltaN + swing * Math.sin(end / 5) };
    const geometry = sweep.geometryAt(end, climate);
    const single = p452({
      ...climate,
      profile: upTo(input.profile, end),
      txCoastKm: undefined,
      rxCoastKm: undefined,
    });
    const swept = columnsOf(geometry, clearAirLoss(geometry, input));
    faults.push(
      ...differences(swept, columnsOf(single.geometry, single), TOLERANCE).map((text) => `${end} ${text}`),
    );
  }
  return faults;
}

describe("RadialSweep", () => {
  it("matches the single path over sea, cover, plains and hilltops, with ΔN constant or varying", () => {
    fc.assert(
      fc.property(anyCase, fc.constantFrom(0, 0.5, 10), fc.constantFrom(1, 1, 7), (input, swing, stride) => {
        expect(disagreements(input, swing, stride)).toEqual([]);
      }),
      { seed: 4, numRuns: 500 },
    );
  });

  it("matches where the step is the 50 m that ground cover keeps from the ends", () => {
    const profile = profileOf(
      10,
      200,
      (km) => 30 * Math.sin(km),
      () => 2,
      () => 20,
    );
    expect(disagreements({ ...ORDINARY, profile }, 0)).toEqual([]);
  });

  it("matches far out over open sea from a cliff", () => {
    const profile = profileOf(
      200,
      1000,
      (km) => (km < 1 ? 120 : 0),
      (km) => (km < 1 ? 1 : 3),
    );
    expect(disagreements({ ...ORDINARY, profile, timePercent: 0.1 }, 5)).toEqual([]);
  });

  it("refuses to move inwards, off the profile, or outside its range of ΔN", () => {
    const sweep = new RadialSweep({ ...ORDINARY, deltaNRange: [40, 50] });
    expect(() => sweep.geometryAt(2, ORDINARY)).toThrow("index");
    sweep.geometryAt(10, ORDINARY);
    for (const index of [9, 10.5, 121]) expect(() => sweep.geometryAt(index, ORDINARY)).toThrow("index");
    expect(() => sweep.geometryAt(11, { ...ORDINARY, deltaN: 51 })).toThrow("deltaN");
  });
});
