import type { MultiLineString, MultiPolygon, Polygon, Position } from "geojson";
import type { Bounds, LatLon } from "../position.js";

/** Closed: the last position repeats the first. Edges are straight in longitude and latitude, as in RFC 7946. */
export type Ring = Position[];

export type Polygonal = Polygon | MultiPolygon;

/** Shapes are built at the precision at which they are written (0.1 m), so that rounding cannot spoil them. */
export const STEPS_PER_DEGREE = 1e6;

export const snap = (degrees: number): number =>
  Math.round(degrees * STEPS_PER_DEGREE) / STEPS_PER_DEGREE + 0;

export const toPosition = ({ lat, lon }: LatLon): Position => [lon, lat];
export const toLatLon = (position: Position): LatLon => ({ lat: position[1], lon: position[0] });
export const samePosition = (a: Position, b: Position): boolean => a[0] === b[0] && a[1] === b[1];

export const multiPolygon = (coordinates: Ring[][]): MultiPolygon => ({ type: "MultiPolygon", coordinates });
export const multiLine = (coordinates: Position[][]): MultiLineString => ({
  type: "MultiLineString",
  coordinates,
});

export const polygonsOf = (shape: Polygonal): Ring[][] =>
  shape.type === "Polygon" ? [shape.coordinates] : shape.coordinates;

export const isEmpty = (shape: Polygonal | MultiLineString): boolean => shape.coordinates.length === 0;

/** Snapped, without heights or repeated positions. */
export function tidyLine(line: readonly Position[]): Position[] {
  const tidy: Position[] = [];
  for (const position of line) {
    const snapped = [snap(position[0]), snap(position[1])];
    if (!Number.isFinite(snapped[0] + snapped[1])) {
      throw new RangeError(`a position is ${position.join(", ")}; expected finite degrees`);
    }
    if (tidy.length === 0 || !samePosition(snapped, tidy[tidy.length - 1])) tidy.push(snapped);
  }
  return tidy;
}

export const tidyRing = (ring: readonly Position[]): Ring => tidyLine([...ring, ...ring.slice(0, 1)]);

/** Readers take an edge of over 180° as going the other way round, unless it spans the whole map. */
export function withShortEdges(ring: Ring): Ring {
  return ring.flatMap((b, i) => {
    const a = ring[Math.max(i - 1, 0)];
    const spanDeg = Math.abs(b[0] - a[0]);
    return spanDeg > 180 && spanDeg < 360 ? [[snap((a[0] + b[0]) / 2), snap((a[1] + b[1]) / 2)], b] : [b];
  });
}

/** In square degrees; positive for an anticlockwise ring. */
export function signedArea(ring: Ring): number {
  let twice = 0;
  for (let i = 2; i < ring.length; i++) twice += turn(ring[0], ring[i - 1], ring[i]);
  return twice / 2 / STEPS_PER_DEGREE ** 2;
}

/** Positive where c lies to the left of a → b. Counted in whole steps, so that collinear points give exactly 0. */
export function turn(a: Position, b: Position, c: Position): number {
  return steps(b[0] - a[0]) * steps(c[1] - a[1]) - steps(b[1] - a[1]) * steps(c[0] - a[0]);
}

const steps = (degrees: number): number => Math.round(degrees * STEPS_PER_DEGREE);

/** By the right-hand rule, without rings that enclose nothing. Empty if the outer ring is one of those. */
export function orientPolygon(rings: readonly Ring[]): Ring[] {
  const areas = rings.map(signedArea);
  if (areas[0] === 0) return [];
  return rings.flatMap((ring, i) =>
    areas[i] === 0 ? [] : [areas[i] > 0 === (i === 0) ? ring : ring.toReversed()],
  );
}

/** What an edge adds to the winding number of a point, along a ray to the east. */
export function edgeWinding(a: Position, b: Position, lon: number, lat: number): number {
  if (a[1] <= lat === b[1] <= lat || lon >= lonAt(a, b, lat)) return 0;
  return b[1] > a[1] ? 1 : -1;
}

/** Taken from the southern end, so that two neighbours agree to the last bit on the edge that they share. */
export function lonAt(a: Position, b: Position, lat: number): number {
  if (a[1] > b[1]) return lonAt(b, a, lat);
  return a[0] + ((lat - a[1]) / (b[1] - a[1])) * (b[0] - a[0]);
}

export function ringContains(ring: Ring, position: Position): boolean {
  let winding = 0;
  for (let i = 1; i < ring.length; i++)
    winding += edgeWinding(ring[i - 1], ring[i], position[0], position[1]);
  return winding !== 0;
}

export function boundsOfLines(lines: readonly (readonly Position[])[]): Bounds {
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const line of lines) {
    for (const position of line) {
      west = Math.min(west, position[0]);
      east = Math.max(east, position[0]);
      south = Math.min(south, position[1]);
      north = Math.max(north, position[1]);
    }
  }
  return [west, south, east, north];
}

export function boxRing([west, south, east, north]: Bounds): Ring {
  return [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
    [west, south],
  ];
}

export const WORLD: Bounds = [-180, -90, 180, 90];
