import { describe, expect, it } from "vitest";
import { asReceiver, asTransmitter } from "../../../../../pipeline/analyses/common/stations/ends.js";
import { mayOverlap } from "../../../../../pipeline/ingest/stations/band.js";

const row = { id: "A", lat: 50, lon: 15, role: "rx", gainDbi: 0, pattern: "isotropic" } as const;
const temperatureK = (more) => 290 * 10 ** (asReceiver({ ...row, ...more }, []).noiseFigureDb / 10);

describe("a receiver", () => {
  it("lists the noise figure and feeder that it assumes", () => {
    expect(asReceiver(row, [])).toMatchObject({
      noiseFigureDb: 4,
      feederLossDb: 0,
      assumptions: ["No feeder_loss_db: taken as 0 dB", "No noise_figure_db: taken as 4 dB"],
    });
  });

  it("takes its noise from the temperature columns, which outrank a noise figure", () => {
    expect(temperatureK({ antennaTemperatureK: 30, receiverTemperatureK: 60, noiseFigureDb: 9 })).toBeCloseTo(
      90,
      9,
    );
    // A feeder of 3.0103 dB passes half of the antenna's 30 K, and adds half of its own 290 K.
    expect(
      temperatureK({ antennaTemperatureK: 30, receiverTemperatureK: 60, feederLossDb: 3.0103 }),
    ).toBeCloseTo(220, 3);
    expect(temperatureK({ antennaTemperatureK: 30, noiseFigureDb: 3.0103 })).toBeCloseTo(320, 3);
  });

  it("needs 1 K", () => {
    expect(temperatureK({ antennaTemperatureK: 0, receiverTemperatureK: 1 })).toBeCloseTo(1, 9);
    expect(asReceiver({ ...row, antennaTemperatureK: 0, receiverTemperatureK: 0.99 }, []).kind).toBe(
      "bad-value",
    );
  });
});

it("says what an end lacks, by its columns", () => {
  expect(asReceiver(row, ["heightM", "frequencyMHz"]).gap).toBe("A has no height_m, frequency_mhz");
  expect(asTransmitter(row, [])).toEqual({ kind: "missing-value", gap: "A has no eirp_dbw" });
});

it.each([
  [{ frequencyMHz: 1019.99, bandwidthMHz: 20 }, true],
  [{ frequencyMHz: 1020, bandwidthMHz: 20 }, false],
  // With no bandwidth it may reach a tenth of its frequency down: 1010 / 0.9 = 1122.2.
  [{ frequencyMHz: 1122 }, true],
  [{ frequencyMHz: 1123 }, false],
  [{ bandwidthMHz: 1 }, true],
])("the band rule takes %o against 990–1010 MHz as %s", (band, expected) => {
  expect(mayOverlap(band, { frequencyMHz: 1000, bandwidthMHz: 20 })).toBe(expected);
});
