import { clamp } from "../position.js";
import type { Field, Gates } from "./trace.js";

export interface Thinning {
  /** How far along its gate the line may pass from the interpolated point, in cells. */
  readonly slack: number;
  /** How near it may come to the node in the area and to the other, in cells. */
  readonly innerClearance: number;
  readonly outerClearance: number;
  readonly longestRun: number;
}

/** In nodes of the field. `onDataEdge` is about the edge that leaves the vertex. */
export interface Vertex {
  readonly x: number;
  readonly y: number;
  readonly onDataEdge: boolean;
}

/**
 * A ring with few vertices. A chord replaces a run of them only if it passes through all of the run's gates. So
 * each node stays on its own side, each gate is used once, and no two rings of a level can cross.
 */
export function thinRing(
  gates: Gates,
  { width, values }: Field,
  level: number,
  thinning: Thinning,
): Vertex[] {
  const { slack, innerClearance, outerClearance, longestRun } = thinning;
  const count = gates.length / 2;
  const inner = (i: number): number => gates[2 * (i % count)];
  const outer = (i: number): number => gates[2 * (i % count) + 1];
  const noData = (i: number): boolean => Number.isNaN(values[outer(i)]);
  const onDataEdge = (i: number): boolean => noData(i) && noData(i + 1);
  const x = (i: number, t: number): number => (inner(i) % width) * (1 - t) + (outer(i) % width) * t;
  const y = (i: number, t: number): number =>
    Math.floor(inner(i) / width) * (1 - t) + Math.floor(outer(i) / width) * t;
  const allowed = (t: number): number => clamp(t, innerClearance, 1 - outerClearance);
  const share = (i: number): number => {
    const t = (values[inner(i)] - level) / (values[inner(i)] - values[outer(i)]);
    return allowed(Number.isNaN(t) ? 0.5 : t);
  };

  const vertices: Vertex[] = [];
  for (let from = 0; from < count;) {
    const anchor = { x: x(from, share(from)), y: y(from, share(from)), onDataEdge: onDataEdge(from) };
    vertices.push(anchor);
    // The directions from the anchor that pass through every gate so far lie between these two. y runs south.
    let [leftX, leftY, rightX, rightY] = [0, 0, 0, 0];
    let reached = from + 1;
    const last = Math.min(count, from + longestRun, from + Math.floor(count / 3));
    for (let i = from + 1; i <= last && onDataEdge(i - 1) === anchor.onDataEdge; i++) {
      const t = share(i);
      const px = x(i, t) - anchor.x;
      const py = y(i, t) - anchor.y;
      const ax = x(i, allowed(t - slack)) - anchor.x;
      const ay = y(i, allowed(t - slack)) - anchor.y;
      const bx = x(i, allowed(t + slack)) - anchor.x;
      const by = y(i, allowed(t + slack)) - anchor.y;
      if (ax * by - ay * bx <= 0) break;
      if (leftX * py - leftY * px >= 0 && px * rightY - py * rightX >= 0) reached = i;
      if (leftX * ay - leftY * ax >= 0) [leftX, leftY] = [ax, ay];
      if (bx * rightY - by * rightX >= 0) [rightX, rightY] = [bx, by];
      if (leftX * rightY - leftY * rightX <= 0) break;
    }
    from = reached;
  }
  return vertices;
}
