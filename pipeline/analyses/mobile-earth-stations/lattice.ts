import type { MultiPolygon, Position } from "geojson";
import type { Area } from "../../../geo/area.js";
import type { Grid } from "../../../geo/grid.js";
import { type Bounds, clamp, type LatLon } from "../../../geo/position.js";
import { snap } from "../../../geo/shapes/ring.js";
import { type Patch, square } from "./patch.js";

type Window = Omit<Grid, "values"> & { readonly firstRow: number; readonly firstColumn: number };

const MOST_RASTER_CELLS = 16_000_000;

/**
 * Square cells over the whole globe, numbered row by row from 90° N, 180° W.
 * They do not depend on how an area is drawn, so two studies with the same step use the same ones.
 */
export class Lattice {
  readonly rows: number;
  readonly columns: number;
  /** The step asked for, moved to the nearest that divides 180°. */
  readonly stepDeg: number;

  constructor(stepDeg: number) {
    this.rows = Math.round(180 / stepDeg);
    this.columns = 2 * this.rows;
    this.stepDeg = 180 / this.rows;
  }

  rowOf(cell: number): number {
    return Math.floor(cell / this.columns);
  }

  columnOf(cell: number): number {
    return cell % this.columns;
  }

  /** The north-west corner of a cell; fractions lie within it. */
  position(row: number, column: number): LatLon {
    return { lat: ((this.rows / 2 - row) * 180) / this.rows, lon: ((column - this.rows) * 180) / this.rows };
  }

  centre(cell: number): LatLon {
    return this.position(this.rowOf(cell) + 0.5, this.columnOf(cell) + 0.5);
  }

  square(cell: number): Patch {
    const { lat, lon } = this.position(this.rowOf(cell), this.columnOf(cell));
    return square(lat, lon, this.stepDeg);
  }

  cellAt({ lat, lon }: LatLon): number {
    const row = clamp(Math.floor((90 - lat) / this.stepDeg), 0, this.rows - 1);
    return row * this.columns + clamp(Math.floor((lon + 180) / this.stepDeg), 0, this.columns - 1);
  }

  /** How many cells `cellsIn` has to look at. */
  cellsAround(area: Area): number {
    return area.bounds
      .map((box) => this.windowOf(box))
      .reduce((sum, { width, height }) => sum + width * height, 0);
  }

  /** The cells whose centres are inside, in order. It stops once it has more than `most`. */
  cellsIn(area: Area, most: number): number[] {
    const cells = new Set<number>();
    for (const box of area.bounds) {
      const window = this.windowOf(box);
      const inside = area.rasterise(window);
      for (let i = 0; i < inside.length && cells.size <= most; i++) {
        const row = window.firstRow + Math.floor(i / window.width);
        if (inside[i]) cells.add(row * this.columns + window.firstColumn + (i % window.width));
      }
    }
    return [...cells].sort((a, b) => a - b);
  }

  /** The narrowest raster that holds these cells' values. Undefined for none, or for cells very far apart. */
  raster(values: ReadonlyMap<number, number>): Grid | undefined {
    if (values.size === 0) return undefined;
    const cells = [...values.keys()].sort((a, b) => a - b);
    const columns = [...new Set(cells.map((cell) => this.columnOf(cell)))].sort((a, b) => a - b);
    const gaps = columns.map(
      (column, i) => column - (i > 0 ? columns[i - 1] : columns[columns.length - 1] - this.columns),
    );
    const widest = gaps.reduce((best, gap, i) => (gap > gaps[best] ? i : best), 0);
    const firstRow = this.rowOf(cells[0]);
    const height = this.rowOf(cells[cells.length - 1]) - firstRow + 1;
    const { firstColumn, ...shape } = this.window(
      firstRow,
      columns[widest],
      height,
      this.columns - gaps[widest] + 1,
    );
    if (shape.width * height > MOST_RASTER_CELLS) return undefined;
    const raster = new Float32Array(shape.width * height).fill(NaN);
    for (const [cell, value] of values) {
      const column = (this.columnOf(cell) - firstColumn + this.columns) % this.columns;
      raster[(this.rowOf(cell) - firstRow) * shape.width + column] = value;
    }
    return { ...shape, values: raster };
  }

  private windowOf([west, south, east, north]: Bounds): Window {
    const firstRow = Math.max(Math.floor((90 - north) / this.stepDeg), 0);
    const firstColumn = Math.max(Math.floor((west + 180) / this.stepDeg), 0);
    const height = Math.min(Math.ceil((90 - south) / this.stepDeg), this.rows) - firstRow;
    const width = Math.min(Math.ceil((east + 180) / this.stepDeg), this.columns) - firstColumn;
    return this.window(firstRow, firstColumn, height, width);
  }

  private window(firstRow: number, firstColumn: number, height: number, width: number): Window {
    const { lat: northDeg, lon: westDeg } = this.position(firstRow, firstColumn);
    const steps = { latStepDeg: this.stepDeg, lonStepDeg: this.stepDeg };
    return { firstRow, firstColumn, height, width, northDeg, westDeg, ...steps };
  }
}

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
