import path from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readHorizonFile } from "../../../../../pipeline/analyses/common/options/horizon.js";
import { tableSkyline } from "../../../../../pipeline/analyses/common/coordination/horizon.js";
import { InputError } from "../../../../../pipeline/ingest/input-error.js";
import { scratch } from "../../../../support/scratch.js";

const read = (text) => readHorizonFile(path.join(scratch({ "h.csv": text }), "h.csv"), "h.csv");

describe("a horizon table", () => {
  it("is interpolated through north", () => {
    const { at, lowestDeg } = tableSkyline([
      { azimuthDeg: 10, elevationDeg: 1, distanceKm: 2.5 },
      { azimuthDeg: 350, elevationDeg: -1 },
    ]);
    expect(at(0)).toEqual({ elevationDeg: 0, distanceKm: 1.5 });
    expect([at(355).elevationDeg, at(180).elevationDeg, lowestDeg]).toEqual([-0.5, 0, -1]);
  });

  it("is read with decimal commas, and under the names of a result's columns", async () => {
    expect(await read("azimuth_deg;elevation_deg\n0;0,5\n90;-0,1\n")).toEqual([
      { azimuth_deg: 0, elevation_deg: 0.5 },
      { azimuth_deg: 90, elevation_deg: -0.1 },
    ]);
    expect(
      await read("azimuth_deg,distance_km,horizon_elevation_deg,horizon_distance_km\n5,180,1,2\n"),
    ).toEqual([{ azimuth_deg: 5, elevation_deg: 1, distance_km: 2 }]);
  });

  it("names the line and the field of a bad value, and never reads a blank as 0°", async () => {
    await expect(read("azimuth_deg,elevation_deg\n0,1\n5,\n")).rejects.toThrow(/h.csv:3: elevation_deg/);
    await expect(read("az,el\n0,1\n")).rejects.toThrow(/h.csv:1: .*header/);
  });

  it("gives finite rows or a clear error, whatever the file holds", async () => {
    const cell = fc.oneof(
      fc.integer({ min: 1, max: 80 }).map(String),
      fc.constantFrom("", "NaN", "1e999", '"'),
      fc.string(),
    );
    const lines = fc.array(fc.array(cell, { maxLength: 4 }), { maxLength: 3 });
    const property = fc.asyncProperty(lines, async (rows) => {
      const outcome = await read(["azimuth_deg,elevation_deg,distance_km", ...rows].join("\n")).catch(
        (error) => error,
      );
      if (!Array.isArray(outcome)) expect(outcome).toBeInstanceOf(InputError);
      else
        for (const row of outcome)
          expect(row.azimuth_deg + row.elevation_deg + (row.distance_km ?? 0)).toBeLessThan(Infinity);
    });
    await fc.assert(property, { seed: 5, numRuns: 150 });
  });
});
