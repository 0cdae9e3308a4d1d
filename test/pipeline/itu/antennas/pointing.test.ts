import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  BUILT_IN_PATTERNS,
  builtInPattern,
  measuredPattern,
  offAxisAngleDeg,
} from "../../../../pipeline/itu/antennas/index.js";

const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });
const direction = fc.record({ azimuthDeg: between(-360, 720), elevationDeg: between(-90, 90) });
const rad = (deg: number) => (deg * Math.PI) / 180;

describe("the off-axis angle", () => {
  it("obeys the spherical law of cosines", () => {
    const law = fc.property(direction, direction, (a, b) => {
      const [ea, eb] = [rad(a.elevationDeg), rad(b.elevationDeg)];
      const cosine =
        Math.sin(ea) * Math.sin(eb) +
        Math.cos(ea) * Math.cos(eb) * Math.cos(rad(a.azimuthDeg - b.azimuthDeg));
      expect(Math.cos(rad(offAxisAngleDeg(a, b)))).toBeCloseTo(cosine, 12);
    });
    fc.assert(law, { seed: 1 });
  });

  it("keeps its precision across north and inside a narrow beam", () => {
    const angleDeg = offAxisAngleDeg(
      { azimuthDeg: 359.999999, elevationDeg: 0 },
      { azimuthDeg: 0.000001, elevationDeg: 0 },
    );
    expect(angleDeg).toBeCloseTo(2e-6, 11);
  });
});

describe("every built-in pattern", () => {
  const size = fc.record(
    {
      gainDbi: fc.integer({ min: -300, max: 750 }).map((tenths) => tenths / 10),
      frequencyGHz: fc.constantFrom(0.05, 0.4, 2, 12, 80),
      beamwidthDeg: between(0.1, 360),
      diameterM: between(0.01, 30),
      verticalBeamwidthDeg: fc.oneof(between(0.1, 180), fc.constant(22.5)),
    },
    { requiredKeys: ["gainDbi", "frequencyGHz", "beamwidthDeg"] },
  );

  it.each(BUILT_IN_PATTERNS)("%s is finite, at its maximum on boresight, and never above it", (name) => {
    const bounded = fc.property(size, direction, direction, (given, boresight, towards) => {
      const gain = builtInPattern(name, given).pointed(boresight);
      const gainDbi = gain(towards.azimuthDeg, towards.elevationDeg);
      expect(gainDbi).toBeGreaterThan(given.gainDbi - 120);
      expect(gainDbi).toBeLessThanOrEqual(given.gainDbi + 1e-9);
      expect(gain(boresight.azimuthDeg, boresight.elevationDeg)).toBeCloseTo(given.gainDbi, 6);
    });
    fc.assert(bounded, { seed: 2, numRuns: 500 });
  });
});

describe("a measured pattern", () => {
  const EAST = { azimuthDeg: 90, elevationDeg: 0 };
  const lopsided = { anglesDeg: [-180, -10, 0, 10, 180], relativeGainsDb: [-40, -30, 0, -10, -40] };
  const even = { anglesDeg: [-180, -4, 0, 4, 180], relativeGainsDb: [-50, -24, 0, -24, -50] };

  it("turns one even cut about the boresight", () => {
    const pattern = measuredPattern({ azimuthCut: even }, 40);
    expect(pattern.offAxisGainDbi?.(2)).toBe(28);
    expect(pattern.pointed(EAST)(90, -2)).toBeCloseTo(28, 9);
    expect(pattern.beamwidthDeg).toBeCloseTo(1, 9);
  });

  it("keeps left from right, and takes the higher side above and below", () => {
    const gain = measuredPattern({ azimuthCut: lopsided }, 40).pointed(EAST);
    [gain(95, 0), gain(85, 0), gain(90, 5), gain(270, 0)].forEach((dbi, i) =>
      expect(dbi).toBeCloseTo([35, 25, 35, 0][i], 6),
    );
  });

  it("follows each cut in its plane, and lies between them elsewhere", () => {
    const gain = measuredPattern({ azimuthCut: even, elevationCut: lopsided }, 40).pointed(EAST);
    [gain(92, 0), gain(90, 2), gain(90, -2)].forEach((dbi, i) => expect(dbi).toBeCloseTo([28, 38, 34][i], 6));
    expect(gain(90 + Math.SQRT2, Math.SQRT2)).toBeCloseTo(33, 1);
  });
});
