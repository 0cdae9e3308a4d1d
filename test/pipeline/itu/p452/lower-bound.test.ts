import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  annualPercent,
  clearAirLoss,
  lossLowerBoundDb,
  p452,
  pathGeometry,
} from "../../../../pipeline/itu/p452/index.js";
import { inverseNormal } from "../../../../pipeline/itu/p452/time-percentage.js";
import { anyCase, logBetween, ORDINARY, profileOf } from "./cases.js";

const boundOf = (input, more = {}) =>
  lossLowerBoundDb({
    ...input,
    distanceKm: input.profile.distancesKm.at(-1),
    highestN0: input.n0,
    ...more,
  }) as number;

// Level antennas on peaks, high above a polar plain: nothing is in the way, and β0 is at its least.
const openPath = (lengthKm) => ({
  profile: profileOf(lengthKm, 50, (km) =>
    km === 0 || km >= lengthKm * 0.999 ? 200 + lengthKm ** 2 / 50 : 0,
  ),
  txHeightM: 10,
  rxHeightM: 10,
  latitudeDeg: 80,
});

describe("lossLowerBoundDb", () => {
  it("is never beaten on any terrain, for the year or the worst month", () => {
    fc.assert(
      fc.property(anyCase, (input) => {
        const geometry = pathGeometry(input);
        expect(boundOf(input)).toBeLessThanOrEqual(clearAirLoss(geometry, input).lossDb);
        if (input.timePercent < 0.012) return;
        const timePercent = Math.min(
          50,
          annualPercent({ ...geometry, worstMonthPercent: input.timePercent }),
        );
        const { lossDb } = clearAirLoss(geometry, { ...input, timePercent });
        expect(boundOf(input, { worstMonth: true })).toBeLessThanOrEqual(lossDb);
      }),
      { seed: 5, numRuns: 1000 },
    );
  });

  it("is never beaten on open paths, where it is nearest", () => {
    fc.assert(
      fc.property(anyCase, logBetween(0.02, 900), (any, lengthKm) => {
        const input = { ...any, ...openPath(lengthKm), txGainDbi: -30, rxGainDbi: -30 };
        expect(boundOf(input)).toBeLessThanOrEqual(p452(input).lossDb);
      }),
      { seed: 6, numRuns: 1000 },
    );
  });

  it.each([0.001, 0.1, 1, 20, 50])("is reached to 0.01 dB at %s per cent", (timePercent) => {
    const input = { ...ORDINARY, ...openPath(150), timePercent };
    expect(p452(input).lossDb - boundOf(input)).toBeLessThan(0.01);
  });

  it("follows troposcatter far under free space and gases in the water vapour line", () => {
    const input = { ...ORDINARY, ...openPath(900), frequencyGHz: 22.2, timePercent: 0.001 };
    const result = p452(input);
    expect(result.lossDb).toBeLessThan(result.lineOfSightDb - 30);
    // What the bound leaves out: the angular distance, the coupling loss at 0 dBi, and its own slack.
    const omittedDb = 0.573 * result.geometry.angularDistanceMrad + 0.051 + 0.001;
    expect(result.lossDb - boundOf(input)).toBeCloseTo(omittedDb, 6);
  });

  it("rests on lg(q/50)/I(q) falling as q rises", () => {
    const ratio = (percent) => Math.log10(percent / 50) / inverseNormal(Math.log10(percent));
    const percents = Array.from({ length: 20_000 }, (_, i) => 0.32 * (49.9 / 0.32) ** (i / 19_999));
    expect(percents.slice(1).every((percent, i) => ratio(percent) < ratio(percents[i]))).toBe(true);
  });

  it.each([
    [{ frequencyGHz: 80 }, "frequency"],
    [{ timePercent: 60 }, "time percentage"],
    [{ timePercent: 0.005, worstMonth: true }, "annual"],
    [{ distanceKm: 0.002 }, "distance"],
    [{ distanceKm: NaN }, "distance"],
    [{ highestN0: NaN }, "atmosphere"],
  ])("gives a reason instead for %j", (changes, reason) => {
    expect(boundOf(ORDINARY, changes)).toContain(reason);
  });
});
