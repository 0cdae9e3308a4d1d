import { describe, expect, it } from "vitest";
import { DomainError } from "../../../../pipeline/itu/domain.js";
import * as f1820 from "../../../../pipeline/itu/f1820/index.js";
import { maskPfdDbwM2 } from "../../../../pipeline/itu/pfd-mask.js";
import { slantGasLoss } from "../../../../pipeline/itu/sf1395.js";

const altitudes = { platformKm: 21, groundKm: 0 };
const gasLossDb = slantGasLoss({ frequencyGHz: 47.2, latitude: "high" });
const near = (value, expected, tolerance) =>
  expect(Math.abs(value - expected)).toBeLessThanOrEqual(tolerance);

/** Figure 4's case. */
function pfdAt(distanceKm) {
  const { elevationDeg, slantKm } = f1820.slantPath(altitudes, distanceKm);
  const losses = { feederLossDb: 5, gasLossDb: gasLossDb(elevationDeg, 0), otherLossDb: 0 };
  return f1820.hapsPfd({ powerAndGainDbw: 38.4, ...losses, bandwidthMHz: 11, slantKm });
}

describe("geometry", () => {
  it.each([
    [50, 22.5, 0.05],
    [280, 3.02, 0.005],
    [500, 0.154, 0.0005],
  ])("sees the platform from %d km at %d°", (distanceKm, elevationDeg, tolerance) => {
    near(f1820.slantPath(altitudes, distanceKm).elevationDeg, elevationDeg, tolerance);
  });

  it("gives Table 1's ranges", () => {
    const ranges = f1820.HAPS_COVERAGE.map((zone) =>
      f1820.distanceAtElevationKm(altitudes, zone.outerElevationDeg),
    );
    [36, 76.5, 203].forEach((km, i) => near(ranges[i], km, 0.5));
  });

  it("is straight down at the nadir, and inverts on high ground", () => {
    const high = { platformKm: 21, groundKm: 2 };
    expect(f1820.slantPath(high, 0)).toEqual({ elevationDeg: 90, offNadirDeg: 0, slantKm: 19 });
    expect(f1820.slantPath(high, f1820.distanceAtElevationKm(high, 7)).elevationDeg).toBeCloseTo(7, 9);
  });

  it("puts the radio horizon at 4.12 √h km for h in metres", () => {
    near(
      f1820.radioHorizonKm({ platformKm: 21, groundKm: 1 }),
      4.12 * (Math.sqrt(21_000) + Math.sqrt(1000)),
      1,
    );
  });

  it("refuses a negative distance, and ground above the platform", () => {
    expect(() => f1820.slantPath(altitudes, -1)).toThrow(DomainError);
    expect(() => f1820.slantPath({ platformKm: 21, groundKm: 22 }, 1)).toThrow(DomainError);
  });
});

describe("pfd", () => {
  it.each([
    [90, 0.57, 0.005],
    [22.5, 1.9, 0.05],
    [13, 3.4, 0.05],
    [3, 13.9, 0.05],
    [0.154, 42.2, 0.05],
  ])("has Figure 6's gaseous loss at %d°", (elevationDeg, lossDb, tolerance) => {
    near(gasLossDb(elevationDeg, 0), lossDb, tolerance);
  });

  it("has Figure 4's ends, and crosses the threshold near 484 km", () => {
    near(pfdAt(50), -84.6, 0.05);
    near(pfdAt(500), -144.2, 0.05);
    expect(pfdAt(483)).toBeGreaterThan(-140.02);
    expect(pfdAt(485)).toBeLessThan(-140.02);
  });

  it("derives equation (4)'s threshold from Table 3", () => {
    near(f1820.onAxisThreshold(47.2), -140.02, 0.1);
  });

  it("has a mask with corners at 3° and 13°, 20 dB apart", () => {
    const limits = [-1, 3, 8, 13, 90].map((angleDeg) => maskPfdDbwM2(f1820.HAPS_MASK, angleDeg));
    expect(limits).toEqual([-141, -141, -131, -121, -121]);
  });
});

describe("array", () => {
  const rimDeg = f1820.slantPath(altitudes, 203).offNadirDeg;
  const array = (gainDbi, more = {}) => ({ gainDbi, rimDeg, reuse: 7, ...more });

  it.each([20, 25, 30])("has Figure 3's factor of about 1.1 for %d dBi", (gainDbi) => {
    near(f1820.arrayFactor(array(gainDbi, { nearSideLobeDb: -25 })), 1.1, 0.05);
  });

  it.each([20, 25, 30])(
    "has that factor with LN = −20 dB too, but for S.672's back lobe, for %d dBi",
    (gainDbi) => {
      // The solid angle of the coverage that lies over 90° from its own rim, ring by ring.
      const rim = (rimDeg * Math.PI) / 180;
      const rings = Array.from({ length: 1000 }, (_, i) => ((i + 0.5) * rim) / 1000);
      const behind = (θ) => 2 * Math.acos(Math.min(1 / (Math.tan(θ) * Math.tan(rim)), 1));
      const steradians = rings.reduce((sum, θ) => sum + (behind(θ) * Math.sin(θ) * rim) / 1000, 0);
      const beamwidth = (69.282 / 10 ** ((gainDbi - 7.7) / 20)) * (Math.PI / 180);
      const excess = (steradians / (7 * 0.866 * beamwidth ** 2)) * (10 ** ((0.25 * gainDbi - 5) / 10) - 1);
      near(f1820.arrayFactor(array(gainDbi)) - excess / 10 ** (gainDbi / 10), 1.1, 0.05);
    },
  );

  it("loses about 10 dB when the beam that points at the victim is off", () => {
    near(10 * Math.log10(f1820.sideLobeSum(array(30, { nearSideLobeDb: -25 }), rimDeg) / 1000), -10, 0.5);
  });

  it("has as many beams as hexagons fit its solid angle", () => {
    const beamwidth = (69.282 / 10 ** ((35 - 7.7) / 20)) * (Math.PI / 180);
    const hexagons = (2 * Math.PI * (1 - Math.cos((rimDeg * Math.PI) / 180))) / (0.866 * beamwidth ** 2);
    near(f1820.beamCount(array(35)) / hexagons, 1, 0.02);
  });

  it("is six first side lobes for one ring of co-channel beams", () => {
    // 30 dBi beams are 5.3° wide, so the co-channel rings lie at 14° and 24°.
    expect(f1820.arrayFactor(array(30, { rimDeg: 18 }), 0)).toBeCloseTo(1.06, 9);
  });

  it("refuses a gain whose beams could not be counted", () => {
    expect(() => f1820.beamCount(array(55.1))).toThrow(DomainError);
    expect(() => f1820.beamCount(array(9.9))).toThrow(DomainError);
  });
});
