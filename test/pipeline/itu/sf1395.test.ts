import { describe, expect, it } from "vitest";
import { GAS_BANDS } from "../../../pipeline/itu/sf1395-table.js";
import {
  gasBand,
  latitudeZone,
  siteGasLoss,
  slantGasLoss,
  slantGasLossDb,
} from "../../../pipeline/itu/sf1395.js";

describe("SF.1395 gaseous loss", () => {
  it("gives F.1820's values at 47.2 GHz", () => {
    const loss = siteGasLoss({ frequencyGHz: 47.2, latitude: "high", altitudeKm: 0 });
    expect(loss(90)).toBeCloseTo(0.57, 2);
    [22.5, 13, 3, 0.154].forEach((deg, i) => expect(loss(deg)).toBeCloseTo([1.9, 3.4, 13.9, 42.2][i], 1));
  });

  it("takes the altitude into account", () => {
    const byHand = 14.44 / (1 + 7.365 + 1.542 + 2 * (0.2202 + 2.754) + 4 * 0.07416);
    expect(slantGasLossDb({ frequencyGHz: 38, latitude: -52, altitudeKm: 2 }, 10)).toBeCloseTo(byHand, 12);
  });

  it("changes zone at 22.5° and 45°, north and south", () => {
    expect([22.4, -22.5, 44.9, -45].map(latitudeZone)).toEqual(["low", "mid", "mid", "high"]);
  });

  it("takes the narrowest band, and no loss outside them all", () => {
    expect(gasBand(48)?.bandGHz).toEqual([47.9, 48.2]);
    expect(gasBand(4)).toBeUndefined();
    expect(slantGasLossDb({ frequencyGHz: 4, latitude: 0, altitudeKm: 0 }, 0)).toBe(0);
  });

  it("is positive, greatest at the horizon, and falls with altitude, in every row", () => {
    for (const { bandGHz } of GAS_BANDS) {
      for (const latitude of ["low", "mid", "high"] as const) {
        const loss = slantGasLoss({ frequencyGHz: bandGHz[0] + 0.1, latitude });
        expect(loss(-2, -0.4)).toBe(loss(0, 0));
        for (let deg = 1; deg <= 90; deg += 1) {
          const falling = [loss(0, 0), loss(deg, 0), loss(deg, 3), loss(deg, 5), 0];
          expect(falling).toEqual(falling.toSorted((a, b) => b - a));
        }
      }
    }
  });
});
