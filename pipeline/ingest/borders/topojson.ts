import type { Feature } from "geojson";
import { feature } from "topojson-client";
import type { GeometryObject, Topology } from "topojson-specification";
import { InputError, type Place } from "../input-error.js";
import { isRecord } from "../json.js";
import { declaredCrs, featureOutline } from "./geojson.js";
import { DEEPEST_COLLECTION, type Drawing, MOST_POSITIONS, tooManyPositions } from "./outline.js";

/** How deep the numbers of arcs are nested in each type of geometry. */
const DEPTHS = new Map<unknown, number>([
  ["LineString", 1],
  ["MultiLineString", 2],
  ["Polygon", 2],
  ["MultiPolygon", 3],
]);

const damaged = (problem: string, place: Place): InputError =>
  new InputError(problem, "export the file again as TopoJSON", place);

const isPair = (value: unknown): boolean =>
  Array.isArray(value) && Number.isFinite(value[0]) && Number.isFinite(value[1]);

/** Each object is a layer. topojson-client checks nothing, and drops what it does not know, so it is checked first. */
export function topologyDrawing(root: Readonly<Record<string, unknown>>, file: string): Drawing {
  const { arcs, objects, transform } = root;
  if (!isRecord(objects) || !Array.isArray(arcs))
    throw damaged("the topology lacks its objects or its arcs", { file });
  if (transform && !(isRecord(transform) && isPair(transform.scale) && isPair(transform.translate)))
    throw damaged("expected a scale and a translate, of two numbers each", { file, field: "transform" });
  const lengths = arcs.map((arc: unknown, i) => {
    if (Array.isArray(arc) && arc.length > 1 && arc.every(isPair)) return arc.length;
    throw damaged("expected two or more positions", { file, field: `arc ${i}` });
  });

  // An arc may be used any number of times, so a small file could unfold without end.
  let positions = 0;
  const checkArcs = (value: unknown, depth: number, place: Place): void => {
    if (depth > 0) {
      if (!Array.isArray(value) || (depth === 1 && value.length === 0))
        throw damaged("expected a list of arcs", place);
      for (const item of value) checkArcs(item, depth - 1, place);
      return;
    }
    const length =
      typeof value === "number" && Number.isInteger(value) && lengths.at(value < 0 ? -1 - value : value);
    if (!length) throw damaged(`it uses an arc that is not among the file's ${lengths.length}`, place);
    positions += length;
    if (positions > MOST_POSITIONS) throw tooManyPositions(file);
  };
  const drawnParts = (object: unknown, place: Place, nesting: number): unknown[] => {
    const { type = "", geometries, arcs: used } = isRecord(object) ? object : ({} as typeof root);
    if (type === null || type === "Point" || type === "MultiPoint") return [];
    if (type === "GeometryCollection" && Array.isArray(geometries) && nesting < DEEPEST_COLLECTION)
      return geometries.flatMap((part) => drawnParts(part, place, nesting + 1));
    const depth = DEPTHS.get(type);
    if (depth === undefined) throw damaged("expected a polygon or a line", place);
    if (Array.isArray(used) && used.length === 0) return [];
    checkArcs(used, depth, place);
    return [object];
  };

  const members = Object.entries(objects).flatMap(([layer, object]) => {
    const isCollection =
      isRecord(object) && object.type === "GeometryCollection" && Array.isArray(object.geometries);
    return (isCollection ? (object.geometries as unknown[]) : [object]).map((member, i) => {
      const place = { file, field: `feature ${i + 1} of ${layer}` };
      return { layer, member, place, parts: drawnParts(member, place, 0) as GeometryObject[] };
    });
  });
  const outlines = members.map(({ layer, member, place, parts }) => {
    const geometries = parts.map((part) => (feature(root as unknown as Topology, part) as Feature).geometry);
    const geometry = { type: "GeometryCollection", geometries };
    return { ...featureOutline({ ...(member as object), type: "Feature", geometry }, place), layer };
  });
  return { outlines, crs: declaredCrs(root.crs, file) };
}
