import { describe, expect, it } from "vitest";
import { formatUtc, parseUtc } from "../../../geo/orbits/index.js";

describe("parseUtc", () => {
  it.each([
    ["2026-04-27T12:30:15Z", "2026-04-27T12:30:15Z"],
    ["2026-04-27T12:30:15", "2026-04-27T12:30:15Z"],
    ["2026-04-27 12:30 UTC", "2026-04-27T12:30:00Z"],
    ["2026-04-27", "2026-04-27T00:00:00Z"],
    ["2026-117T01:00:00", "2026-04-27T01:00:00Z"],
    ["2026-04-27T01:00:00+02:00", "2026-04-26T23:00:00Z"],
    ["2026-04-27T01:00:00-0330", "2026-04-27T04:30:00Z"],
  ])("reads %s as %s", (text, expected) => expect(formatUtc(parseUtc(text)!)).toBe(expected));

  it("keeps microseconds", () => {
    expect(parseUtc("2026-04-27T00:00:00.620896")! - Date.UTC(2026, 3, 27)).toBeCloseTo(620.896, 3);
  });

  it.each([
    "",
    "now",
    "2026-02-30",
    "2026-13-01",
    "2026-366",
    "2026-04-27T25:00",
    "27/04/2026",
    "0026-04-27",
  ])("refuses %j", (text) => expect(parseUtc(text)).toBeUndefined());
});
