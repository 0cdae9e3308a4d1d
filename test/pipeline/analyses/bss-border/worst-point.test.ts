import fc from "fast-check";
import { expect, it } from "vitest";
import { Area } from "../../../../geo/area.js";
import { box } from "../../../../geo/shapes/index.js";
import { findTestPoints, sampleEdge } from "../../../../pipeline/analyses/bss-border/edge.js";
import { prepare } from "../../../../pipeline/analyses/bss-border/transmitter.js";
import { findWorstPoint, pointPfd } from "../../../../pipeline/analyses/bss-border/worst-point.js";
import { traceZones } from "../../../../pipeline/analyses/common/paths/zone-runs.js";
import { zonePath } from "../../../../pipeline/itu/appendix7/index.js";
import { landBoxes, testGround } from "../../../support/terrain.js";

it("finds the same worst margin as tracing every point, or says how clear the untraced ones are", async () => {
  const ground = await testGround({ "coast.geojson": landBoxes([10, 50, 21, 54], [10, 55, 20, 62]) });
  const area = new Area(box(20, 53, 21.5, 54));
  const satellite = { longitudeDeg: -45 };
  const edge = sampleEdge({ area, accuracyKm: 0 }, satellite);
  const assignment = { region: 1, modulation: "digital", frequencyMHz: 12000, polarization: "circular" };
  const stations = fc.record({
    lat: fc.integer({ min: 552, max: 600 }).map((tenths) => tenths / 10),
    lon: fc.integer({ min: 170, max: 240 }).map((tenths) => tenths / 10),
    azimuthDeg: fc.integer({ min: 120, max: 240 }),
    eirpDbw: fc.integer({ min: 0, max: 60 }),
  });
  const property = fc.asyncProperty(stations, async (values) => {
    const station = { id: "a", frequencyMHz: 12000, bandwidthMHz: 28, gainDbi: 40, ...values };
    const candidate = { station, assignment, nearest: area.nearestEdgePoint(station), inside: false };
    const transmitter = await prepare(candidate, ground);
    let leastDb = Infinity;
    for (const target of findTestPoints(transmitter, edge)) {
      const runs = await traceZones(ground, station, target.azimuthDeg, target.distanceKm);
      const path = zonePath(runs, target.distanceKm, "either-end");
      if (path.distanceKm > path.maxDistanceKm) continue;
      leastDb = Math.min(leastDb, pointPfd(transmitter, target, path).marginDb);
    }
    const { worst, untracedMarginDb } = await findWorstPoint(transmitter, edge, ground);
    if (untracedMarginDb === undefined) expect(worst?.marginDb ?? Infinity).toBe(leastDb);
    else {
      expect(untracedMarginDb).toBeGreaterThanOrEqual(20);
      expect(leastDb).toBeGreaterThanOrEqual(Math.min(untracedMarginDb, worst?.marginDb ?? Infinity));
    }
  });
  await fc.assert(property, { seed: 30, numRuns: 25 });
});
