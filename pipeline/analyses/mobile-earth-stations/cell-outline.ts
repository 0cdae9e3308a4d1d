import type { MultiPolygon, Position } from "geojson";
import { snap } from "../../../geo/shapes/ring.js";
import type { Lattice } from "./lattice.js";

// East, north, west, south as [rows, columns]: adding one to a heading turns left.
const HEADINGS = [
  [0, 1],
  [-1, 0],
  [0, -1],
  [1, 0],
] as const;

// The corner at which a side ends, walking it with its cell on the left.
const SIDE_ENDS = [
  [1, 1],
  [0, 1],
  [0, 0],
  [1, 0],
] as const;

/**
 * The exact outline of a set of cells, as valid polygons that do not cross 180°. Contouring would cut the
 * cells' corners, and a general union takes minutes over thousands of them.
 */
export function cellOutline(lattice: Lattice, cells: Iterable<number>): MultiPolygon {
  const left = new Set([...cells].sort((a, b) => a - b));
  const coordinates: Position[][][] = [];
  for (const first of left) {
    const patch = new Set([first]);
    for (const cell of patch) {
      left.delete(cell);
      for (let heading = 0; heading < 4; heading++) {
        const next = neighbour(lattice, cell, heading);
        if (left.has(next)) patch.add(next);
      }
    }
    coordinates.push(ringsOf(lattice, patch));
  }
  return { type: "MultiPolygon", coordinates };
}

function neighbour(lattice: Lattice, cell: number, heading: number): number {
  const [rows, columns] = HEADINGS[heading % 4];
  const column = lattice.columnOf(cell) + columns;
  return cell < 0 || column < 0 || column >= lattice.columns ? -1 : cell + rows * lattice.columns + columns;
}

/** The patch's first cell is its north-westernmost, so the ring along that cell's north side is the shell. */
function ringsOf(lattice: Lattice, patch: ReadonlySet<number>): Position[][] {
  const walked = new Set<number>();
  const rings: Position[][] = [];
  for (const start of patch) {
    for (const startHeading of [2, 3, 0, 1]) {
      if (patch.has(neighbour(lattice, start, startHeading + 3))) continue;
      const ring: Position[] = [];
      for (let [cell, heading] = [start, startHeading]; !walked.has(4 * cell + heading);) {
        walked.add(4 * cell + heading);
        const ahead = neighbour(lattice, cell, heading);
        const aheadRight = neighbour(lattice, ahead, heading + 3);
        // Turning right where two cells meet only at a corner keeps a ring from touching itself.
        const turn = patch.has(aheadRight) ? 3 : patch.has(ahead) ? 0 : 1;
        const [row, column] = SIDE_ENDS[heading];
        const { lat, lon } = lattice.position(lattice.rowOf(cell) + row, lattice.columnOf(cell) + column);
        if (turn !== 0) ring.push([snap(lon), snap(lat)]);
        cell = turn === 3 ? aheadRight : turn === 0 ? ahead : cell;
        heading = (heading + turn) % 4;
      }
      if (ring.length > 0) rings.push([...ring, ring[0]]);
    }
  }
  return rings;
}
