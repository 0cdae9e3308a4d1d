import path from "node:path";
import type { Catalogue } from "../../../geo/layered-ground.js";
import { type ArrayBlock, BlockCache, type BlockRequest } from "../../../geo/terrain/blocks.js";
import { buildLandMask } from "../../../geo/zones/land-mask.js";
import { buildSeaDistance } from "../../../geo/zones/sea-distance.js";
import { withSidecars } from "../borders/sidecars.js";
import { RasterLibrary } from "../terrain/raster-library.js";
import { naturalEarthCoast, readCoast } from "./coast.js";
import type { GroundSettings } from "./ground-settings.js";
import { readRefractivityMaps } from "./refractivity-maps.js";

/** Indexes the files, and gives a cache that decodes them. One thread does this for all. */
export async function openGroundFiles(
  settings: GroundSettings,
): Promise<{ catalogue: Catalogue; cache: BlockCache }> {
  const library = new RasterLibrary();
  if (settings.coast !== undefined) {
    library.assumptions.add(
      `All the world outside the polygons of ${path.basename(settings.coast)} is sea, unless the terrain shows land there.`,
    );
  }
  const catalogue: Catalogue = {
    terrain: await library.add(settings.terrain, "terrain", settings.allowEmpty),
    cover: await library.add(settings.cover ?? [], "cover"),
    zones: await library.add(settings.zones === undefined ? [] : [{ path: settings.zones }], "zones"),
    coastFiles: settings.coast === undefined ? [] : withSidecars(settings.coast),
    maps:
      settings.refractivityMaps === undefined
        ? undefined
        : await readRefractivityMaps(settings.refractivityMaps),
    assumptions: [...library.assumptions],
    warnings: [...library.warnings],
    misplaced: library.misplaced,
    absentFiles: library.absentFiles,
  };
  const coast =
    settings.coast === undefined ? naturalEarthCoast : await readCoast(settings.coast, library.misplaced);

  const build = async ({ kind, source, index }: BlockRequest): Promise<ArrayBlock> => {
    if (kind === "posts") return library.posts(source, index, cache);
    if (kind === "lattice") return library.lattice(source, index);
    if (kind === "land") return buildLandMask(await coast(index), index);
    return buildSeaDistance(cache, index);
  };
  const cache: BlockCache = new BlockCache(build, settings.cacheMb * 2 ** 20);
  return { catalogue, cache };
}
