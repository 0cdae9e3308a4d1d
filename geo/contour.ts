import type { MultiLineString, MultiPolygon, Position } from "geojson";
import { runsOf } from "./area/edge.js";
import { blockMaxima, framedField } from "./contour/field.js";
import { thinRing, type Vertex } from "./contour/thin.js";
import { countGates, type Field, tracePolygons } from "./contour/trace.js";
import type { Grid } from "./grid.js";
import { clamp } from "./position.js";
import { cutLine, cutPolygon } from "./shapes/antimeridian.js";
import { union } from "./shapes/boolean.js";
import { boundsOfLines, multiLine, multiPolygon, type Ring, snap, STEPS_PER_DEGREE } from "./shapes/ring.js";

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
  const field = framedField(grid, sign);
  return levels.map((level) => {
    // The cells are float32, and one that holds the level must count as reaching it.
    const { polygons, blockSize } = lightPolygons(field, Math.fround(sign * level), maxVertices, grid);
    return { level, ...onMap(polygons, grid, blockSize), blockSize };
  });
}

function lightPolygons(
  cells: Field,
  level: number,
  maxVertices: number,
  grid: Grid,
): { polygons: Vertex[][][]; blockSize: number } {
  // Clear of the nodes by enough that rounding the coordinates cannot join two rings.
  const clearance = clamp(8 / STEPS_PER_DEGREE / Math.min(grid.lonStepDeg, grid.latStepDeg), 0.01, 0.45);
  for (let blockSize = 1; ; blockSize = Math.ceil(blockSize * 1.3)) {
    const field = blockSize === 1 ? cells : blockMaxima(cells, blockSize, level);
    const gates = countGates(field, level);
    const coarsest = field.values.length <= 9;
    if (
      !coarsest &&
      gates > GATES_PER_VERTEX * maxVertices &&
      gates > 8 * Math.max(field.width, field.height)
    )
      continue;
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

function onMap(
  polygons: Vertex[][][],
  grid: Grid,
  blockSize: number,
): Pick<Contour, "area" | "line" | "dataEdge"> {
  const lonAt = axis(grid.westDeg, grid.lonStepDeg, grid.width, blockSize);
  const southDeg = Math.max(-90, grid.northDeg - grid.height * grid.latStepDeg);
  const latAt = axis(grid.northDeg, -grid.latStepDeg, grid.height, blockSize);
  const place = ({ x, y }: Vertex): Position => [snap(lonAt(x)), snap(clamp(latAt(y), southDeg, 90))];
  const closed = polygons.map((rings) => rings.map((ring) => [...ring, ring[0]]));
  const global = grid.width * grid.lonStepDeg > 360 - 1e-6;
  const cut = multiPolygon(closed.flatMap((rings) => cutIfNeeded(rings.map((ring) => ring.map(place)))));

  // The seam of a grid that goes round the globe is no edge of anything, and nor is a pole.
  const lastColumn = Math.ceil(grid.width / blockSize);
  const onSeam = (v: Vertex): boolean =>
    (global && (v.x <= 1 || v.x >= lastColumn)) || Math.abs(place(v)[1]) === 90;
  const lines = (keep: (a: Vertex, b: Vertex) => boolean): MultiLineString =>
    multiLine(
      closed
        .flat()
        .flatMap((ring) => runsOf(ring, keep))
        .flatMap((run) => cutLine(run.map(place))),
    );
  const overlapsItself =
    (global && (grid.westDeg !== -180 || grid.width * grid.lonStepDeg > 360 + 1e-6)) ||
    Math.max(grid.northDeg, grid.height * grid.latStepDeg - grid.northDeg) > 90 + 1e-6;
  return {
    area: overlapsItself ? union(cut) : cut,
    line: lines((a) => !a.onDataEdge),
    dataEdge: lines((a, b) => a.onDataEdge && !(onSeam(a) && onSeam(b))),
  };
}

/** From nodes of the framed field to degrees. The blocks share the grid's extent equally. */
function axis(startDeg: number, stepDeg: number, cells: number, blockSize: number): (node: number) => number {
  const scale = cells / Math.ceil(cells / blockSize);
  return (node) => startDeg + (node - 0.5) * scale * stepDeg;
}

function cutIfNeeded(rings: Ring[]): Ring[][] {
  const [west, , east] = boundsOfLines(rings.slice(0, 1));
  return west >= -180 && east <= 180 ? [rings] : cutPolygon(rings);
}
