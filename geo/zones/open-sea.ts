import type { BlockCache } from "../terrain/blocks.js";
import type { Mosaic } from "../terrain/mosaic.js";
import type { Points, Run } from "../terrain/points.js";
import type { Raster } from "../terrain/raster.js";
import { tileSouth, tileWest } from "../terrain/tiles.js";
import { holdsLand, isLand } from "./land-mask.js";
import { leastDistanceKm, seaDistanceKm } from "./sea-distance.js";

/** On six coasts in SRTM, headlands and inshore islands lie up to 3.9 km outside Natural Earth's coastline. */
const INSHORE_KM = 5;
/** Islets that it leaves out lie farther: the Farallons by 33 km. This holds where a tile with land is wholly missing. */
const OFFSHORE_KM = 40;

/** Where ground that no terrain file covers is known to be sea. docs/ground.md has the rule as a table. */
export class OpenSea {
  private readonly seaTiles: ReadonlySet<number>;

  constructor(
    private readonly terrain: Mosaic,
    private readonly cache: BlockCache,
    /** A surveyed coast is taken at its word. */
    private readonly isSurveyed: boolean,
    seaTiles: readonly number[],
  ) {
    this.seaTiles = new Set(seaTiles);
  }

  async fills(tile: number): Promise<boolean> {
    if (holdsLand(await this.cache.get("land", 0, tile))) return false;
    if (this.isSurveyed || this.seaTiles.has(tile)) return true;
    return leastDistanceKm(await this.cache.get("land-distance", 0, tile)) >= INSHORE_KM;
  }

  /** The points of a run that no file covers, and where land may be. */
  async unknownIn(points: Points, run: Run, heightsM: Float64Array): Promise<readonly number[]> {
    const mayBeLand = await this.landTest(run.tile);
    if (!mayBeLand) return [];
    const [south, west] = [tileSouth(run.tile), tileWest(run.tile)];
    const blank: number[] = [];
    for (let i = run.start; i < run.end; i++) {
      if (Number.isNaN(heightsM[i]) && mayBeLand(points.lats[i] - south, points.lons[i] - west))
        blank.push(i);
    }
    return this.terrain.outside(points, run, blank);
  }

  /** For each of these tiles that the rasters given stay out of, one that does not: it too decides what is sea. */
  witnesses(tiles: Iterable<number>, given: readonly Raster[]): Raster[] {
    const { index } = this.terrain;
    if (this.isSurveyed) return [];
    return [...tiles].flatMap((tile) =>
      index.reachesInto(tile, given)
        ? []
        : (index.inTile(tile).find((one) => index.reachesInto(tile, [one])) ?? []),
    );
  }

  /** Takes the degrees from the tile's south-west corner. Undefined where land can be nowhere in it. */
  private async landTest(tile: number): Promise<((north: number, east: number) => boolean) | undefined> {
    const mask = await this.cache.get("land", 0, tile);
    if (!holdsLand(mask) && (this.isSurveyed || this.seaTiles.has(tile))) return undefined;
    if (this.isSurveyed) return (north, east) => isLand(mask, north, east);
    const field = await this.cache.get("land-distance", 0, tile);
    if (field.length === 0) return undefined;
    const reachKm = holdsLand(mask) && !this.terrain.index.reachesInto(tile) ? OFFSHORE_KM : INSHORE_KM;
    return (north, east) => seaDistanceKm(field, north, east) < reachKm;
  }
}
