import { describe, expect, it } from "vitest";
import {
  eirpInBandwidthDbw,
  extendedLoss,
  receiverTemperatureK,
  systemTemperatureK,
  thermalNoiseDbw,
  wantedSignalDbw,
} from "../../../../pipeline/itu/m1469/index.js";

describe("the fixed link", () => {
  it("has equation (1)'s signal", () => {
    const path = {
      eirpDbw: eirpInBandwidthDbw(40, 10, 1),
      frequencyGHz: 2,
      distanceKm: 50,
      rxGainDbi: 33,
      feederLossDb: 2,
    };
    expect(wantedSignalDbw(path)).toBeCloseTo(30 - 132.448 + 33 - 2, 3);
    expect(eirpInBandwidthDbw(5, 0.03, 1)).toBe(5);
  });

  it("has the noise of antenna, feeder and receiver", () => {
    const parts = {
      antennaTemperatureK: 100,
      feederTemperatureK: 300,
      feederLossDb: 10,
      receiverTemperatureK: 720,
    };
    expect(systemTemperatureK(parts)).toBeCloseTo(10 + 270 + 720, 9);
    expect(thermalNoiseDbw(1000, 1)).toBeCloseTo(-228.599 + 30 + 60, 3);
  });

  it("has the noise figure's noise at 290 K, whatever the feeder's loss", () => {
    const parts = {
      antennaTemperatureK: 290,
      feederTemperatureK: 290,
      feederLossDb: 3,
      receiverTemperatureK: receiverTemperatureK(4),
    };
    expect(thermalNoiseDbw(systemTemperatureK(parts), 1)).toBeCloseTo(-139.975, 9);
  });
});

describe("the extended loss", () => {
  // 10 dB a decade, and 150 dB at 0.001 % of the year, which is 0.01 % of this worst month.
  const path = {
    lossDb: (p: number) => 180 + 10 * Math.log10(p),
    annualPercent: (pw: number) => pw / 10,
    floorDb: 125,
  };
  const lossDb = extendedLoss(path);

  it("is P.452's at the matching percentage of the year", () => expect(lossDb(10)).toBeCloseTo(180, 9));

  it("is mirrored above 50 %", () => expect(lossDb(90) - lossDb(50)).toBeCloseTo(lossDb(50) - 180, 9));

  it("keeps its slope below 0.001 % of the year, down to the floor", () => {
    expect(lossDb(1e-4)).toBeCloseTo(130, 9);
    expect(lossDb(1e-6)).toBe(125);
  });

  it("never rises to a floor above the loss at 0.001 %", () => {
    expect(extendedLoss({ ...path, floorDb: 170 })(1e-6)).toBeCloseTo(150, 9);
  });
});
