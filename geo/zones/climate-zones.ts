import { ZONE } from "../ground.js";
import type { BlockCache } from "../terrain/blocks.js";
import type { Mosaic } from "../terrain/mosaic.js";
import type { Points, Run } from "../terrain/points.js";
import { tileSouth, tileWest } from "../terrain/tiles.js";
import { holdsLand, isLand } from "./land-mask.js";
import { seaDistanceKm } from "./sea-distance.js";
import { isWarmSea } from "./seas.js";
import { COASTAL_HEIGHT_M, COASTAL_REACH_KM } from "./surface.js";

/** Zones over great distances: the coastline alone says what is sea, and heights are read only near it. */
export async function zonesByCoast(cache: BlockCache, terrain: Mosaic, points: Points): Promise<Uint8Array> {
  const zones = new Uint8Array(points.count);
  const coastalRuns: Run[] = [];
  for (const run of points.runs) {
    const mask = await cache.get("land", 0, run.tile);
    if (!holdsLand(mask)) zones.fill(ZONE.B, run.start, run.end);
    else if (classify(points, run, mask, await cache.get("sea-distance", 0, run.tile), zones)) {
      if (terrain.index.inTile(run.tile).length > 0) coastalRuns.push(run);
    }
  }
  if (coastalRuns.length === 0) return zones;
  const heightsM = new Float64Array(points.count);
  for (let i = 0; i < points.count; i++) if (zones[i] === ZONE.A1) heightsM[i] = NaN;
  await terrain.sample(points, heightsM, coastalRuns);
  for (let i = 0; i < points.count; i++) if (heightsM[i] >= COASTAL_HEIGHT_M) zones[i] = ZONE.A2;
  return zones;
}

/** Says whether the run has land near the sea. */
function classify(
  { lats, lons }: Points,
  run: Run,
  mask: Int32Array,
  field: Uint8Array,
  zones: Uint8Array,
): boolean {
  const [south, west] = [tileSouth(run.tile), tileWest(run.tile)];
  let coastal = false;
  for (let i = run.start; i < run.end; i++) {
    if (!isLand(mask, lats[i] - south, lons[i] - west)) zones[i] = ZONE.B;
    else if (seaDistanceKm(field, lats[i] - south, lons[i] - west) > COASTAL_REACH_KM) zones[i] = ZONE.A2;
    else {
      zones[i] = ZONE.A1;
      coastal = true;
    }
  }
  return coastal;
}

export function markWarmSeas({ count, lats, lons }: Points, zones: Uint8Array): void {
  for (let i = 0; i < count; i++) if (zones[i] === ZONE.B && isWarmSea(lats[i], lons[i])) zones[i] = ZONE.C;
}
