import type { MultiLineString, MultiPolygon } from "geojson";
import { coarsener, framedField } from "./contour/field.js";
import { onMap } from "./contour/on-map.js";
import { thinRing, type Vertex } from "./contour/thin.js";
import { countGates, type Field, tracePolygons } from "./contour/trace.js";
import type { Grid } from "./grid.js";
import { clamp } from "./position.js";
import { STEPS_PER_DEGREE } from "./shapes/ring.js";

export interface Contour {
  readonly level: number;
  /** Where the value is at or above the level. It may be empty. */
  readonly area: MultiPolygon;
  /** The part of the area's outline where the value passes through the level. */
  readonly line: MultiLineString;
  /** The rest of the outline: the data ends there, and the true area may go on. */
  readonly dataEdge: MultiLineString;
  /** Above 1 where the outline was too intricate, and was drawn round blocks of this many cells a side. */
  readonly blockSize: number;
}

export interface ContourOptions {
  /** For each level. 50,000 by default, which is about a megabyte of GeoJSON. */
  readonly maxVertices?: number;
  /** Take the area at or below each level, as for a loss or a margin. */
  readonly below?: boolean;
}

// An intricate ring keeps about one vertex for this many gates.
const GATES_PER_VERTEX = 2.5;

/**
 * Valid RFC 7946 contours, one for each level. With a `blockSize` of 1, the area holds the centre of every cell that
 * reaches the level, and of no other. Blocks take their highest value, so that thinning only ever widens the area.
 */
export function contours(grid: Grid, levels: readonly number[], options: ContourOptions = {}): Contour[] {
  const { maxVertices = 50_000, below = false } = options;
  const sign = below ? -1 : 1;
  const fieldFor = coarsener(framedField(grid, sign));
  return levels.map((level) => {
    // The cells are float32, and one that holds the level must count as reaching it.
    const { polygons, blockSize } = lightPolygons(fieldFor, Math.fround(sign * level), maxVertices, grid);
    return { level, ...onMap(polygons, grid, blockSize), blockSize };
  });
}

function lightPolygons(
  fieldFor: (blockSize: number, level: number) => Field,
  level: number,
  maxVertices: number,
  grid: Grid,
): { polygons: Vertex[][][]; blockSize: number } {
  // Clear of the nodes by enough that rounding the coordinates cannot join two rings.
  const clearance = clamp(8 / STEPS_PER_DEGREE / Math.min(grid.lonStepDeg, grid.latStepDeg), 0.01, 0.45);
  for (let blockSize = 1; ; blockSize = Math.ceil(blockSize * 1.3)) {
    const field = fieldFor(blockSize, level);
    // A ring along the frame has many gates and few vertices, so that many are always worth tracing.
    const mostGates = Math.max(GATES_PER_VERTEX * maxVertices, 8 * Math.max(field.width, field.height));
    const gates = countGates(field, level, mostGates);
    if (gates > mostGates) continue;
    const coarsest = field.values.length <= 9;
    const thinning = {
      slack: gates > maxVertices / 2 ? 1 : 0.05,
      innerClearance: blockSize === 1 ? clearance : 0.5,
      outerClearance: clearance,
      // An edge must stay under 180°, or it would be read as going the other way round.
      longestRun: clamp(Math.floor(90 / (grid.lonStepDeg * blockSize)), 1, 256),
    };
    const polygons = tracePolygons(field, level).map((rings) =>
      rings.map((ring) => thinRing(ring, field, level, thinning)),
    );
    const vertices = polygons.flat().reduce((sum, ring) => sum + ring.length + 1, 0);
    if (coarsest || vertices <= maxVertices) return { polygons, blockSize };
  }
}
