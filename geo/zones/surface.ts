import { ZONE } from "../ground.js";
import { clamp, type LatLon, RADIANS_PER_DEGREE } from "../position.js";
import type { BlockCache } from "../terrain/blocks.js";
import type { Mosaic } from "../terrain/mosaic.js";
import { type Points, pointsAt, type Run } from "../terrain/points.js";
import { interpolate, type Square } from "../terrain/posts.js";
import { bilinear, type Raster } from "../terrain/raster.js";
import { tileSouth, tileWest } from "../terrain/tiles.js";
import type { Lake } from "./lakes.js";
import { isLand } from "./land-mask.js";
import type { OpenSea } from "./open-sea.js";
import { seaDistanceKm } from "./sea-distance.js";
import { COASTAL_HEIGHT_M, COASTAL_REACH_KM, seaLevelM } from "./seas.js";

/** Tides and noise put a measured sea surface this far above its level. */
const SEA_NOISE_M = 2;
/** A lake's measured surface lies this far above its level, with the seasons and the years. */
const LAKE_NOISE_M = 3;
/** Outside a lake's outline, what lies higher than this above its level is a low shore. */
const LAKE_SHORE_M = 0.5;
/** No land beside a coast lies deeper; the lowest polders are at −7 m. */
const DEEPEST_POLDER_M = -12;
/** The shore of the Dead Sea is at about −440 m. */
const DEEPEST_LAND_M = -500;
/** Posts more than 2 km apart place a shore less well than any coastline does. */
const COARSE_DEG = 0.018;

export const isCoarse = (raster: Raster): boolean => raster.spacingDeg > COARSE_DEG;

/** What heights and coastline say together. docs/ground.md has the rules as tables. */
export class Surface {
  constructor(
    private readonly terrain: Mosaic,
    private readonly cache: BlockCache,
    /** How far inland of the coastline water may still be found. */
    private readonly coastErrorKm: number,
    private readonly openSea: OpenSea,
    private readonly lakes: ReadonlyMap<number, readonly Lake[]>,
  ) {}

  /** Fills both arrays, and says whether every height is known. One that is not is NaN, and taken as low. */
  async read(points: Points, heightsM: Float64Array, zones: Uint8Array): Promise<boolean> {
    await this.terrain.sample(points, heightsM.fill(NaN));
    zones.fill(ZONE.A2);
    let complete = true;
    for (const run of points.runs) {
      const coarse = this.terrain.index.inTile(run.tile).some(isCoarse);
      const lakes = this.lakes.get(run.tile);
      if (!coarse && !lakes && allHigh(heightsM, run)) continue;
      const unknown = hasBlank(heightsM, run) ? await this.openSea.unknownIn(points, run, heightsM) : [];
      for (const lake of lakes ?? []) await this.readLake(lake, points, run, coarse, heightsM, zones);
      const mask = await this.cache.get("land", 0, run.tile);
      const field = await this.cache.get("sea-distance", 0, run.tile);
      for (const i of this.classify(points, run, mask, field, coarse, heightsM, zones)) {
        await this.settle({ lat: points.lats[i], lon: points.lons[i] }, i, heightsM, zones);
      }
      for (const i of unknown) heightsM[i] = NaN;
      complete &&= !hasBlank(heightsM, run);
    }
    return complete;
  }

  private async readLake(
    { id, levelM, lowestM, errorKm }: Lake,
    { lats, lons }: Points,
    { start, end, tile }: Run,
    coarse: boolean,
    heightsM: Float64Array,
    zones: Uint8Array,
  ): Promise<void> {
    const field = await this.cache.get("sea-distance", id, tile);
    if (field.length === 0) return;
    const mask = await this.cache.get("land", id, tile);
    const [south, west] = [tileSouth(tile), tileWest(tile)];
    for (let i = start; i < end; i++) {
      const aboveM = heightsM[i] - levelM;
      if (zones[i] === ZONE.B || (!coarse && aboveM >= COASTAL_HEIGHT_M)) continue;
      const within = !isLand(mask, lats[i] - south, lons[i] - west);
      const lakeKm = within ? 0 : seaDistanceKm(field, lats[i] - south, lons[i] - west);
      if (within ? !(aboveM > LAKE_NOISE_M) : lakeKm < errorKm && aboveM <= LAKE_SHORE_M) {
        zones[i] = ZONE.B;
        if (!(heightsM[i] >= lowestM)) heightsM[i] = levelM;
      } else if (
        within &&
        coarse &&
        leansOnWater(await this.coarseSquare({ lat: lats[i], lon: lons[i] }), levelM)
      ) {
        zones[i] = ZONE.B;
        heightsM[i] = levelM;
      } else if (lakeKm <= COASTAL_REACH_KM && !(aboveM >= COASTAL_HEIGHT_M)) zones[i] = ZONE.A1;
    }
  }

  /** Returns the points that need a look at their posts. */
  private classify(
    { lats, lons }: Points,
    { start, end, tile }: Run,
    mask: Int32Array,
    field: Uint8Array,
    coarse: boolean,
    heightsM: Float64Array,
    zones: Uint8Array,
  ): number[] {
    const [south, west] = [tileSouth(tile), tileWest(tile)];
    const doubtful: number[] = [];
    for (let i = start; i < end; i++) {
      if ((!coarse && heightsM[i] >= COASTAL_HEIGHT_M) || zones[i] === ZONE.B) continue;
      const levelM = seaLevelM(lats[i], lons[i]);
      const aboveM = heightsM[i] - levelM;
      let sea = !isLand(mask, lats[i] - south, lons[i] - west);
      let seaKm = 0;
      if (sea) {
        sea = !(aboveM > SEA_NOISE_M);
        if (!sea && coarse) doubtful.push(i);
      } else {
        seaKm = seaDistanceKm(field, lats[i] - south, lons[i] - west);
        sea = seaKm < this.coastErrorKm && (aboveM === 0 || aboveM < DEEPEST_POLDER_M);
        if (!sea && aboveM < (coarse ? 0 : DEEPEST_LAND_M)) doubtful.push(i);
      }
      if (sea) {
        heightsM[i] = levelM;
        zones[i] = ZONE.B;
      } else if (seaKm <= COASTAL_REACH_KM && !(heightsM[i] >= COASTAL_HEIGHT_M)) zones[i] = ZONE.A1;
    }
    return doubtful;
  }

  /** Between coarse posts the land smears out over the sea, and the sea floor in under the land. */
  private async settle(point: LatLon, i: number, heightsM: Float64Array, zones: Uint8Array): Promise<void> {
    const square = await this.coarseSquare(point);
    const levelM = seaLevelM(point.lat, point.lon);
    if (square) {
      if (heightsM[i] > levelM && leansOnWater(square, levelM)) {
        heightsM[i] = levelM;
        zones[i] = ZONE.B;
      } else if (heightsM[i] < levelM && (await this.seaWithin(point, square.raster.spacingDeg))) {
        heightsM[i] = levelM;
      }
    }
    if (heightsM[i] < DEEPEST_LAND_M) heightsM[i] = NaN;
  }

  /** The posts that give a point its height, if they are coarse. */
  private async coarseSquare(point: LatLon): Promise<Square | undefined> {
    const square = (await this.terrain.squaresAt(point)).find((each) => !Number.isNaN(interpolate(each)));
    return square && isCoarse(square.raster) ? square : undefined;
  }

  private async seaWithin({ lat, lon }: LatLon, reachDeg: number): Promise<boolean> {
    const lonReachDeg = reachDeg / Math.max(Math.cos(lat * RADIANS_PER_DEGREE), 0.1);
    const sides = [-1, -0.5, 0, 0.5, 1];
    const { lats, lons, runs } = pointsAt(
      sides.flatMap((north) =>
        sides.map((east) => ({ lat: clamp(lat + north * reachDeg, -90, 90), lon: lon + east * lonReachDeg })),
      ),
    );
    for (const { start, end, tile } of runs) {
      const mask = await this.cache.get("land", 0, tile);
      for (let i = start; i < end; i++) {
        if (!isLand(mask, lats[i] - tileSouth(tile), lons[i] - tileWest(tile))) return true;
      }
    }
    return false;
  }
}

function allHigh(heightsM: Float64Array, { start, end }: Run): boolean {
  const lowestM = COASTAL_HEIGHT_M | 0;
  for (let i = start; i < end; i++) if (!(heightsM[i] >= lowestM)) return false;
  return true;
}

function hasBlank(heightsM: Float64Array, { start, end }: Run): boolean {
  for (let i = start; i < end; i++) if (Number.isNaN(heightsM[i])) return true;
  return false;
}

function leansOnWater(square: Square | undefined, levelM: number): boolean {
  if (!square) return false;
  const { posts, u, v } = square;
  const [nw, ne, sw, se] = posts.map((post) => (post > levelM + SEA_NOISE_M ? 0 : 1));
  return bilinear(nw, ne, sw, se, u, v) > 0.001;
}
