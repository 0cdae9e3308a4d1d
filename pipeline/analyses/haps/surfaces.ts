import type { Gap } from "../../../geo/gap.js";
import type { Ground } from "../../../geo/ground.js";
import type { LatLon } from "../../../geo/position.js";
import { type CellBlock, cellAt, CELLS, type TileRelief } from "./relief.js";

/** The ground as a search sees it. */
export interface HeightModel {
  readonly tiles: readonly number[];
  /** The extremes within a block. Undefined where none of it belongs to this surface. */
  span(block: CellBlock): { readonly lowestM: number; readonly highestM: number } | undefined;
  /** NaN for a point that does not belong to it. `cell` is the one-cell block that is being searched. */
  heightsM(points: readonly LatLon[], cell: CellBlock): Promise<ArrayLike<number>>;
}

/** The tiles of a search. One with no relief is sea, or missing if it is listed so. */
export interface SurveyedTiles {
  readonly tiles: readonly number[];
  readonly missingTiles: readonly number[];
  readonly reliefs: readonly TileRelief[];
}

/** The result on the ground that is known, with the rest at sea level, and what that rest could make of it. */
export interface OverGround<T> {
  /** Absent beyond the horizon. */
  readonly known?: T;
  /** At the worst height that unknown ground could have. Absent where there is none, or none within the horizon. */
  readonly unknown?: {
    readonly worst: T;
    readonly groundM: number;
    readonly cause: Gap;
    /** Set where it exceeds, and the known ground does not. */
    readonly clearUpToM?: number;
  };
}

export const HEIGHT_STEP_M = 100;

/** The heights at which unknown ground is tried, rising. A beam can pass over the sea and under the ceiling. */
export const heightsUpTo = (ceilingM: number): number[] =>
  Array.from({ length: Math.ceil(ceilingM / HEIGHT_STEP_M) || 1 }, (_, i) =>
    Math.min((i + 1) * HEIGHT_STEP_M, ceilingM),
  );

type ByCell = (cell: number) => number;

function spanOf(block: CellBlock, lowest: ByCell, highest: ByCell): ReturnType<HeightModel["span"]> {
  let [lowestM, highestM] = [Infinity, -Infinity];
  for (let row = block.row; row < block.endRow; row++) {
    for (let cell = row * CELLS + block.column; cell < row * CELLS + block.endColumn; cell++) {
      if (lowest(cell) < lowestM) lowestM = lowest(cell);
      if (highest(cell) > highestM) highestM = highest(cell);
    }
  }
  return highestM === -Infinity ? undefined : { lowestM, highestM };
}

const byTile = ({ reliefs }: SurveyedTiles): Map<number, TileRelief> =>
  new Map(reliefs.map((relief) => [relief.tile, relief]));

/** The terrain, with sea level where it is missing. `riseM` allows for peaks between the posts that were surveyed. */
export function knownSurface(land: SurveyedTiles, ground: Ground, riseM = 0): HeightModel {
  const reliefs = byTile(land);
  return {
    tiles: land.tiles,
    span(block) {
      const relief = reliefs.get(block.tile);
      if (!relief) return { lowestM: 0, highestM: 0 };
      const withGaps = (heightsM: Float32Array, pick: typeof Math.min) => (cell: number) =>
        relief.missing[cell] > 0 ? pick(heightsM[cell] || 0, 0) : heightsM[cell];
      const highest = withGaps(relief.highestM, Math.max);
      return spanOf(block, withGaps(relief.lowestM, Math.min), (cell) => highest(cell) + riseM);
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
export const VOID_RISE_M = 700;

/** Only the cells where terrain is missing, with the ground as high as it could be there. */
export function missingSurface(land: SurveyedTiles, ceilingM: number): HeightModel {
  const reliefs = byTile(land);
  const highest = ({ missing, highestM }: TileRelief, cell: number): number => {
    if (missing[cell] === 0) return NaN;
    return missing[cell] < 0.5 ? Math.min(highestM[cell] + VOID_RISE_M, ceilingM) : ceilingM;
  };
  const span: HeightModel["span"] = (block) => {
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
export function peakLookup(land: SurveyedTiles): (point: LatLon) => number {
  const reliefs = byTile(land);
  return (point) => {
    const { tile, cell } = cellAt(point);
    return reliefs.get(tile)?.highestM[cell] || 0;
  };
}
