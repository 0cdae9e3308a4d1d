import { boundsOverlap, splitBounds } from "../bounds.js";
import { type Bounds, RADIANS_PER_DEGREE } from "../position.js";
import { LIKE_SPACING } from "./posts.js";
import type { Raster } from "./raster.js";
import { tileBounds, tilesIn } from "./tiles.js";

const NONE: readonly Raster[] = [];

/** Finds rasters by place. Every answer keeps the order in which they were given. */
export class RasterIndex {
  private readonly byTile = new Map<number, Raster[]>();

  constructor(readonly rasters: readonly Raster[]) {
    for (const raster of rasters) {
      for (const tile of raster.bounds.flatMap(tilesIn)) {
        const listed = this.byTile.get(tile);
        if (!listed) this.byTile.set(tile, [raster]);
        else if (listed.at(-1) !== raster) listed.push(raster);
      }
    }
  }

  inTile(tile: number): readonly Raster[] {
    return this.byTile.get(tile) ?? NONE;
  }

  /** Whether one of the rasters covers more of a tile than the rim that its neighbours overlap. */
  reachesInto(tile: number, rasters = this.inTile(tile)): boolean {
    const [west, south, east, north] = tileBounds(tile);
    return rasters.some((raster) => {
      const rim = Math.min(4 * raster.spacingDeg, 0.25);
      return reaches(raster, [west + rim, south + rim, east - rim, north - rim]);
    });
  }

  /** Also those just outside the boxes that may lend posts across a seam. */
  near(boxes: readonly Bounds[]): Raster[] {
    const found = new Set<Raster>();
    for (const box of boxes) {
      for (const tile of tilesIn([box[0], box[1], box[2] + 1e-9, box[3] + 1e-9])) {
        for (const raster of this.inTile(tile))
          if (!found.has(raster) && mayLend(raster, box)) found.add(raster);
      }
    }
    return [...found].sort((a, b) => a.id - b.id);
  }
}

function mayLend(raster: Raster, [west, south, east, north]: Bounds): boolean {
  const latDeg = LIKE_SPACING * raster.spacingDeg;
  const lonDeg = latDeg / Math.max(Math.cos(Math.max(-south, north) * RADIANS_PER_DEGREE), 0.1);
  return splitBounds(west - lonDeg, south - latDeg, east + lonDeg, north + latDeg).some((box) =>
    reaches(raster, box),
  );
}

export function reaches(raster: Raster, box: Bounds): boolean {
  for (const bounds of raster.bounds) if (boundsOverlap(bounds, box)) return true;
  return false;
}
