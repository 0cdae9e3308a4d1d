import fs from "node:fs";
import path from "node:path";
import { StringDecoder } from "node:string_decoder";
import type { Feature, Geometry, Position } from "geojson";
import { formatCount } from "./manifest/format.js";
import type { VectorLayer } from "./manifest/layer.js";

export interface FeatureSample {
  readonly features: Feature[];
  /** Says what was left out, where anything was. */
  readonly note?: string;
}

/** A layer's features, or `most` of them: first those that exceed, then those not assessed, then an even spread. */
export function sampleFeatures(dir: string, layer: VectorLayer, most: number): FeatureSample {
  const ranks: string[][] = [[], [], []];
  const stride = Math.ceil(layer.features / most);
  let others = 0;
  // A layer is written one feature a line, so the ones left out need not be parsed.
  for (const line of linesOf(path.join(dir, layer.path))) {
    if (!line.startsWith('{"type":"Feature",')) continue;
    const rank =
      stride <= 1
        ? 2
        : line.includes('"status":"exceeds"')
          ? 0
          : line.includes('"status":"not-assessed"')
            ? 1
            : 2;
    if (ranks[rank].length < most && (rank < 2 || others++ % stride === 0)) ranks[rank].push(line);
  }
  const features = ranks
    .flat()
    .slice(0, most)
    .map((line) => JSON.parse(line.replace(/,$/, "")) as Feature);
  if (features.length >= layer.features) return { features };
  const first = ranks[0].length + ranks[1].length > 0 ? ", the worst statuses first" : "";
  return {
    features,
    note: `${formatCount(features.length)} of ${formatCount(layer.features)} features are shown${first}; ${layer.path} has them all`,
  };
}

function* linesOf(file: string): Generator<string> {
  const descriptor = fs.openSync(file, "r");
  try {
    const buffer = Buffer.allocUnsafe(1 << 16);
    const decoder = new StringDecoder("utf8");
    let rest = "";
    for (let count; (count = fs.readSync(descriptor, buffer)) > 0;) {
      const lines = decoder.write(buffer.subarray(0, count)).split("\n");
      lines[0] = rest + lines[0];
      rest = lines.pop() ?? "";
      yield* lines;
    }
    yield rest;
  } finally {
    fs.closeSync(descriptor);
  }
}

export interface Parts {
  readonly points: Position[];
  readonly lines: Position[][];
  readonly polygons: Position[][][];
}

/** Any geometry as its simple parts. */
export function partsOf(geometry: Geometry): Parts {
  const parts: Parts = { points: [], lines: [], polygons: [] };
  switch (geometry.type) {
    case "Point":
      return { ...parts, points: [geometry.coordinates] };
    case "MultiPoint":
      return { ...parts, points: geometry.coordinates };
    case "LineString":
      return { ...parts, lines: [geometry.coordinates] };
    case "MultiLineString":
      return { ...parts, lines: geometry.coordinates };
    case "Polygon":
      return { ...parts, polygons: [geometry.coordinates] };
    case "MultiPolygon":
      return { ...parts, polygons: geometry.coordinates };
    case "GeometryCollection": {
      const members = geometry.geometries.map(partsOf);
      return {
        points: members.flatMap(({ points }) => points),
        lines: members.flatMap(({ lines }) => lines),
        polygons: members.flatMap(({ polygons }) => polygons),
      };
    }
  }
}
