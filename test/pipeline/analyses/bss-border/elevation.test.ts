import { describe, expect, it } from "vitest";
import { landBoxes } from "../../../support/terrain.js";
import { run, SOUTH_LAT, TX } from "./scene.js";

// The area's northern edge runs from 18° to 22° E, and its nearest point is at 20° E.
// F = −108 − 30 + D. D is 35.5 dB at 30°, 6.5 + 25 lg 10 = 31.5 dB at 10°, and 6.5 + 25 lg 5 = 23.97 dB at 5°.
const EAST = [20.5, 40, 23, 45];
const WEST = [17, 40, 20.5, 45];
const worst = async (keys, files?) =>
  (await run([{ ...TX, id: "a" }], { max_details: 0, ...keys }, files)).rows.a;

describe("an elevation for each part of the edge", () => {
  it("moves the worst point to the part with the low satellite", async () => {
    const row = await worst({ edge_parts: [{ within_deg: EAST, elevation_deg: 5 }] });
    expect([+row.satellite_elevation_deg, +row.limit]).toEqual([5, expect.closeTo(-114.03, 2)]);
    expect(+row.lon).toBeGreaterThanOrEqual(20.5);
    expect(+row.lon).toBeLessThan(20.52);
  });

  it("leaves the rest of the edge its own elevation", async () => {
    const row = await worst({ elevation_deg: 10, edge_parts: [{ within_deg: EAST, elevation_deg: 30 }] });
    expect([+row.lon, +row.limit]).toEqual([expect.closeTo(20, 2), expect.closeTo(-106.5, 2)]);
  });

  it("takes the lowest of parts that overlap, in either order", async () => {
    const parts = [30, 10].map((elevation_deg) => ({ within_deg: [17, 40, 23, 45], elevation_deg }));
    for (const edge_parts of [parts, parts.toReversed()])
      expect(+(await worst({ elevation_deg: undefined, edge_parts })).limit).toBeCloseTo(-106.5, 2);
  });

  it("takes a province whose outline is the edge itself", async () => {
    const edge_parts = [{ area: "east.geojson", elevation_deg: 5 }];
    const row = await worst({ edge_parts }, { "east.geojson": landBoxes([20.5, 42, 22, SOUTH_LAT]) });
    expect([+row.lon, +row.limit]).toEqual([expect.closeTo(20.5, 1), expect.closeTo(-114.03, 2)]);
  });

  it("refuses a part that misses the edge, and an edge that the parts leave bare", async () => {
    const [east, west] = [EAST, WEST].map((within_deg) => ({ within_deg, elevation_deg: 10 }));
    const swapped = { within_deg: [40, 17, 45, 23], elevation_deg: 5 };
    await expect(worst({ edge_parts: [east, swapped] })).rejects.toThrow(/edge_parts\[1\].*holds no point/);
    await expect(worst({ elevation_deg: undefined, edge_parts: [east] })).rejects.toThrow(
      /no part holds the edge at/,
    );
    expect(+(await worst({ elevation_deg: undefined, edge_parts: [east, west] })).limit).toBeCloseTo(
      -106.5,
      2,
    );
  });
});
