import type Flatbush from "flatbush";
import type { Position } from "geojson";
import { boundsAround } from "../bounds.js";
import { course } from "../geodesic.js";
import { type Bounds, clamp, type LatLon, RADIANS_PER_DEGREE, wrapLongitude } from "../position.js";
import { between, densifyLine } from "../shapes/line.js";
import { type Ring, toLatLon, toPosition } from "../shapes/ring.js";
import { contact, indexSegments, search, type Segment, segmentsOf } from "../shapes/segments.js";

export interface EdgePoint extends LatLon {
  /** Along the geodesic from the point that was asked about. */
  readonly distanceKm: number;
  readonly azimuthDeg: number;
}

// Short enough that a chord through the Earth stands for the edge to within a few metres.
const LONGEST_SEGMENT_KM = 5;
const ECCENTRICITY_SQUARED = 0.00669438;

/** The rings without the edges that only close them along 180° or a pole. */
export function trueEdges(rings: readonly Ring[]): Position[][] {
  const onFrame = (a: Position, b: Position): boolean =>
    (a[0] === b[0] && Math.abs(a[0]) === 180) || (a[1] === b[1] && Math.abs(a[1]) === 90);
  return rings.flatMap((ring) => runsOf(ring, (a, b) => !onFrame(a, b)));
}

/** The stretches of a line whose edges pass a test. */
export function runsOf<Vertex>(line: readonly Vertex[], keep: (a: Vertex, b: Vertex) => boolean): Vertex[][] {
  const runs: Vertex[][] = [];
  let run: Vertex[] | undefined;
  for (let i = 1; i < line.length; i++) {
    if (!keep(line[i - 1], line[i])) run = undefined;
    else if (run) run.push(line[i]);
    else runs.push((run = [line[i - 1], line[i]]));
  }
  return runs;
}

/** Lines, indexed for the nearest point and for crossings. There must be at least one. */
export class EdgeIndex {
  private readonly segments: Segment[];
  private readonly index: Flatbush;
  private readonly ends: (readonly [Vector, Vector] | undefined)[];

  constructor(lines: readonly Position[][]) {
    this.segments = segmentsOf(lines.map((line) => densifyLine(line, LONGEST_SEGMENT_KM)));
    this.index = indexSegments(this.segments);
    this.ends = new Array<undefined>(this.segments.length);
  }

  /** The segment that is nearest on the map bounds the search; the nearest in space is then nearest on the ground. */
  nearest(from: LatLon): EdgePoint {
    const origin = inSpace(toPosition(from));
    const guess = this.closest(from, origin, this.index.neighbors(wrapLongitude(from.lon), from.lat, 1));
    const candidates = boundsAround(from, guess.distanceKm + 0.01).flatMap((box) =>
      this.index.search(...box),
    );
    return this.closest(from, origin, candidates);
  }

  meets(segment: Segment): boolean {
    return search(this.index, segment).some((i) => contact(segment, this.segments[i]) !== "none");
  }

  /** The segments whose boxes meet a box. */
  near(box: Bounds): Segment[] {
    return this.index.search(...box).map((i) => this.segments[i]);
  }

  private closest(from: LatLon, origin: Vector, candidates: readonly number[]): EdgePoint {
    let [best, bestShare, bestSquare] = [0, 0, Infinity];
    for (const i of candidates) {
      const ends = (this.ends[i] ??= [inSpace(this.segments[i][0]), inSpace(this.segments[i][1])]);
      const along = minus(ends[1], ends[0]);
      const offset = minus(origin, ends[0]);
      const share = clamp(dot(offset, along) / dot(along, along) || 0, 0, 1);
      const square = dot(offset, offset) - 2 * share * dot(offset, along) + share ** 2 * dot(along, along);
      if (square < bestSquare) [best, bestShare, bestSquare] = [i, share, square];
    }
    const point = toLatLon(between(...this.segments[best], bestShare));
    const { distanceKm, azimuthDeg } = course(from, point);
    return { ...point, distanceKm, azimuthDeg };
  }
}

type Vector = readonly [number, number, number];

const minus = (a: Vector, b: Vector): Vector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** Earth-fixed, in equatorial radii. */
function inSpace(position: Position): Vector {
  const [lon, lat] = [position[0] * RADIANS_PER_DEGREE, position[1] * RADIANS_PER_DEGREE];
  const normal = 1 / Math.sqrt(1 - ECCENTRICITY_SQUARED * Math.sin(lat) ** 2);
  const fromAxis = normal * Math.cos(lat);
  return [
    fromAxis * Math.cos(lon),
    fromAxis * Math.sin(lon),
    normal * (1 - ECCENTRICITY_SQUARED) * Math.sin(lat),
  ];
}
