import type { Feature, Geometry, Position } from "geojson";
import { ExtentBuilder } from "./extent.js";
import { writeFile } from "./file-sink.js";
import type { Extent } from "./manifest/manifest.js";
import { rounded, roundedJson } from "./rounding.js";

type Nested = Position | readonly Nested[];

export interface WrittenLayer {
  readonly features: number;
  readonly extent: Extent | null;
}

/** Writes a FeatureCollection, one feature a line. */
export function writeGeoJson(file: string, features: Iterable<Feature>): WrittenLayer {
  const box = new ExtentBuilder();
  return writeFile(file, (sink) => {
    let count = 0;
    sink.write('{"type":"FeatureCollection","features":[');
    for (const { properties, geometry } of features) {
      sink.write(count++ === 0 ? "\n" : ",\n");
      sink.write(`{"type":"Feature","properties":${roundedJson(properties ?? {})},`);
      sink.write(`"geometry":${geometryJson(geometry, box)}}`);
    }
    sink.write("\n]}\n");
    return { features: count, extent: box.extent };
  });
}

function geometryJson(geometry: Geometry, box: ExtentBuilder): string {
  const members =
    geometry.type === "GeometryCollection"
      ? `"geometries":[${geometry.geometries.map((part) => geometryJson(part, box)).join(",")}]`
      : `"coordinates":${coordinatesJson(geometry.coordinates, box)}`;
  return `{"type":"${geometry.type}",${members}}`;
}

function coordinatesJson(nested: Nested, box: ExtentBuilder): string {
  if (!isPosition(nested)) return `[${nested.map((part) => coordinatesJson(part, box)).join(",")}]`;
  const lon = rounded(nested[0], "lon");
  const lat = rounded(nested[1], "lat");
  box.add(lon, lat);
  return `[${lon},${lat}]`;
}

function isPosition(nested: Nested): nested is Position {
  return typeof nested[0] === "number";
}
