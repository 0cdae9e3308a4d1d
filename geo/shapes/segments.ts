import Flatbush from "flatbush";
import type { Position } from "geojson";
import type { Bounds } from "../position.js";
import { between } from "./line.js";
import { type Ring, turn } from "./ring.js";

export type Segment = readonly [from: Position, to: Position];

export function segmentsOf(lines: readonly (readonly Position[])[]): Segment[] {
  const segments: Segment[] = [];
  for (const line of lines) for (let i = 1; i < line.length; i++) segments.push([line[i - 1], line[i]]);
  return segments;
}

/** There must be at least one segment. */
export function indexSegments(segments: readonly Segment[]): Flatbush {
  const index = new Flatbush(segments.length);
  for (const [a, b] of segments) {
    index.add(Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[0], b[0]), Math.max(a[1], b[1]));
  }
  index.finish();
  return index;
}

/** The ends of the part of a segment that lies in a box, or none. The two boxes must overlap. */
export function partWithin([a, b]: Segment, box: Bounds): Position[] {
  let [from, to] = [0, 1];
  for (const axis of [0, 1].filter((along) => a[along] !== b[along])) {
    const shares = [box[axis], box[axis + 2]].map((side) => (side - a[axis]) / (b[axis] - a[axis]));
    [from, to] = [Math.max(from, Math.min(...shares)), Math.min(to, Math.max(...shares))];
  }
  return from <= to ? [between(a, b, from), between(a, b, to)] : [];
}

/** How two segments whose boxes overlap meet. A touch is one point, at an end of either. */
export function contact([a, b]: Segment, [c, d]: Segment): "none" | "touch" | "cross" {
  const [abc, abd] = [Math.sign(turn(a, b, c)), Math.sign(turn(a, b, d))];
  if (abc === 0 && abd === 0) {
    const axis = a[0] === b[0] ? 1 : 0;
    const from = Math.max(Math.min(a[axis], b[axis]), Math.min(c[axis], d[axis]));
    const to = Math.min(Math.max(a[axis], b[axis]), Math.max(c[axis], d[axis]));
    return to > from ? "cross" : "touch";
  }
  const sides = [abc * abd, Math.sign(turn(c, d, a)) * Math.sign(turn(c, d, b))];
  if (sides[0] > 0 || sides[1] > 0) return "none";
  return sides[0] < 0 && sides[1] < 0 ? "cross" : "touch";
}

/** Whether any edges cross or overlap, or a ring touches itself; with `strict`, whether rings touch at all. */
export function isTangled(rings: readonly Ring[], strict: boolean): boolean {
  return clashes(rings, strict).next().done !== true;
}

/** The numbers of the two rings at each such place. */
export function* clashes(rings: readonly Ring[], strict: boolean): Generator<[number, number]> {
  const segments = segmentsOf(rings);
  if (segments.length === 0) return;
  const owners = rings.flatMap((ring, owner) => new Array<number>(Math.max(ring.length - 1, 0)).fill(owner));
  const index = indexSegments(segments);
  const clash = (i: number, j: number): boolean => {
    const meeting = contact(segments[i], segments[j]);
    if (meeting !== "touch") return meeting === "cross";
    if (owners[i] !== owners[j]) return strict;
    return j !== i + 1 && j - i !== rings[owners[i]].length - 2;
  };
  for (let i = 0; i < segments.length; i++) {
    for (const j of search(index, segments[i])) if (j > i && clash(i, j)) yield [owners[i], owners[j]];
  }
}

/** The segments whose boxes meet this one's. */
export function search(index: Flatbush, [a, b]: Segment): number[] {
  return index.search(Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[0], b[0]), Math.max(a[1], b[1]));
}
