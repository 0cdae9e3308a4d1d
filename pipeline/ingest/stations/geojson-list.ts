import { InputError } from "../input-error.js";
import { parseJson } from "../json.js";
import type { Sheet, TableCell, TableRow } from "../table/table.js";
import { headerMeaning } from "./header.js";
import type { Rejected } from "./register.js";

export interface FeatureSheets {
  /** One of points and one of lines, where the file has both. A row's line is its feature's number. */
  readonly sheets: Sheet[];
  readonly crs?: string;
  readonly rejected: Rejected[];
}

type Json = Readonly<Record<string, unknown>>;

const POSITION_HEADERS = [
  ["lon", "lat"],
  ["tx_lon", "tx_lat", "rx_lon", "rx_lat"],
];

const asObject = (value: unknown): Json =>
  typeof value === "object" && value !== null ? (value as Json) : {};

/** GeoJSON as tables: a point is an antenna, and a line of two points a link from its first to its second. */
export function featureSheets(text: string, file: string): FeatureSheets {
  const root = asObject(parseJson(text, file, "correct it, or export it again"));
  const features: unknown = root.type === "Feature" ? [root] : root.features;
  if (!Array.isArray(features)) {
    throw new InputError("this JSON has no GeoJSON features", "give a FeatureCollection of points or lines", {
      file,
    });
  }
  const rejected: Rejected[] = [];
  const kinds = POSITION_HEADERS.map((headers) => ({
    headers,
    rows: [] as { line: number; at: number[]; properties: Json }[],
  }));
  for (const [i, feature] of features.map(asObject).entries()) {
    const given = asObject(feature.properties);
    const hasId = Object.keys(given).some((key) => headerMeaning(key)?.column === "id");
    const properties = hasId || feature.id === undefined ? given : { id: feature.id, ...given };
    const at = positionsOf(asObject(feature.geometry));
    const kind = kinds.find(({ headers }) => headers.length === at.length);
    if (kind) kind.rows.push({ line: i + 1, at, properties });
    else {
      const reason = "its geometry is not a point or a line of two points, with numbers for coordinates";
      rejected.push({ file, line: i + 1, reason, text: JSON.stringify(properties).slice(0, 2000) });
    }
  }

  const sheets = kinds
    .filter(({ rows }) => rows.length > 0)
    .map(({ headers, rows }) => {
      const all = [...new Set(rows.flatMap(({ properties }) => Object.keys(properties)))];
      // The geometry is the position, whatever copies of it the properties hold.
      const keys = all.filter(
        (key) => !/^(lat|lon|coordinates|easting|northing|datum)/.test(headerMeaning(key)?.column ?? ""),
      );
      const isTwoWay = keys.some((key) => headerMeaning(key)?.end === "b");
      const ends = isTwoWay ? headers.map((header) => header.replace("tx", "a").replace("rx", "b")) : headers;
      const body = rows.map(({ line, at, properties }): TableRow => ({
        line,
        cells: [...at, ...keys.map((key) => cellOf(properties[key]))],
      }));
      return { rows: [{ line: 1, cells: [...ends, ...keys] }, ...body] };
    });
  const crs = asObject(asObject(root.crs).properties).name;
  return { sheets, crs: typeof crs === "string" ? crs : undefined, rejected };
}

function positionsOf({ type, coordinates }: Json): number[] {
  const parts: unknown[] = Array.isArray(coordinates) ? coordinates : [];
  // Programs that export from a database write every geometry as a collection of one.
  if (typeof type === "string" && type.startsWith("Multi") && parts.length === 1) {
    return positionsOf({ type: type.slice(5), coordinates: parts[0] });
  }
  const points = type === "Point" ? [parts] : type === "LineString" && parts.length === 2 ? parts : [];
  const numbers = points.flatMap((point): unknown[] =>
    Array.isArray(point) ? [point[0], point[1]] : [null],
  );
  return numbers.every((value) => typeof value === "number") ? numbers : [];
}

function cellOf(value: unknown): TableCell {
  if (typeof value === "number") return value;
  return typeof value === "string"
    ? value.trim()
    : value === null || value === undefined
      ? ""
      : JSON.stringify(value);
}
