import type { Position } from "geojson";
import { InputError, type Place } from "../input-error.js";
import { isRecord, parseJson } from "../json.js";
import { DEEPEST_COLLECTION, type Drawing, type Outline } from "./outline.js";

type Json = Readonly<Record<string, unknown>>;

const EXPORT = "export the file again as GeoJSON";

/** The root of a GeoJSON or TopoJSON file. */
export function parseRoot(text: string, file: string): Json {
  const root = parseJson(text, file, EXPORT, "the JSON is damaged or cut short");
  if (isRecord(root)) return root;
  throw new InputError("this is JSON, but not GeoJSON", EXPORT, { file });
}

/** A FeatureCollection, a Feature or a bare geometry. Points are passed over. */
export function geoJsonDrawing(root: Json, file: string): Drawing {
  const features = root.type === "FeatureCollection" ? list(root.features, "features", { file }) : [root];
  const outlines = features.map((feature, i) => featureOutline(feature, { file, field: `feature ${i + 1}` }));
  return { outlines, crs: declaredCrs(root.crs, file) };
}

export function featureOutline(feature: unknown, place: Place): Outline {
  if (!isRecord(feature)) throw new InputError("this is not a feature", EXPORT, place);
  const properties = { id: feature.id, ...(isRecord(feature.properties) ? feature.properties : {}) };
  const outline = { properties, polygons: [], lines: [], place };
  addGeometry(feature.type === "Feature" ? feature.geometry : feature, outline, 0);
  return outline;
}

/** GeoJSON of 2008 may name its coordinate system, and QGIS still writes it so. */
export function declaredCrs(crs: unknown, file: string): string | undefined {
  if (crs === undefined || crs === null) return undefined;
  const name =
    isRecord(crs) && isRecord(crs.properties) ? (crs.properties.name ?? crs.properties.code) : undefined;
  if (typeof name === "string" || typeof name === "number")
    return /CRS84$|\b4326$/.test(`${name}`) ? undefined : `${name}`;
  throw new InputError("the coordinate system has no name", "export the file in WGS84", {
    file,
    field: "crs",
  });
}

function addGeometry(geometry: unknown, outline: Outline, depth: number): void {
  if (geometry === null) return;
  const { place } = outline;
  const { type, coordinates, geometries } = isRecord(geometry) ? geometry : ({} as Json);
  const line = (value: unknown): Position[] =>
    list(value, "positions", place).map((item) => position(item, place));
  const polygon = (value: unknown): Position[][] => list(value, "rings", place).map(line);
  if (type === "Polygon") outline.polygons.push(polygon(coordinates));
  else if (type === "LineString") outline.lines.push(line(coordinates));
  else if (type === "MultiPolygon")
    for (const part of list(coordinates, "polygons", place)) outline.polygons.push(polygon(part));
  else if (type === "MultiLineString")
    for (const part of list(coordinates, "lines", place)) outline.lines.push(line(part));
  else if (type === "GeometryCollection" && depth < DEEPEST_COLLECTION) {
    for (const part of list(geometries, "geometries", place)) addGeometry(part, outline, depth + 1);
  } else if (type !== "Point" && type !== "MultiPoint") {
    throw new InputError(
      `the geometry's type is ${shown(type)}; expected a polygon or a line`,
      EXPORT,
      place,
    );
  }
}

function list(value: unknown, what: string, place: Place): unknown[] {
  if (Array.isArray(value)) return value as unknown[];
  throw new InputError(`found ${shown(value)}; expected a list of ${what}`, EXPORT, place);
}

function position(value: unknown, place: Place): Position {
  const [x, y] = Array.isArray(value) ? (value as unknown[]) : [];
  if (typeof x === "number" && typeof y === "number") return [x, y];
  throw new InputError(`found ${shown(value)}; expected a position as [longitude, latitude]`, EXPORT, place);
}

function shown(value: unknown, depth = 0): string {
  if (!Array.isArray(value))
    return isRecord(value) ? "an object" : (JSON.stringify(value) ?? "nothing").slice(0, 40);
  return depth > 1
    ? "[…]"
    : `[${value
        .slice(0, 2)
        .map((item) => shown(item, depth + 1))
        .join(", ")}]`;
}
