import type { Position } from "geojson";
import { boundsOverlap } from "../../../geo/bounds.js";
import type { Bounds } from "../../../geo/position.js";
import { between } from "../../../geo/shapes/line.js";
import { boundsOfLines, type Ring } from "../../../geo/shapes/ring.js";

/** The runs of a line on the inner side of one of a box's four edges, in the order of `Bounds`. */
function runsInside(line: readonly Position[], box: Bounds, edge: number): Position[][] {
  const [axis, sign, limit] = [edge % 2, edge < 2 ? 1 : -1, box[edge]];
  const runs: Position[][] = [];
  let run: Position[] = [];
  for (let i = 0, before = 0; i < line.length; i++) {
    const here = sign * (line[i][axis] - limit);
    if (here >= 0 && (i === 0 || before < 0)) runs.push((run = []));
    if (i > 0 && here >= 0 !== before >= 0) run.push(between(line[i - 1], line[i], before / (before - here)));
    if (here >= 0) run.push(line[i]);
    before = here;
  }
  return runs;
}

/** The edges of the box that cut the line's own box; undefined where the line is wholly outside. */
function cuttingEdges(line: readonly Position[], box: Bounds): number[] | undefined {
  const own = boundsOfLines([line]);
  if (!boundsOverlap(own, box)) return undefined;
  return [0, 1, 2, 3].filter((edge) => (edge < 2 ? own[edge] < box[edge] : own[edge] > box[edge]));
}

export function clipLine(line: Position[], box: Bounds): Position[][] {
  const cut = (runs: Position[][], edge: number): Position[][] =>
    runs.flatMap((run) => runsInside(run, box, edge));
  return cuttingEdges(line, box)?.reduce(cut, [line]) ?? [];
}

/**
 * Sutherland–Hodgman, for drawing: parts stay joined by threads along the box's edge, which a fill does not show.
 * A true intersection would take ten times as long. Empty where nothing is left.
 */
export function clipPolygon(rings: readonly Ring[], box: Bounds): Ring[] {
  const cut = (ring: Ring, edge: number): Ring => {
    // Several times quicker than flat().
    const kept: Ring = [];
    for (const run of runsInside(ring, box, edge)) for (const position of run) kept.push(position);
    if (kept.length < 3) return [];
    kept.push(kept[0]);
    return kept;
  };
  const clipped = rings.map((ring) => cuttingEdges(ring, box)?.reduce(cut, ring) ?? []);
  return clipped[0]?.length > 0 ? clipped.filter((ring) => ring.length > 0) : [];
}
