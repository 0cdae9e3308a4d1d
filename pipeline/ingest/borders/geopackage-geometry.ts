/** A GeoPackage's geometry: a header, then OGC's well-known binary (WKB). */
import type { Position } from "geojson";
import { InputError, type Place } from "../input-error.js";
import { DEEPEST_COLLECTION, type Outline } from "./outline.js";

type Shape = Pick<Outline, "polygons" | "lines">;

const [POINT, LINE, POLYGON, ARC, COMPOUND_CURVE, CURVE_POLYGON] = [1, 2, 3, 8, 9, 10];
/** Multi-points, -lines and -polygons, collections, multi-curves and multi-surfaces. */
const COLLECTIONS = [4, 5, 6, 7, 11, 12];
/** By the code in bits 1 to 3 of the header's flags. */
const ENVELOPE_BYTES = [0, 32, 48, 48, 64];

const damaged = (place: Place): InputError =>
  new InputError("the geometry is damaged or cut short", "export the layer again", place);

/** Points, heights and measures are passed over. */
export function parseGeometry(bytes: unknown, place: Place): Shape {
  if (bytes === null) return { polygons: [], lines: [] };
  if (!(bytes instanceof Uint8Array) || bytes[0] !== 0x47 || bytes[1] !== 0x50) throw damaged(place);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let at = 8 + (ENVELOPE_BYTES.at((bytes[3] >> 1) & 7) ?? Infinity);
  const advance = (length: number): number => {
    if (at + length > bytes.length) throw damaged(place);
    return (at += length) - length;
  };

  const geometry = (nesting: number): Shape => {
    const order = bytes[advance(1)];
    if (order > 1 || nesting > DEEPEST_COLLECTION) throw damaged(place);
    const whole = (): number => view.getUint32(advance(4), order === 1);
    const code = whole();
    // 1000 is added for heights, 2000 for measures, and 3000 for both.
    const [type, ordinates] = [code % 1000, [2, 3, 3, 4].at(Math.floor(code / 1000))];
    if (ordinates === undefined) throw damaged(place);
    const position = (): Position => {
      const start = advance(8 * ordinates);
      return [view.getFloat64(start, order === 1), view.getFloat64(start + 8, order === 1)];
    };
    const list = <T>(item: () => T): T[] => {
      const items: T[] = [];
      for (let left = whole(); left > 0; left--) items.push(item());
      return items;
    };
    const parts = (): Shape[] => list(() => geometry(nesting + 1));
    const curves = (): Position[][] => parts().flatMap(({ lines }) => lines);

    if (type === POINT) {
      position();
      return lineOf([]);
    }
    if (type === LINE) return lineOf(list(position));
    if (type === POLYGON) return polygonOf(list(() => list(position)));
    if (type === COMPOUND_CURVE) return lineOf(curves().flat());
    if (type === CURVE_POLYGON) return polygonOf(curves());
    if (COLLECTIONS.includes(type)) {
      const all = parts();
      return { polygons: all.flatMap(({ polygons }) => polygons), lines: all.flatMap(({ lines }) => lines) };
    }
    const problem = type === ARC ? "the geometry has a circular arc" : `the geometry's type is ${type}`;
    throw new InputError(problem, "export it as polygons or lines with straight edges", place);
  };
  const shape = geometry(0);
  if (at !== bytes.length) throw damaged(place);
  return shape;
}

const lineOf = (line: Position[]): Shape => ({ polygons: [], lines: line.length > 0 ? [line] : [] });
const polygonOf = (rings: Position[][]): Shape => ({
  polygons: rings[0]?.length > 0 ? [rings] : [],
  lines: [],
});
