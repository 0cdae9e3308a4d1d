import path from "node:path";
import type { Catalogue } from "../../../geo/layered-ground.js";
import { type ArrayBlock, BlockCache, type BlockRequest } from "../../../geo/terrain/blocks.js";
import { tileName } from "../../../geo/terrain/tiles.js";
import { buildLandMask } from "../../../geo/zones/land-mask.js";
import { buildLandDistance, buildSeaDistance } from "../../../geo/zones/sea-distance.js";
import { withSidecars } from "../borders/sidecars.js";
import { findSeaLists } from "../terrain/fetch/sea-list.js";
import { RasterLibrary } from "../terrain/raster-library.js";
import { naturalEarthCoast, readCoast } from "./coast.js";
import { Cover } from "./cover.js";
import type { GroundSettings } from "./ground-settings.js";
import { readLargeLakes } from "./large-lakes.js";
import { readRefractivityMaps } from "./refractivity-maps.js";
import { acceptSeaTiles } from "./sea-tiles.js";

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
  const coast =
    settings.coast === undefined ? naturalEarthCoast : await readCoast(settings.coast, library.misplaced);
  const largeLakes = readLargeLakes();
  const accepted = await acceptSeaTiles(settings.seaTiles ?? [], coast, largeLakes);
  if (accepted.size > 0) {
    library.assumptions.add(
      `Accepted as sea, unless the terrain shows land there: ${[...accepted].map(tileName).join(", ")}.`,
    );
  }

  const cover = new Cover(library, (id, block) => library.posts(id, block, cache));
  const build = async ({ kind, source, index }: BlockRequest): Promise<ArrayBlock> => {
    if (kind === "posts") return cover.posts(source, index);
    if (kind === "lattice") return library.lattice(source, index);
    if (kind === "sea-distance") return buildSeaDistance(cache, index, source);
    if (kind === "land-distance") return buildLandDistance(cache, index);
    if (source > 0) return buildLandMask([largeLakes.landAround(source)], index);
    return buildLandMask(accepted.has(index) ? [] : await coast(index), index);
  };
  const cache: BlockCache = new BlockCache(build, settings.cacheMb * 2 ** 20);

  const seaLists = findSeaLists(settings.terrain.map((source) => source.path));
  const terrain = await library.add(settings.terrain, "terrain", settings.allowEmpty);
  const catalogue: Catalogue = {
    terrain,
    cover: await cover.add(settings.cover ?? [], terrain),
    zones: await library.add(settings.zones === undefined ? [] : [{ path: settings.zones }], "zones"),
    coastFiles: settings.coast === undefined ? [] : withSidecars(settings.coast),
    lakes: largeLakes.lakes,
    seaTiles: [...accepted, ...seaLists.flatMap(({ tiles }) => tiles)],
    seaLists: seaLists.map(({ file }) => file),
    maps:
      settings.refractivityMaps === undefined
        ? undefined
        : await readRefractivityMaps(settings.refractivityMaps),
    assumptions: [...library.assumptions],
    warnings: [...library.warnings],
    misplaced: library.misplaced,
    absentFiles: library.absentFiles,
  };
  return { catalogue, cache };
}
