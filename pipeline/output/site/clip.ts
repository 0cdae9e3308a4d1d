import type { Position } from "geojson";
import { boundsOverlap } from "../../../geo/bounds.js";
import type { Bounds } from "../../../geo/position.js";
import { between } from "../../../geo/shapes/line.js";
import { boundsOfLines, type Ring } from "../../../geo/shapes/ring.js";

/** The runs of a line on the inner side of one of a box's four edges, in the order of `Bounds`. */
function runsInside(line: readonly Position[], box: Bounds, edge: number): Position[][] {
  const axis = edge % 2;
  const depth = (position: Position): number => (edge < 2 ? 1 : -1) * (position[axis] - box[edge]);
  const runs: Position[][] = [];
  line.forEach((position, i) => {
    const here = depth(position);
    const before = i === 0 ? here : depth(line[i - 1]);
    if (here >= 0 && (i === 0 || before < 0)) runs.push([]);
    if (here >= 0 !== before >= 0)
      runs[runs.length - 1].push(between(line[i - 1], position, before / (before - here)));
    if (here >= 0) runs[runs.length - 1].push(position);
  });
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
    const kept = runsInside(ring, box, edge).flat();
    return kept.length < 3 ? [] : [...kept, kept[0]];
  };
  const clipped = rings.map((ring) => cuttingEdges(ring, box)?.reduce(cut, ring) ?? []);
  return clipped[0]?.length > 0 ? clipped.filter((ring) => ring.length > 0) : [];
}
