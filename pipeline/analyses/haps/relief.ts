import type { Bounds, LatLon } from "../../../geo/position.js";
import { tileAt, tileBounds } from "../../../geo/terrain/tiles.js";
import type { TaskContext } from "../analysis.js";

/** Cells along a tile's side, each a minute of arc. */
export const CELLS = 60;

/** The extremes of the ground in each cell of a 1° tile, row by row from the south-west. NaN where it is all missing. */
export interface TileRelief {
  readonly tile: number;
  readonly highestM: Float32Array;
  readonly lowestM: Float32Array;
  /** The share of each cell's posts that have no height. */
  readonly missing: Float32Array;
}

/** A block of a tile's cells. The ends are exclusive. */
export interface CellBlock {
  readonly tile: number;
  readonly column: number;
  readonly row: number;
  readonly endColumn: number;
  readonly endRow: number;
}

export function square(tile: number, column = 0, row = 0, cells = CELLS): CellBlock {
  return { tile, column, row, endColumn: column + cells, endRow: row + cells };
}

export function blockBounds({ tile, column, row, endColumn, endRow }: CellBlock): Bounds {
  const [west, south] = tileBounds(tile);
  return [west + column / CELLS, south + row / CELLS, west + endColumn / CELLS, south + endRow / CELLS];
}

/** Four blocks, or two where it is one cell wide, or none for a single cell. */
export function quarters(block: CellBlock): CellBlock[] {
  const halves = (start: number, end: number): number[][] => {
    const cuts = [...new Set([start, (start + end) >> 1, end])];
    return cuts.slice(1).map((cut, i) => [cuts[i], cut]);
  };
  const { tile } = block;
  const parts = halves(block.row, block.endRow).flatMap(([row, endRow]) =>
    halves(block.column, block.endColumn).map(([column, endColumn]) => ({
      tile,
      column,
      row,
      endColumn,
      endRow,
    })),
  );
  return parts.length > 1 ? parts : [];
}

export function cellAt({ lat, lon }: LatLon): { tile: number; cell: number } {
  const tile = tileAt(lat, lon);
  const [west, south] = tileBounds(tile);
  const index = (degrees: number): number => Math.min(Math.floor(degrees * CELLS), CELLS - 1);
  return { tile, cell: index(lat - south) * CELLS + index(lon - west) };
}

export interface TileSurvey {
  readonly tile: number;
  readonly stepArcsec: number;
}

// Keeps a tile's outermost posts within it, where the next tile may be missing.
const INSET_DEG = 1e-9;

/**
 * Reads every post of a tile, a row of cells at a time. A post on a cell's side belongs to both cells.
 * It knows nothing of the platform, so the cache keeps it when the platform changes.
 */
export async function surveyTile(
  { tile, stepArcsec }: TileSurvey,
  { ground }: TaskContext,
): Promise<TileRelief> {
  const [west, south] = tileBounds(tile);
  const perCell = 3600 / CELLS / stepArcsec;
  const width = CELLS * perCell + 1;
  const offsetDeg = (post: number): number =>
    Math.min(Math.max(post / (width - 1), INSET_DEG), 1 - INSET_DEG);
  const lons = Float64Array.from({ length: width * (perCell + 1) }, (_, i) => west + offsetDeg(i % width));
  const lats = new Float64Array(lons.length);
  const [highestM, lowestM, missing] = [0, 1, 2].map(() => new Float32Array(CELLS * CELLS));
  for (let row = 0; row < CELLS; row++) {
    for (let y = 0; y <= perCell; y++)
      lats.fill(south + offsetDeg(row * perCell + y), y * width, (y + 1) * width);
    const heightsM = await ground.heights(lats, lons);
    for (let column = 0; column < CELLS; column++) {
      let highest = -Infinity;
      let lowest = Infinity;
      let voids = 0;
      for (let y = 0; y <= perCell; y++) {
        for (let at = y * width + column * perCell, end = at + perCell; at <= end; at++) {
          const heightM = heightsM[at];
          if (heightM > highest) highest = heightM;
          if (heightM < lowest) lowest = heightM;
          if (Number.isNaN(heightM)) voids++;
        }
      }
      const cell = row * CELLS + column;
      highestM[cell] = highest === -Infinity ? NaN : highest;
      lowestM[cell] = lowest === Infinity ? NaN : lowest;
      missing[cell] = voids / (perCell + 1) ** 2;
    }
  }
  return { tile, highestM, lowestM, missing };
}
