import { type Catalogue, LayeredGround } from "../../../geo/layered-ground.js";
import { type ArrayBlock, BlockCache, type BlockRequest } from "../../../geo/terrain/blocks.js";
import type { GroundSettings } from "./ground-settings.js";

export {
  type CoverSource,
  DEFAULT_GROUND,
  type GroundSettings,
  type RasterSource,
} from "./ground-settings.js";
export type { BlockRequest };
export type Block = ArrayBlock | Catalogue;

export interface GroundLink {
  loadBlock(request: BlockRequest): Promise<Block>;
}

export type OpenedGround = LayeredGround & GroundLink;

/**
 * Reads the headers of the files, and no heights. With a link to a ground that another thread opened on the same
 * settings it reads nothing at all, and shares that ground's memory.
 */
export async function openGround(settings: GroundSettings, link?: GroundLink): Promise<OpenedGround> {
  const { catalogue, cache } = link
    ? await openLinked(settings, link)
    : await (await import("./ground-files.js")).openGroundFiles(settings);
  const ground = new LayeredGround(catalogue, cache, {
    ...settings,
    hasTerrain: settings.terrain.length > 0,
  });
  const loadBlock = ({ kind, source, index }: BlockRequest): Promise<Block> =>
    kind === "catalogue" ? Promise.resolve(catalogue) : cache.get(kind, source, index);
  return Object.assign(ground, { loadBlock });
}

async function openLinked(
  settings: GroundSettings,
  link: GroundLink,
): Promise<{ catalogue: Catalogue; cache: BlockCache }> {
  return {
    catalogue: (await link.loadBlock({ kind: "catalogue", source: 0, index: 0 })) as Catalogue,
    cache: new BlockCache(
      (request) => link.loadBlock(request) as Promise<ArrayBlock>,
      settings.cacheMb * 2 ** 20,
    ),
  };
}
