import type { Feature, Geometry, Position } from "geojson";
import type { Extent } from "../../pipeline/output/manifest/manifest.js";

export function positions(geometry: Geometry): Position[] {
  switch (geometry.type) {
    case "Point":
      return [geometry.coordinates];
    case "MultiPoint":
    case "LineString":
      return geometry.coordinates;
    case "MultiLineString":
    case "Polygon":
      return geometry.coordinates.flat();
    case "MultiPolygon":
      return geometry.coordinates.flat(2);
    case "GeometryCollection":
      return geometry.geometries.flatMap(positions);
  }
}

/** The narrower of the boxes that do and do not cross 180°. */
export function featureExtent(features: readonly Feature[]): Extent | undefined {
  const points = features.flatMap(({ geometry }) => positions(geometry));
  if (points.length === 0) return undefined;
  const [south, north] = range(points.map(([, lat]) => lat));
  const plain = range(points.map(([lon]) => lon));
  const across = range(points.map(([lon]) => (lon < 0 ? lon + 360 : lon)));
  const [west, east] = across[1] - across[0] < Math.min(180, plain[1] - plain[0] - 1e-6) ? across : plain;
  return [west, south, east, north];
}

function range(values: readonly number[]): [number, number] {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

export function pointFeature(lat: number, lon: number, properties: Feature["properties"] = {}): Feature {
  return { type: "Feature", properties, geometry: { type: "Point", coordinates: [lon, lat] } };
}

/** "LAT,LON" in degrees, or undefined where the text is not a position. */
export function parsePosition(text = ""): { lat: number; lon: number } | undefined {
  const match = /^\s*([-+]?[\d.]+)\s*[,\s]\s*([-+]?[\d.]+)\s*$/.exec(text.replaceAll("−", "-"));
  const [lat, lon] = [Number(match?.[1]), Number(match?.[2])];
  return Math.abs(lat) <= 90 && Math.abs(lon) <= 180 ? { lat, lon } : undefined;
}
