import type { Bounds } from "../position.js";
import type { Raster } from "./raster.js";
import { type RasterIndex, reaches } from "./raster-index.js";
import { tileBounds, tilesIn } from "./tiles.js";

const PROBES = [0.001, 0.25, 0.5, 0.75, 0.999];

/** The tiles, in order, in which some part of the boxes lies outside every accepted raster. Reads no heights. */
export function uncoveredTiles(
  index: RasterIndex,
  boxes: readonly Bounds[],
  accept: (raster: Raster) => boolean = () => true,
): number[] {
  const uncovered = new Set<number>();
  for (const box of boxes) {
    for (const tile of tilesIn(box)) {
      if (uncovered.has(tile)) continue;
      const [west, south, east, north] = tileBounds(tile);
      const part: Bounds = [
        Math.max(west, box[0]),
        Math.max(south, box[1]),
        Math.min(east, box[2]),
        Math.min(north, box[3]),
      ];
      if (!covers(index.inTile(tile).filter(accept), part)) uncovered.add(tile);
    }
  }
  return [...uncovered].sort((a, b) => a - b);
}

function covers(rasters: readonly Raster[], [west, south, east, north]: Bounds): boolean {
  const holdsAll = ([w, s, e, n]: Bounds): boolean => w <= west && s <= south && e >= east && n >= north;
  if (rasters.some(({ bounds }) => bounds.some(holdsAll))) return true;
  return PROBES.every((up) =>
    PROBES.every((across) => {
      const [lon, lat] = [west + across * (east - west), south + up * (north - south)];
      return rasters.some((raster) => reaches(raster, [lon, lat, lon, lat]));
    }),
  );
}
