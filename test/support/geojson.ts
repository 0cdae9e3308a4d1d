/**
 * An RFC 7946 check that shares no code with geo/: finite coordinates within ±180° and ±90°, no edge across the
 * antimeridian, closed rings, the right-hand rule, no crossings, holes inside their shells, no overlapping polygons.
 */
import { expect } from "vitest";

type Point = number[];

/** Throws with the faults of a FeatureCollection, a Feature, a geometry, or an array of these. */
export function expectValidGeoJson(geojson: unknown) {
  expect(geoJsonFaults(geojson).slice(0, 5)).toEqual([]);
}

export function geoJsonFaults(geojson: unknown): string[] {
  if (Array.isArray(geojson)) return geojson.flatMap(geoJsonFaults);
  const { type, features, geometry, geometries, coordinates } = geojson as Record<string, never>;
  switch (type as string) {
    case "FeatureCollection":
      return geoJsonFaults(features);
    case "Feature":
      return geometry === null ? [] : geoJsonFaults(geometry);
    case "GeometryCollection":
      return geoJsonFaults(geometries);
    case "Point":
      return pointFaults(coordinates);
    case "MultiPoint":
      return (coordinates as Point[]).flatMap(pointFaults);
    case "LineString":
      return lineFaults(coordinates);
    case "MultiLineString":
      return (coordinates as Point[][]).flatMap(lineFaults);
    case "Polygon":
      return polygonFaults([coordinates]);
    case "MultiPolygon":
      return polygonFaults(coordinates);
    default:
      return [`unknown type ${type}`];
  }
}

/** Even–odd containment in a Polygon or MultiPolygon, as a map draws it. */
export function covers(shape: { type: string; coordinates: unknown }, lat: number, lon: number) {
  const rings = (
    shape.type === "Polygon" ? shape.coordinates : (shape.coordinates as Point[][][]).flat()
  ) as Point[][];
  return rings.filter((ring) => encloses(ring, [lon, lat])).length % 2 === 1;
}

function pointFaults(p: Point) {
  const good = p.every(Number.isFinite) && Math.abs(p[0]) <= 180 && Math.abs(p[1]) <= 90;
  return good ? [] : [`position ${p} is off the map`];
}

function lineFaults(line: Point[]) {
  const faults = line.length < 2 ? ["a line has under two positions"] : line.flatMap(pointFaults);
  line.slice(1).forEach((b, i) => {
    const a = line[i];
    const frameToFrame = Math.abs(a[0]) === 180 && Math.abs(b[0]) === 180;
    const alongPole = Math.abs(a[1]) === 90 && a[1] === b[1];
    if (Math.abs(b[0] - a[0]) > 180 && !frameToFrame && !alongPole)
      faults.push(`edge ${a} to ${b} is not cut at 180°`);
  });
  return faults;
}

function polygonFaults(polygons: Point[][][]) {
  const faults = polygons.flat().flatMap(lineFaults);
  if (faults.length > 0) return faults;
  for (const rings of polygons) {
    if (rings.length === 0) return ["a polygon has no ring"];
    rings.forEach((ring, i) => {
      if (ring.length < 4 || `${ring[0]}` !== `${ring.at(-1)}`)
        faults.push(`ring at ${ring[0]} is not closed`);
      const area = ring.slice(1).reduce((sum, p, k) => sum + side(ring[0], ring[k], p), 0n);
      if (i === 0 ? area <= 0n : area >= 0n) faults.push(`ring at ${ring[0]} breaks the right-hand rule`);
      if (i > 0 && !mostlyInside(ring, [rings[0]])) faults.push(`hole at ${ring[0]} is outside its shell`);
    });
  }
  const boxes = polygons.map(([shell]) => boxOf(shell));
  polygons.forEach(([shell], i) => {
    const inBox = (j: number) =>
      boxes[j].every((edge, k) => (k < 2 ? edge <= boxes[i][k] : edge >= boxes[i][k]));
    if (polygons.some((other, j) => j !== i && inBox(j) && mostlyInside(shell, other))) {
      faults.push(`polygon at ${shell[0]} lies within another`);
    }
  });
  return [...faults, ...crossings(polygons.flat())];
}

function boxOf(ring: Point[]) {
  const extreme = (pick: typeof Math.min, axis: number) =>
    ring.reduce((best, p) => pick(best, p[axis]), ring[0][axis]);
  return [extreme(Math.min, 0), extreme(Math.min, 1), extreme(Math.max, 0), extreme(Math.max, 1)];
}

/** Rings may touch at vertices, so this asks the middles of three edges. */
function mostlyInside(ring: Point[], polygon: Point[][]) {
  const middles = [0, 1, 2].map((third) => {
    const i = Math.floor((third * (ring.length - 1)) / 3);
    return [(ring[i][0] + ring[i + 1][0]) / 2, (ring[i][1] + ring[i + 1][1]) / 2];
  });
  return (
    middles.filter(([lon, lat]) => covers({ type: "Polygon", coordinates: polygon }, lat, lon)).length > 1
  );
}

function encloses(ring: Point[], [x, y]: Point) {
  let inside = false;
  for (let i = 1; i < ring.length; i++) {
    const a = ring[i - 1];
    const b = ring[i];
    if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1])) inside = !inside;
  }
  return inside;
}

/** Exact, in units of 1e-9°: positive where c is left of a → b. */
function side(a: Point, b: Point, c: Point) {
  const from = (p: Point, axis: number) => BigInt(Math.round(p[axis] * 1e9) - Math.round(a[axis] * 1e9));
  return from(b, 0) * from(c, 1) - from(b, 1) * from(c, 0);
}

/** A sweep from west to east over all the edges. */
function crossings(rings: Point[][]) {
  const edges = rings
    .flatMap((ring) => ring.slice(1).map((b, i) => ({ a: ring[i], b, box: boxOf([ring[i], b]) })))
    .sort((e, f) => e.box[0] - f.box[0]);
  const faults: string[] = [];
  edges.forEach((e, i) => {
    for (let j = i + 1; j < edges.length && edges[j].box[0] <= e.box[2]; j++) {
      const f = edges[j];
      if (f.box[1] > e.box[3] || f.box[3] < e.box[1]) continue;
      const [c, d] = [side(e.a, e.b, f.a), side(e.a, e.b, f.b)];
      const shared = (axis: number) =>
        Math.min(e.box[axis + 2], f.box[axis + 2]) > Math.max(e.box[axis], f.box[axis]);
      const overlap = c === 0n && d === 0n && (shared(0) || shared(1));
      if (overlap || (c * d < 0n && side(f.a, f.b, e.a) * side(f.a, f.b, e.b) < 0n)) {
        faults.push(`edges ${e.a} to ${e.b} and ${f.a} to ${f.b} ${overlap ? "overlap" : "cross"}`);
      }
    }
  });
  return faults;
}
