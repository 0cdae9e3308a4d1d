import type { MultiPolygon } from "geojson";
import { boundsOverlap } from "../bounds.js";
import { union } from "./boolean.js";
import { boundsOfLines, multiPolygon, type Ring, ringContains } from "./ring.js";
import { isTangled } from "./segments.js";

/** The union of valid polygons, with no clipping where they lie apart, as a country's islands do. */
export function dissolve(polygons: Ring[][]): MultiPolygon {
  const shape = multiPolygon(polygons);
  if (polygons.length < 2) return shape;
  const boxes = polygons.map(([shell]) => boundsOfLines([shell]));
  const holds = (outer: number, inner: number): boolean =>
    outer !== inner &&
    boundsOverlap(boxes[outer], boxes[inner]) &&
    polygons[outer].filter((ring) => ringContains(ring, polygons[inner][0][0])).length === 1;
  const meet =
    isTangled(polygons.flat(), true) || polygons.some((_, i) => polygons.some((_, j) => holds(i, j)));
  return meet ? union(shape) : shape;
}
