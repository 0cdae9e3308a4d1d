import { describe, expect, it } from "vitest";
import {
  formatCell,
  formatColumn,
  formatCount,
  formatNumber,
} from "../../../../pipeline/output/manifest/format.js";
import { columnHeading } from "../../../../pipeline/output/manifest/headings.js";

describe("numbers", () => {
  it("have a true minus sign and no trailing zeros", () => {
    expect([-12.345678, 100, 0, -0].map((value) => formatNumber(value))).toEqual(["−12.35", "100", "0", "0"]);
    expect([999, 1000, 1234567].map(formatCount)).toEqual(["999", "1,000", "1,234,567"]);
  });

  it("never show a small excess or percentage as zero", () => {
    expect(formatCell(-0.004, "margin_db")).toBe("−0.004");
    expect(formatCell(0.0003, "time_percent")).toBe("0.0003");
  });

  it("keep a position to about a metre and decibels to two places", () => {
    expect(formatCell(50.7361234, "lat")).toBe("50.73612");
    expect(formatCell(-110, "pfd_dbw_m2")).toBe("−110.00");
  });

  it("line up in a column", () => {
    expect(formatColumn([8.99, 123.316, 5, null, "x", 0.00012], "distance_km")).toEqual([
      "8.990",
      "123.316",
      "5.000",
      "",
      "x",
      "0.00012",
    ]);
  });
});

it.each([
  ["distance_km", "Distance (km)"],
  ["tx_gain_dbi", "Tx gain (dBi)"],
  ["max_i_over_n_db", "Max I/N (dB)"],
  ["eirp_dbw", "e.i.r.p. (dBW)"],
  ["pfd_dbw_m2", "pfd, dB(W/m²)"],
  ["time_percent", "Time (%)"],
  ["lat", "Latitude (°)"],
  ["minutes_per_day", "Minutes per day"],
  ["f (GHz)", "f (GHz)"],
])("the column %s is headed %s", (name, heading) => {
  expect(columnHeading(name)).toBe(heading);
});
