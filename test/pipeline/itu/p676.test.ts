import { describe, expect, it } from "vitest";
import { specificAttenuationDbPerKm } from "../../../pipeline/itu/p676/index.js";

const STANDARD = { pressureHpa: 1013, temperatureC: 15, waterVapourDensity: 7.5 };

describe("P.676-11 Annex 1", () => {
  it("gives the gases of a path in ITU-R's validation set for P.452", () => {
    // Lbfsg is 135.79898477 dB at 2 GHz over 69.940429 km, between antennas 135 m apart in height.
    const slantKm = Math.hypot(69.940429, 0.135);
    const gasDb = 135.79898477 - 92.4 - 20 * Math.log10(2 * slantKm);
    expect(specificAttenuationDbPerKm({ ...STANDARD, frequencyGHz: 2 }) * slantKm).toBeCloseTo(gasDb, 6);
  });

  it("shows the water vapour line and the oxygen band", () => {
    const at = (frequencyGHz) => specificAttenuationDbPerKm({ ...STANDARD, frequencyGHz });
    expect(at(22.235)).toBeCloseTo(0.19, 2);
    expect(at(30)).toBeLessThan(0.1);
    expect(at(60)).toBeCloseTo(15, 0);
  });

  it("refuses an atmosphere that cannot be", () => {
    expect(() =>
      specificAttenuationDbPerKm({ ...STANDARD, frequencyGHz: 2, waterVapourDensity: -1 }),
    ).toThrow("waterVapourDensity");
  });
});
