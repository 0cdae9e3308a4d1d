import { describe, expect, it } from "vitest";
import { f1336OmniPattern, f1336SectorPattern } from "../../../../pipeline/itu/antennas/index.js";

const NORTH = { azimuthDeg: 0, elevationDeg: 0 };

// Expected gains are worked by hand from the Recommendation's formulas.
describe("F.1336 omnidirectional", () => {
  it("follows the main lobe, the shoulder and the side lobes at any azimuth", () => {
    const gain = f1336OmniPattern({ gainDbi: 10, frequencyGHz: 2 }).pointed(NORTH); // θ3 = 10.76°
    expect(gain(123, 5.38)).toBeCloseTo(7, 9);
    expect(gain(0, -10)).toBeCloseTo(0.3045, 3);
    expect(gain(270, 43.04)).toBeCloseTo(-2.8355, 3);
  });

  it("has lower side lobes from 3 GHz", () => {
    expect(f1336OmniPattern({ gainDbi: 10, frequencyGHz: 3 }).pointed(NORTH)(0, 43.04)).toBeCloseTo(
      -11.031,
      3,
    );
  });

  it("tilts all round", () => {
    const gain = f1336OmniPattern({ gainDbi: 10 }).pointed({ azimuthDeg: 0, elevationDeg: -5 });
    expect([gain(0, -5), gain(180, -5)]).toEqual([10, 10]);
  });
});

describe("F.1336 sector", () => {
  const sector = { gainDbi: 16, beamwidthDeg: 60, verticalBeamwidthDeg: 10 };

  it("follows the formulas below 6 GHz", () => {
    const gain = f1336SectorPattern({ ...sector, frequencyGHz: 2 }).pointed(NORTH);
    expect(gain(30, 0)).toBeCloseTo(13, 9);
    expect(gain(300, 0)).toBeCloseTo(16 - 12 + 2.2233, 3);
    expect(gain(0, 5)).toBeCloseTo(13, 9);
    expect(gain(0, -20)).toBeCloseTo(4.2266, 3);
    // Gb = −22.634 dB behind and at the zenith.
    expect(gain(180, 0)).toBeCloseTo(-6.634, 3);
    expect(gain(0, 90)).toBeCloseTo(-6.634, 3);
    expect(gain(30, 5)).toBeCloseTo(16 - 3 - 3 * (1 - 3 / 22.634), 3);
  });

  it("follows the formulas from 6 GHz", () => {
    const gain = f1336SectorPattern({ ...sector, frequencyGHz: 40 }).pointed(NORTH);
    expect(gain(30, 0)).toBeCloseTo(13, 9);
    expect(gain(0, 5)).toBeCloseTo(13, 9);
    expect(gain(0, 20)).toBeCloseTo(-0.5154, 3);
    expect(gain(180, 0)).toBeCloseTo(4 - 15 * Math.log10(18), 6);
  });

  it("keeps the whole beamwidth out to 90° from 6 GHz, the higher of two readings", () => {
    const gain = f1336SectorPattern({ gainDbi: 18, beamwidthDeg: 65, frequencyGHz: 28 }).pointed(NORTH);
    // 18 − 12 − 15 lg(88/65).
    expect([88, 272].map((deg) => gain(deg, 0))).toEqual([expect.closeTo(4.03, 2), expect.closeTo(4.03, 2)]);
    // θ3 = 7.559°, and at 91° the width has tapered by 20.35° of the ellipse, to 20.74°.
    expect(gain(91, 0)).toBeCloseTo(6 - 15 * Math.log10(91 / 20.743), 2);
  });

  it("takes θ3 from the gain", () => {
    const gain = f1336SectorPattern({ gainDbi: 20, beamwidthDeg: 62, frequencyGHz: 3.5 }).pointed(NORTH);
    expect(gain(0, 2.5)).toBeCloseTo(17, 9);
  });

  it("is omnidirectional when wider than 120°, and says so", () => {
    const pattern = f1336SectorPattern({ ...sector, beamwidthDeg: 121, frequencyGHz: 2 });
    expect(pattern.pointed(NORTH)(180, 0)).toBe(16);
    expect(pattern.caveat).toMatch(/omnidirectional/);
  });
});
