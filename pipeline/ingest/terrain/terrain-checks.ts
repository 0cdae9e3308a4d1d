import path from "node:path";
import { BlockCache } from "../../../geo/terrain/blocks.js";
import { Mosaic } from "../../../geo/terrain/mosaic.js";
import type { Points } from "../../../geo/terrain/points.js";
import { type Raster, VOID } from "../../../geo/terrain/raster.js";
import { reaches } from "../../../geo/terrain/raster-index.js";
import { tilesIn } from "../../../geo/terrain/tiles.js";
import { isCoarse } from "../../../geo/zones/surface.js";
import type { RasterSource } from "../ground/ground-settings.js";
import { checkAgreement } from "./agreement.js";
import { contentOf } from "./block-content.js";
import { notTerrain } from "./not-terrain.js";
import type { RasterFile } from "./raster-file.js";
import { toPosts } from "./values.js";
import { voidZeroFill } from "./zero-fill.js";

export interface TerrainFile {
  readonly raster: RasterFile;
  readonly source: RasterSource;
  readonly vouchedFor: boolean;
}

/** Tiles as their makers publish them hold heights, and their zeros are water, however far up a fjord. */
const PUBLISHED =
  /\.(hgt|dt[0-2])(\.gz)?$|^Copernicus_DSM_\w+_DEM\.tif$|^ASTGTM\w+_dem\.tif$|^ALPSMLC30_\w+_DSM\.tif$/i;
const SECOND_OPINION_BYTES = 2 ** 27;

/** Decodes terrain, and holds each block against what ground can be and against the files after it. */
export class TerrainChecks {
  /** The posts as they are stored, without their zeros. Were these checked too, one block would draw in all the rest. */
  private readonly unchecked: Mosaic;
  private readonly overlaps = new Map<number, Raster[]>();
  private readonly byId: Map<number, Raster>;

  constructor(
    rasters: readonly Raster[],
    private readonly files: readonly TerrainFile[],
    private readonly cache: BlockCache,
  ) {
    const second = new BlockCache(async ({ kind, source, index }) => {
      if (kind !== "posts") return cache.get("lattice", source, index);
      const { raster } = files[source];
      const posts = toPosts(await raster.read(index), raster.coding, "terrain", raster.name);
      for (let i = 0; i < posts.length; i++) if (posts[i] === 0) posts[i] = VOID;
      return posts;
    }, SECOND_OPINION_BYTES);
    // Posts kilometres apart neither confirm nor contradict anything.
    const fine = rasters.filter((raster) => !isCoarse(raster));
    this.unchecked = new Mosaic(fine, second, "nearest");
    this.byId = new Map(fine.map((raster) => [raster.id, raster]));
  }

  async posts(id: number, block: number): Promise<Int16Array | Float32Array> {
    const { raster, source, vouchedFor } = this.files[id];
    const stored = await raster.read(block);
    const posts = toPosts(stored, raster.coding, "terrain", raster.name);
    const published = PUBLISHED.test(path.basename(raster.name));
    const content =
      published || vouchedFor
        ? undefined
        : contentOf(raster, block, posts, stored.samples instanceof Uint8Array);
    if (content) throw notTerrain(content, raster.name);
    const own = this.byId.get(id);
    if (!own) return posts;

    const later = this.overlapping(own);
    if (raster.coding.untagged && !published) {
      const laterHeights = (points: Points): Promise<Float64Array> =>
        this.heights(points, (other) => other.id > id);
      await voidZeroFill(
        raster,
        own.spacingDeg,
        block,
        posts,
        this.cache,
        later.length > 0 ? laterHeights : undefined,
      );
    }
    const rivals = later
      .filter((other) => this.files[other.id].source === source)
      .map((other) => ({
        name: this.files[other.id].raster.name,
        spacingDeg: Math.max(own.spacingDeg, other.spacingDeg),
        heights: (points: Points) => this.heights(points, (each) => each === other),
      }));
    await checkAgreement(raster, block, posts, rivals);
    return posts;
  }

  /** The later rasters that share more with this one than the seam between two tiles. */
  private overlapping(own: Raster): Raster[] {
    let found = this.overlaps.get(own.id);
    if (!found) {
      const rim = 2 * own.spacingDeg;
      const near = new Set(own.bounds.flatMap(tilesIn).flatMap((tile) => this.unchecked.index.inTile(tile)));
      found = [...near].filter(
        (other) =>
          other.id > own.id &&
          own.bounds.some(([w, s, e, n]) => reaches(other, [w + rim, s + rim, e - rim, n - rim])),
      );
      this.overlaps.set(own.id, found);
    }
    return found;
  }

  private async heights(points: Points, accept: (raster: Raster) => boolean): Promise<Float64Array> {
    const heightsM = new Float64Array(points.count).fill(NaN);
    await this.unchecked.sample(points, heightsM, points.runs, accept);
    return heightsM;
  }
}
