import { createRequire } from "node:module";
import type * as Turf from "@turf/turf";
import type { MultiPolygon } from "geojson";
import { boundsOverlap } from "../bounds.js";
import type { Bounds } from "../position.js";
import {
  boundsOfLines,
  multiPolygon,
  orientPolygon,
  type Polygonal,
  polygonsOf,
  type Ring,
  tidyRing,
  withShortEdges,
} from "./ring.js";
import { isTangled } from "./segments.js";

// Turf takes a quarter of a second to load, and most runs never clip anything.
const turf = (): typeof Turf => createRequire(import.meta.url)("@turf/turf") as typeof Turf;

/** The steps per degree to try in turn: clipping can fail on nearly equal vertices, which a coarser grid merges. */
const GRIDS = [1e6, 1e6, 1e6, 1e5, 1e5, 1e4, 1e4, 1e3, 1e3];

/** Also mends a single shape whose rings cross or overlap. */
export function union(...shapes: readonly Polygonal[]): MultiPolygon {
  return clip("union", shapes.flatMap(polygonsOf), []);
}

export function intersection(a: Polygonal, b: Polygonal): MultiPolygon {
  const first = trim(polygonsOf(a), polygonsOf(b));
  const second = trim(polygonsOf(b), first);
  return second.length === 0 ? multiPolygon([]) : clip("intersect", first, second);
}

/** What lies in `a` and not in `b`. */
export function difference(a: Polygonal, b: Polygonal): MultiPolygon {
  return clip("difference", polygonsOf(a), trim(polygonsOf(b), polygonsOf(a)));
}

/** Clipping costs by the vertex, so a country is first cut down to the box round the other shape. */
function trim(polygons: Ring[][], other: Ring[][]): Ring[][] {
  const [west, south, east, north] = boundsOfLines(other.map(([shell]) => shell));
  const box: Bounds = [west - 0.01, south - 0.01, east + 0.01, north + 0.01];
  return polygons
    .filter(([shell]) => boundsOverlap(boundsOfLines([shell]), box))
    .map(
      (rings) =>
        turf().bboxClip({ type: "Polygon", coordinates: rings }, [...box]).geometry.coordinates as Ring[],
    )
    .filter((rings) => rings.length > 0);
}

function clip(
  operation: "union" | "intersect" | "difference",
  first: Ring[][],
  second: Ring[][],
): MultiPolygon {
  let failure: unknown;
  for (const grid of GRIDS) {
    const operands = [onGrid(first, grid), onGrid(second, grid)];
    if (operands[0].length === 0) return multiPolygon([]);
    try {
      const features = operands.map((polygons) => turf().multiPolygon(polygons));
      const result = turf()[operation](turf().featureCollection(features));
      const polygons = onGrid(result ? polygonsOf(result.geometry) : [], GRIDS[0])
        .map((rings) => orientPolygon(rings).map(withShortEdges))
        .filter((rings) => rings.length > 0);
      if (!isTangled(polygons.flat(), false)) return multiPolygon(polygons);
      // Rounding the new vertices has pushed one across an edge: the next pass resolves that crossing.
      [operation, first, second] = ["union", polygons, []];
    } catch (error) {
      failure = error;
    }
  }
  throw new Error("the shapes could not be combined into a valid polygon", { cause: failure });
}

function onGrid(polygons: Ring[][], grid: number): Ring[][] {
  const round = (ring: Ring): Ring =>
    tidyRing(ring.map((position) => position.map((x) => Math.round(x * grid) / grid)));
  return polygons
    .map((rings) => rings.map(round))
    .filter((rings) => rings.length > 0 && rings[0].length > 3)
    .map((rings) => rings.filter((ring) => ring.length > 3));
}
