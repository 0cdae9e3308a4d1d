import { type Gap, isGap } from "../../../geo/gap.js";
import { course, destination } from "../../../geo/geodesic.js";
import { tilesCrossed } from "../../../geo/path-tiles.js";
import type { LatLon } from "../../../geo/position.js";
import type { RunContext, Task } from "../analysis.js";
import { collect, inBatches } from "../common/batches.js";
import type { PathReport } from "../common/present/path-report.js";
import type { BssContour } from "./contour.js";
import { type Edge, edgePoint, spacedIndexes } from "./edge.js";
import type { Options } from "./options.js";
import { type PointBatch, tasks } from "./tasks.js";
import type { RefinedPoint, TerrainPfd } from "./terrain-pfd.js";
import type { Candidate } from "./transmitter.js";
import type { WorstPoint } from "./worst-point.js";

export interface Refinement {
  readonly worst?: TerrainPfd;
  readonly report?: PathReport;
  /** At each point of the edge, from the refined point at or before it. −∞ where that has no path, NaN beyond dmax. */
  readonly marginsDb: Float32Array;
  /** The points that have one. */
  readonly paths: number;
  /** Why points have no path, and of those the ones at which the limit could be exceeded. */
  readonly gaps: readonly Gap[];
  readonly openGaps: readonly Gap[];
  /** The limit is exceeded within the edge's error of where it is drawn. */
  readonly isCloseCall?: boolean;
}

interface Refinable {
  readonly candidate: Candidate;
  readonly result: WorstPoint;
  readonly contour: BssContour;
}

/** A point to refine, and the points of the edge that it stands for. */
type Span = readonly [point: LatLon, from: number, to: number];

const PATHS_PER_TASK = 200;
// Where a roughly drawn edge is tried again, in errors along the path.
const SHIFTS = [-1, -0.5, 0.5, 1];

/** Annex 3 §1.3's more precise calculation: P.452 over terrain to points along the edge within dmax. */
export async function refine(
  all: readonly Refinable[],
  edge: Edge,
  options: Options,
  { run }: RunContext,
): Promise<Refinement[]> {
  const task = ({ candidate }: Refinable, points: readonly LatLon[]): Task<PointBatch> => ({
    input: {
      candidate: { ...candidate, horizon: undefined },
      satellite: edge.satellite,
      points: points.map(({ lat, lon }) => ({ lat, lon })),
      heightM: options.receiver_height_m,
    },
    reads: tilesCrossed(candidate.station, points),
  });
  const refineAt = async (points: readonly LatLon[][]): Promise<RefinedPoint[][]> => {
    const batches = all.flatMap((one, i) =>
      inBatches(points[i], PATHS_PER_TASK).map((some) => task(one, some)),
    );
    const results = (await collect(run(tasks.refinePoints, batches))).flat();
    let taken = 0;
    return points.map(({ length }) => results.slice(taken, (taken += length)));
  };
  const indexes = spacedIndexes(edge, options.refine_step_km);
  const spans = all.map((one) => spansOf(one, edge, indexes));
  const results = await refineAt(spans.map((own) => own.map(([point]) => point)));
  const found = spans.map((own, i) => gather(own, results[i], edge));

  const shifted = await refineAt(
    all.map(({ candidate: { station } }, i) => {
      if (edge.accuracyKm === 0 || (found[i].worst?.marginDb ?? 0) < 0) return [];
      return spans[i].flatMap(([point], k) => {
        const { azimuthDeg, distanceKm } = course(station, point);
        return (results[i][k].mayExceed ? SHIFTS : []).map((shift) =>
          destination(station, azimuthDeg, distanceKm + shift * edge.accuracyKm),
        );
      });
    }),
  );
  const again = found.flatMap(({ worst }, i) => (worst ? task(all[i], [worst.point]) : []));
  const reports = await collect(run(tasks.reportPath, again));
  return found.map((one, i) => ({
    ...one,
    report: one.worst && reports.shift(),
    isCloseCall: shifted[i].some(({ pfd, mayExceed }) => (isGap(pfd) ? mayExceed : pfd.marginDb < 0)),
  }));
}

function spansOf({ candidate, result, contour }: Refinable, edge: Edge, indexes: readonly number[]): Span[] {
  if (candidate.inside) return [];
  const spaced = indexes
    .map((index, i): Span => [edgePoint(edge, index), index, indexes[i + 1] ?? edge.lats.length])
    .filter(([, from, to]) => !contour.marginsDb.subarray(from, to).every(Number.isNaN));
  const special = [...contour.added, ...(result.worst ? [result.worst] : [])]
    .filter(({ marginDb }) => !Number.isNaN(marginDb))
    .map(({ point }): Span =>
      point.index === undefined ? [point, 0, 0] : [point, point.index, point.index + 1],
    );
  return [...spaced, ...special];
}

function gather(spans: readonly Span[], results: readonly RefinedPoint[], edge: Edge): Refinement {
  const marginsDb = new Float32Array(edge.lats.length).fill(NaN);
  const [gaps, openGaps]: Gap[][] = [[], []];
  let worst: TerrainPfd | undefined;
  for (const [i, [, from, to]] of spans.entries()) {
    const { pfd, mayExceed } = results[i];
    const marginDb = isGap(pfd) ? -Infinity : pfd.marginDb;
    if (!(marginsDb[from] < marginDb)) marginsDb.fill(marginDb, from, to);
    if (isGap(pfd)) for (const list of mayExceed ? [gaps, openGaps] : [gaps]) list.push(pfd);
    else if (!worst || marginDb < worst.marginDb) worst = pfd;
  }
  return { worst, marginsDb, paths: spans.length - gaps.length, gaps, openGaps };
}
