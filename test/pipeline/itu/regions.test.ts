import { describe, expect, it } from "vitest";
import { regionAt } from "../../../pipeline/itu/regions.js";

describe("the ITU Regions", () => {
  it.each([
    ["Paris", 48.9, 2.3, "FR", 1],
    ["Reykjavik", 64.1, -21.9, "IS", 1],
    ["Flores, in the Azores", 39.4, -31.2, "PT", 1],
    ["Mauritius", -20.2, 57.5, "MU", 1],
    ["Muscat", 23.6, 58.4, "OM", 1],
    ["Dubai", 25.2, 55.3, "AE", 1],
    ["Erbil", 36.2, 44, "IQ", 1],
    ["Vladivostok", 43.1, 131.9, "RU", 1],
    ["Ulaanbaatar", 47.9, 106.9, "MN", 1],
    ["the Laptev Sea", 76, 125, undefined, 1],
    ["Nuuk", 64.2, -51.7, "GL", 2],
    ["Ittoqqortoormiit", 70.5, -22, "GL", 2],
    ["Cayenne", 4.9, -52.3, "FR", 2],
    ["Honolulu", 21.3, -157.9, "US", 2],
    ["Attu, in the Aleutians", 52.9, 173.2, "US", 2],
    ["Easter Island", -27.1, -109.4, "CL", 2],
    ["Abadan, west of line A", 30.3, 48.3, "IR", 3],
    ["Harbin", 45.8, 126.5, "CN", 3],
    ["Guam", 13.5, 144.8, "GU", 3],
    ["Tahiti", -17.6, -149.4, "PF", 3],
    ["Rodrigues", -19.7, 63.4, "MU", 3],
  ])("put %s in its own", (_name, lat, lon, country, region) => {
    expect(regionAt({ lat, lon }, country)).toBe(region);
  });

  it("part on a great circle", () => {
    // The midpoint of 40° N 50° W and 10° S 20° W, as the sum of their unit vectors, is 15.49° N 33.08° W.
    expect([-33.2, -33].map((lon) => regionAt({ lat: 15.49, lon }))).toEqual([2, 1]);
    expect([9.9, 10.1].map((lat) => regionAt({ lat, lon: -150 }))).toEqual([3, 2]);
  });
});
