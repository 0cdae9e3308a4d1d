import type { Bounds } from "../../../geo/position.js";
import { boundsOfLines, type Ring } from "../../../geo/shapes/ring.js";

/** The box of one polygon of a country, and how far it may be misplaced. */
export interface Piece {
  readonly code: string;
  readonly bounds: Bounds;
  readonly errorDeg: number;
}

/**
 * A country's polygons with only the holes that hold a piece of another country. Files drawn from land cover have
 * a hole for every lake, and a lake's shore is no border.
 */
export function withoutLakes(code: string, polygons: readonly Ring[][], pieces: readonly Piece[]): Ring[][] {
  return polygons.map(([shell, ...holes]) => {
    if (holes.length === 0) return [shell];
    const shellBounds = boundsOfLines([shell]);
    const enclaves = pieces.filter((piece) => piece.code !== code && fits(piece, shellBounds));
    return [shell, ...holes.filter((hole) => enclaves.some((piece) => fits(piece, boundsOfLines([hole]))))];
  });
}

function fits({ bounds, errorDeg }: Piece, [west, south, east, north]: Bounds): boolean {
  return (
    bounds[0] >= west - errorDeg &&
    bounds[1] >= south - errorDeg &&
    bounds[2] <= east + errorDeg &&
    bounds[3] <= north + errorDeg
  );
}
