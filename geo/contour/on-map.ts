import type { MultiLineString, MultiPolygon, Position } from "geojson";
import { runsOf } from "../area/edge.js";
import type { Grid } from "../grid.js";
import { clamp } from "../position.js";
import { cutLine, cutPolygon } from "../shapes/antimeridian.js";
import { union } from "../shapes/boolean.js";
import { boundsOfLines, multiLine, multiPolygon, type Ring, snap } from "../shapes/ring.js";
import type { Vertex } from "./thin.js";

interface Placed extends Omit<Vertex, "y"> {
  readonly position: Position;
}

/** From the nodes of a field to GeoJSON. */
export function onMap(
  polygons: Vertex[][][],
  grid: Grid,
  blockSize: number,
): { area: MultiPolygon; line: MultiLineString; dataEdge: MultiLineString } {
  const lonAt = axis(grid.westDeg, grid.lonStepDeg, grid.width, blockSize);
  const southDeg = Math.max(-90, grid.northDeg - grid.height * grid.latStepDeg);
  const latAt = axis(grid.northDeg, -grid.latStepDeg, grid.height, blockSize);
  const place = (vertex: Vertex): Placed => ({
    x: vertex.x,
    onDataEdge: vertex.onDataEdge,
    position: [snap(lonAt(vertex.x)), snap(clamp(latAt(vertex.y), southDeg, 90))],
  });
  const positions = (run: readonly Placed[]): Position[] => run.map(({ position }) => position);
  const closed = polygons.map((rings) => rings.map((ring) => [...ring, ring[0]].map(place)));
  const global = grid.width * grid.lonStepDeg > 360 - 1e-6;
  const cut = multiPolygon(closed.flatMap((rings) => cutIfNeeded(rings.map(positions))));

  // The seam of a grid that goes round the globe is no edge of anything, and nor is a pole.
  const lastColumn = Math.ceil(grid.width / blockSize);
  const onSeam = (v: Placed): boolean =>
    (global && (v.x <= 1 || v.x >= lastColumn)) || Math.abs(v.position[1]) === 90;
  const lines = (keep: (a: Placed, b: Placed) => boolean): MultiLineString =>
    multiLine(
      closed
        .flat()
        .flatMap((ring) => runsOf(ring, keep))
        .flatMap((run) => cutLine(positions(run))),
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
