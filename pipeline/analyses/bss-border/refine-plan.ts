import { boundsAlong } from "../../../geo/bounds.js";
import { course } from "../../../geo/geodesic.js";
import type { Bounds, LatLon } from "../../../geo/position.js";
import { InputError } from "../../ingest/input-error.js";
import { MAX_DISTANCE_KM } from "../../itu/appendix7/index.js";
import { formatCount } from "../../output/manifest/format.js";
import { type Edge, edgePoint, spacedIndexes } from "./edge.js";
import type { Options } from "./options.js";
import type { Candidate } from "./transmitter.js";

const MOST_PATHS = 20_000_000;
const COARSE_STEP_KM = 20;

/** The whole degrees that the paths from a point cross, drawn in a little so as not to touch the next tiles. */
export function pathBoxes(from: LatLon, points: readonly LatLon[]): Bounds[] {
  const boxes = new Map<string, Bounds>();
  for (const [west, south, east, north] of points.flatMap((point) => boundsAlong(from, point))) {
    const box = [
      Math.floor(west) + 1e-6,
      Math.floor(south) + 1e-6,
      Math.ceil(east) - 1e-6,
      Math.ceil(north) - 1e-6,
    ] as const;
    boxes.set(box.join(), box);
  }
  return [...boxes.values()];
}

/** Refuses an absurd job, and gives the terrain that the refinement is likely to read. */
export function planRefinement(candidates: readonly Candidate[], edge: Edge, options: Options): Bounds[] {
  const near = candidates
    .filter(({ inside, nearest }) => !inside && nearest.distanceKm <= MAX_DISTANCE_KM.A2)
    .sort((a, b) => a.nearest.distanceKm - b.nearest.distanceKm)
    .slice(0, options.max_details);
  const coarse = spacedIndexes(edge, COARSE_STEP_KM).map((index) => edgePoint(edge, index));
  const reached = near.map(({ station }) =>
    coarse.filter((point) => course(station, point).distanceKm <= MAX_DISTANCE_KM.A2),
  );
  const paths = Math.round((reached.flat().length * COARSE_STEP_KM) / options.refine_step_km);
  if (paths > MOST_PATHS) {
    const problem = `the refinement would take about ${formatCount(paths)} paths; the limit is ${formatCount(MOST_PATHS)}`;
    throw new InputError(problem, "raise refine_step_km or lower max_details", { field: "refine_step_km" });
  }
  return near.flatMap(({ station, nearest }, i) => pathBoxes(station, [nearest, ...reached[i]]));
}
