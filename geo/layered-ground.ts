import { type Gap, NO_TERRAIN } from "./gap.js";
import {
  type Ground,
  type Horizon,
  type PathProfile,
  type Radial,
  type Refractivity,
  ZONE,
} from "./ground.js";
import { type Bounds, type LatLon, wrapLongitude } from "./position.js";
import type { Misplaced } from "./position-error.js";
import { explainGap } from "./profile/gaps.js";
import { checked, type Layers, Profiler } from "./profile/profiler.js";
import { skyline } from "./profile/skyline.js";
import { trackFrom } from "./profile/track.js";
import { mapValue, type RefractivityMaps } from "./refractivity.js";
import type { BlockCache } from "./terrain/blocks.js";
import { uncoveredTiles } from "./terrain/coverage.js";
import { Mosaic } from "./terrain/mosaic.js";
import { type Points, pointsAt, pointsOf } from "./terrain/points.js";
import type { Raster } from "./terrain/raster.js";
import { tileName, tilesIn } from "./terrain/tiles.js";
import { markWarmSeas, zonesByCoast } from "./zones/climate-zones.js";
import { type Lake, lakesByTile } from "./zones/lakes.js";
import { holdsLand, landShare } from "./zones/land-mask.js";
import { OpenSea } from "./zones/open-sea.js";
import { Surface } from "./zones/surface.js";
import { applyZoneRaster } from "./zones/zone-raster.js";

/** What the files are and where they lie, without their heights. Rasters are in order of precedence. */
export interface Catalogue {
  readonly terrain: readonly Raster[];
  readonly cover: readonly Raster[];
  readonly zones: readonly Raster[];
  readonly coastFiles: readonly string[];
  readonly lakes: readonly Lake[];
  /** Tiles that are known to be open sea, however near to land. One in which the coast shows land is not. */
  readonly seaTiles: readonly number[];
  /** The files that name some of them. */
  readonly seaLists: readonly string[];
  readonly maps?: RefractivityMaps;
  /** What was assumed about the files, and what looks wrong with them. */
  readonly assumptions: readonly string[];
  readonly warnings: readonly string[];
  readonly misplaced?: readonly Misplaced[];
  /** Sidecars that were looked for and not found. */
  readonly absentFiles: readonly string[];
}

export interface GroundOptions extends Refractivity {
  readonly hasTerrain: boolean;
  readonly profileStepM: number;
  readonly maxVoidKm: number;
}

const NATURAL_EARTH_ERROR_KM = 2;

export class LayeredGround implements Ground {
  readonly hasTerrain: boolean;
  readonly profileStepM: number;
  /** Every file indexed or named, in order. */
  readonly sourceFiles: readonly string[];
  private readonly layers: Layers;
  private readonly openSea: OpenSea;
  private readonly lakes: ReadonlyMap<number, readonly Lake[]>;
  private readonly profiler: Profiler;
  private readonly constants: Refractivity;

  constructor(
    readonly catalogue: Catalogue,
    private readonly cache: BlockCache,
    options: GroundOptions,
  ) {
    const terrain = new Mosaic(catalogue.terrain, cache, "bilinear");
    const [cover, zones] = [catalogue.cover, catalogue.zones].map((rasters) =>
      rasters.length > 0 ? new Mosaic(rasters, cache, "nearest") : undefined,
    );
    const isSurveyed = catalogue.coastFiles.length > 0;
    this.openSea = new OpenSea(terrain, cache, isSurveyed, catalogue.seaTiles);
    this.lakes = lakesByTile(catalogue.lakes);
    const coastErrorKm = isSurveyed ? 0 : NATURAL_EARTH_ERROR_KM;
    const surface = new Surface(terrain, cache, coastErrorKm, this.openSea, this.lakes);
    this.layers = { terrain, surface, cover, zones };
    this.profiler = new Profiler(this.layers, options.maxVoidKm);
    this.hasTerrain = options.hasTerrain;
    this.profileStepM = options.profileStepM;
    this.constants = { deltaN: options.deltaN, n0: options.n0 };
    this.sourceFiles = this.withOtherFiles([...catalogue.terrain, ...catalogue.cover, ...catalogue.zones]);
  }

  async heightAt({ lat, lon }: LatLon): Promise<number | Gap> {
    const [heightM] = await this.heights(Float64Array.of(lat), Float64Array.of(lon));
    if (!Number.isNaN(heightM)) return heightM;
    return explainGap(this.layers.terrain, { lat, lon: wrapLongitude(lon) });
  }

  async heights(lats: Float64Array, lons: Float64Array): Promise<Float64Array> {
    return this.hasTerrain ? (await this.read(pointsOf(lats, lons))).heightsM : new Float64Array(lats.length);
  }

  profile(from: LatLon, to: LatLon, stepM = this.profileStepM): Promise<PathProfile | Gap> {
    return this.hasTerrain ? this.profiler.profile(from, to, stepM) : Promise.resolve(NO_TERRAIN);
  }

  radial(from: LatLon, azimuthDeg: number, stepM: number, intervals: number): Promise<Radial> {
    if (this.hasTerrain) return this.profiler.radial(from, azimuthDeg, stepM, intervals);
    const [distancesKm, heightsM, zones] = [new Float64Array(0), new Float64Array(0), new Uint8Array(0)];
    return Promise.resolve({ distancesKm, heightsM, zones, bridgedPoints: 0, cutShort: NO_TERRAIN });
  }

  async horizon(from: LatLon, heightM: number, azimuthDeg: number, rangeKm: number): Promise<Horizon | Gap> {
    const intervals = Math.max(1, Math.ceil((rangeKm * 1000) / this.profileStepM));
    const stepKm = rangeKm / intervals;
    const { deltaN } = this.refractivityAt(from);
    if (!this.hasTerrain) {
      const distancesKm = Float64Array.from({ length: intervals + 1 }, (_, i) => i * stepKm);
      return skyline({ distancesKm, heightsM: new Float64Array(intervals + 1) }, heightM, deltaN);
    }
    const { cutShort, ...radial } = await this.radial(from, azimuthDeg, stepKm * 1000, intervals);
    if (!cutShort) return skyline(radial, heightM, deltaN);
    return radial.heightsM.length < 2 ? cutShort : { ...skyline(radial, heightM, deltaN), cutShort };
  }

  async climateZones(
    from: LatLon,
    azimuthDeg: number,
    stepKm: number,
    intervals: number,
  ): Promise<Uint8Array> {
    const track = trackFrom(from, azimuthDeg, stepKm, checked(intervals, stepKm * 1000));
    const zones = await zonesByCoast(this.cache, this.layers.terrain, this.lakes, track);
    if (this.layers.zones) await applyZoneRaster(this.layers.zones, track, zones);
    markWarmSeas(track, zones);
    track.release();
    return zones;
  }

  async isSea(point: LatLon): Promise<boolean> {
    return (await this.read(pointsAt([point]))).zones[0] === ZONE.B;
  }

  refractivityAt(point: LatLon): Refractivity {
    const { maps } = this.catalogue;
    return maps ? { deltaN: mapValue(maps.deltaN, point), n0: mapValue(maps.n0, point) } : this.constants;
  }

  filesFor(boxes: readonly Bounds[]): string[] {
    const { terrain, cover, zones } = this.layers;
    const near = terrain.index.near(boxes);
    return this.withOtherFiles([
      ...near,
      ...this.openSea.witnesses(new Set(boxes.flatMap(tilesIn)), near),
      ...[cover, zones].flatMap((mosaic) => mosaic?.index.near(boxes) ?? []),
    ]);
  }

  async missingTiles(boxes: readonly Bounds[]): Promise<string[]> {
    const names: string[] = [];
    for (const tile of this.uncoveredTiles(boxes))
      if (!(await this.isOpenSea(tile))) names.push(tileName(tile));
    return names;
  }

  /** The 1° tiles, land or sea, that the terrain does not cover with posts at most this far apart. */
  uncoveredTiles(boxes: readonly Bounds[], spacingDeg = Infinity): number[] {
    return uncoveredTiles(this.layers.terrain.index, boxes, (raster) => raster.spacingDeg <= spacingDeg);
  }

  /** Whether the whole tile is sea with no need of a file. */
  isOpenSea(tile: number): Promise<boolean> {
    return this.openSea.fills(tile);
  }

  /** Whether the coast shows land or a lake in the tile. */
  async holdsLand(tile: number): Promise<boolean> {
    return holdsLand(await this.cache.get("land", 0, tile));
  }

  /** The share of the tile that is neither sea nor a large lake. */
  async landShare(tile: number): Promise<number> {
    const lakes = (this.lakes.get(tile) ?? []).map(({ id }) => this.cache.get("land", id, tile));
    return landShare(await this.cache.get("land", 0, tile), await Promise.all(lakes));
  }

  private async read(points: Points): Promise<{ heightsM: Float64Array; zones: Uint8Array }> {
    const [heightsM, zones] = [new Float64Array(points.count), new Uint8Array(points.count)];
    await this.layers.surface.read(points, heightsM, zones);
    return { heightsM, zones };
  }

  private withOtherFiles(rasters: readonly Raster[]): string[] {
    const { coastFiles, seaLists, maps } = this.catalogue;
    const others = [...coastFiles, ...seaLists, ...(maps?.files ?? [])];
    return [...new Set([...rasters.flatMap(({ file, sidecars }) => [file, ...sidecars]), ...others])];
  }
}
