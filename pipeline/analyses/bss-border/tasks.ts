import { isGap } from "../../../geo/gap.js";
import type { LatLon } from "../../../geo/position.js";
import type { TaskContext } from "../analysis.js";
import type { PathReport } from "../common/present/path-report.js";
import { type BssContour, findContour } from "./contour.js";
import type { Edge } from "./edge.js";
import type { SatellitePosition } from "./elevation.js";
import { mayExceedAtEdge, pathTo, type RefinedPoint, refinePoint } from "./terrain-pfd.js";
import { type Candidate, prepare } from "./transmitter.js";
import { type Annex3Result, applyAnnex3 } from "./worst-point.js";

export interface EdgeBatch {
  readonly edge: Edge;
  readonly candidates: readonly Candidate[];
}

export interface PointBatch {
  readonly candidate: Candidate;
  readonly satellite: SatellitePosition;
  readonly points: readonly LatLon[];
  readonly heightM: number;
}

async function testEdge({ edge, candidates }: EdgeBatch, { ground }: TaskContext): Promise<Annex3Result[]> {
  const results = [];
  for (const one of candidates) results.push(await applyAnnex3(await prepare(one, ground), edge, ground));
  return results;
}

async function boundEdge({ edge, candidates }: EdgeBatch, context: TaskContext): Promise<boolean[]> {
  const results = [];
  for (const one of candidates)
    results.push(await mayExceedAtEdge(await prepare(one, context.ground), edge, context));
  return results;
}

async function drawContour(
  { edge, candidates: [one], levelsDbwM2 }: EdgeBatch & { readonly levelsDbwM2: readonly number[] },
  { ground }: TaskContext,
): Promise<BssContour> {
  return findContour(await prepare(one, ground), edge, levelsDbwM2, ground);
}

async function refinePoints(batch: PointBatch, context: TaskContext): Promise<RefinedPoint[]> {
  const { candidate, satellite, points, heightM } = batch;
  const transmitter = await prepare(candidate, context.ground);
  const results = [];
  for (const point of points)
    results.push(await refinePoint(transmitter, { ...point, heightM }, satellite, context));
  return results;
}

/** Profiles are too large to keep for every path, so that of each worst point is found again. */
async function reportPath(
  { candidate, points, heightM }: PointBatch,
  context: TaskContext,
): Promise<PathReport> {
  const report = await pathTo(await prepare(candidate, context.ground), { ...points[0], heightM }, context);
  if (isGap(report)) throw new Error(`a path was computed once, but not again: ${report.gap}`);
  return report;
}

export const tasks = { testEdge, boundEdge, drawContour, refinePoints, reportPath };
