import path from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readHorizonFile } from "../../../../../pipeline/analyses/common/options/horizon.js";
import {
  findSkyline,
  seaHorizon,
  tableSkyline,
} from "../../../../../pipeline/analyses/common/paths/skyline.js";
import { InputError } from "../../../../../pipeline/ingest/input-error.js";
import { scratch } from "../../../../support/scratch.js";

import { hgtTiles, testGround } from "../../../../support/terrain.js";

const read = (text) => readHorizonFile(path.join(scratch({ "h.csv": text }), "h.csv"), "h.csv");

describe("a horizon table", () => {
  it("is interpolated through north", () => {
    const { at, lowestDeg } = tableSkyline({
      points: [
        { azimuthDeg: 10, elevationDeg: 1, distanceKm: 2.5 },
        { azimuthDeg: 350, elevationDeg: -1 },
      ],
    });
    expect(at(0)).toEqual({ elevationDeg: 0, distanceKm: 1.5 });
    expect([at(355).elevationDeg, at(180).elevationDeg, lowestDeg]).toEqual([-0.5, 0, -1]);
  });

  it("has a floor that no slope or notch within a degree falls under", () => {
    const points = [
      [0, 5],
      [10.5, 1],
      [11, 5],
      [90, 5],
      [91, 3],
    ].map(([azimuthDeg, elevationDeg]) => ({ azimuthDeg, elevationDeg }));
    const { floorDeg } = tableSkyline({ points });
    expect([floorDeg(10.1), floorDeg(50.5), floorDeg(90.01)]).toEqual([1, 5, 3]);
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

describe("a skyline from terrain", () => {
  it("dips to the sea's horizon, by acos(R / (R + h))", () => {
    const radiusKm = (6371 * 157) / (157 - 45);
    expect(seaHorizon(1000, 45).elevationDeg).toBeCloseTo(
      (-Math.acos(radiusKm / (radiusKm + 1)) * 180) / Math.PI,
      3,
    );
  });

  it("names the tile at which it is cut short, and only where its range reaches that", async () => {
    const ground = await testGround(
      hgtTiles(["N50E015"], () => 200, 121),
      { profileStepM: 1000 },
    );
    const within = (rangeKm) => findSkyline({ heightM: 10, rangeKm }, { lat: 50.5, lon: 15.9 }, ground);
    // The tile's edge is 7.1 km to the east.
    expect((await within(6)).cutShort).toBeUndefined();
    expect((await within(9)).cutShort).toMatchObject({ kind: "missing-tile", tiles: ["N50E016"] });
  });
});
