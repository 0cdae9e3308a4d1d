import type { Catalogue } from "../../../geo/layered-ground.js";
import { type ArrayBlock, BlockCache, type BlockRequest } from "../../../geo/terrain/blocks.js";
import { buildLandMask, type LandEdges } from "../../../geo/zones/land-mask.js";
import { buildSeaDistance } from "../../../geo/zones/sea-distance.js";
import { RasterLibrary } from "../terrain/raster-library.js";
import { naturalEarthCoast, readCoast } from "./coast.js";
import type { GroundSettings } from "./ground-settings.js";
import { readRefractivityMaps } from "./refractivity-maps.js";

/** Indexes the files, and gives a cache that decodes them. One thread does this for all. */
export async function openGroundFiles(
  settings: GroundSettings,
): Promise<{ catalogue: Catalogue; cache: BlockCache }> {
  const library = new RasterLibrary();
  const catalogue: Catalogue = {
    terrain: await library.add(settings.terrain, "terrain", settings.allowEmpty),
    cover: await library.add(settings.cover ?? [], "cover"),
    zones: await library.add(settings.zones === undefined ? [] : [{ path: settings.zones }], "zones"),
    coastFile: settings.coast,
    maps:
      settings.refractivityMaps === undefined
        ? undefined
        : await readRefractivityMaps(settings.refractivityMaps),
    assumptions: [...library.assumptions],
    warnings: [...library.warnings],
  };
  // The user's coast is read now, so that a fault in it shows before any work. Natural Earth waits until it is needed.
  let edges: LandEdges | Promise<LandEdges> | undefined =
    settings.coast === undefined ? undefined : await readCoast(settings.coast);

  const build = async ({ kind, source, index }: BlockRequest): Promise<ArrayBlock> => {
    if (kind === "posts") return library.posts(source, index);
    if (kind === "lattice") return library.lattice(source, index);
    if (kind === "land") return buildLandMask(await (edges ??= naturalEarthCoast()), index);
    return buildSeaDistance(cache, index);
  };
  const cache: BlockCache = new BlockCache(build, settings.cacheMb * 2 ** 20);
  return { catalogue, cache };
}
