import type { Ground } from "../../../geo/ground.js";
import type { LatLon } from "../../../geo/position.js";
import { type Block, cellAt, CELLS, type Relief } from "./relief.js";

/** The ground as a search sees it. */
export interface Surface {
  readonly tiles: readonly number[];
  /** The extremes within a block. Undefined where none of it belongs to this surface. */
  span(block: Block): { readonly lowestM: number; readonly highestM: number } | undefined;
  /** NaN for a point that does not belong to it. `cell` is the one-cell block that is being searched. */
  heightsM(points: readonly LatLon[], cell: Block): Promise<ArrayLike<number>>;
}

/** The tiles of a search. One with no relief is sea, or missing if it is listed so. */
export interface Land {
  readonly tiles: readonly number[];
  readonly missingTiles: readonly number[];
  readonly reliefs: readonly Relief[];
}

function spanOf(
  block: Block,
  lowest: (cell: number) => number,
  highest: (cell: number) => number,
): ReturnType<Surface["span"]> {
  let [lowestM, highestM] = [Infinity, -Infinity];
  for (let row = block.row; row < block.endRow; row++) {
    for (let cell = row * CELLS + block.column; cell < row * CELLS + block.endColumn; cell++) {
      if (lowest(cell) < lowestM) lowestM = lowest(cell);
      if (highest(cell) > highestM) highestM = highest(cell);
    }
  }
  return highestM === -Infinity ? undefined : { lowestM, highestM };
}

const byTile = ({ reliefs }: Land): Map<number, Relief> =>
  new Map(reliefs.map((relief) => [relief.tile, relief]));

/** The terrain, with sea level where it is missing: the least that the ground there can expose. */
export function knownSurface(land: Land, ground: Ground): Surface {
  const reliefs = byTile(land);
  return {
    tiles: land.tiles,
    span(block) {
      const relief = reliefs.get(block.tile);
      if (!relief) return { lowestM: 0, highestM: 0 };
      const withGaps = (heightsM: Float32Array, pick: typeof Math.min) => (cell: number) =>
        relief.missing[cell] > 0 ? pick(heightsM[cell] || 0, 0) : heightsM[cell];
      return spanOf(block, withGaps(relief.lowestM, Math.min), withGaps(relief.highestM, Math.max));
    },
    heightsM: async (points, { tile }) =>
      reliefs.has(tile)
        ? (await heightsAt(points, ground)).map((heightM) => heightM || 0)
        : new Float64Array(points.length),
  };
}

export function heightsAt(points: readonly LatLon[], ground: Ground): Promise<Float64Array> {
  return ground.heights(
    Float64Array.from(points, ({ lat }) => lat),
    Float64Array.from(points, ({ lon }) => lon),
  );
}

// A void in a cell that is mostly known is under a kilometre from a known post.
const VOID_RISE_M = 700;

/** Only the cells where terrain is missing, with the ground as high as it could be there. */
export function missingSurface(land: Land, ceilingM: number): Surface {
  const reliefs = byTile(land);
  const highest = ({ missing, highestM }: Relief, cell: number): number => {
    if (missing[cell] === 0) return NaN;
    return missing[cell] < 0.5 ? Math.min(highestM[cell] + VOID_RISE_M, ceilingM) : ceilingM;
  };
  const span: Surface["span"] = (block) => {
    const relief = reliefs.get(block.tile);
    if (!relief) return { lowestM: ceilingM, highestM: ceilingM };
    const heightM = (cell: number): number => highest(relief, cell);
    return spanOf(block, heightM, heightM);
  };
  const hasGaps = (tile: number): boolean =>
    reliefs.get(tile)?.missing.some((share) => share > 0) ?? land.missingTiles.includes(tile);
  return {
    tiles: land.tiles.filter(hasGaps),
    span,
    heightsM: (points, cell) =>
      Promise.resolve(new Float64Array(points.length).fill(span(cell)?.highestM ?? NaN)),
  };
}

/** The highest ground in the cell of a point, for maps. Sea level where the terrain is missing. */
export function peakLookup(land: Land): (point: LatLon) => number {
  const reliefs = byTile(land);
  return (point) => {
    const { tile, cell } = cellAt(point);
    return reliefs.get(tile)?.highestM[cell] || 0;
  };
}
