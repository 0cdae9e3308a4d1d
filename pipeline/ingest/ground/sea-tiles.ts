import { tileName, tileNamed } from "../../../geo/terrain/tiles.js";
import { buildLandMask, landShare } from "../../../geo/zones/land-mask.js";
import { InputError } from "../input-error.js";
import type { Coast } from "./coast.js";
import type { LargeLakes } from "./large-lakes.js";

/** A tile with more land than this is a slip of the pen. */
const MOST_LAND = 0.5;

/** The tiles that the user accepts as sea, whatever the coastline shows in them. */
export async function acceptSeaTiles(
  names: readonly string[],
  coast: Coast,
  { lakes, landAround }: LargeLakes,
): Promise<Set<number>> {
  const tiles = new Set<number>();
  const place = { field: "sea_tiles" };
  for (const name of names) {
    const tile = tileNamed(name);
    if (tile === undefined || tileName(tile) !== name.toUpperCase())
      throw new InputError(`"${name}" is not the name of a tile`, "name each as in N16W061", place);
    const lakeMasks = lakes.map(({ id }) => buildLandMask([landAround(id)], tile));
    const share = landShare(buildLandMask(await coast(tile), tile), lakeMasks);
    if (share > MOST_LAND) {
      const problem = `${Math.round(100 * share)} % of ${name} is land, so it cannot be accepted as sea`;
      throw new InputError(problem, "correct the name, or add terrain for the tile", place);
    }
    tiles.add(tile);
  }
  return tiles;
}
