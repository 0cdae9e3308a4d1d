import { ZONE } from "../ground.js";
import type { BlockCache } from "../terrain/blocks.js";
import type { Mosaic } from "../terrain/mosaic.js";
import type { Points, Run } from "../terrain/points.js";
import { tileSouth, tileWest } from "../terrain/tiles.js";
import type { Lake } from "./lakes.js";
import { holdsLand, isLand } from "./land-mask.js";
import { seaDistanceKm } from "./sea-distance.js";
import { COASTAL_HEIGHT_M, COASTAL_REACH_KM, isWarmSea } from "./seas.js";

const SEA = { id: 0, levelM: 0 };

/** Zones over great distances: the outlines alone say what is water, and heights are read only near it. */
export async function zonesByCoast(
  cache: BlockCache,
  terrain: Mosaic,
  lakes: ReadonlyMap<number, readonly Lake[]>,
  points: Points,
): Promise<Uint8Array> {
  const zones = new Uint8Array(points.count).fill(ZONE.A2);
  // For each point of coastal land, the level of the highest water in reach.
  const levelsM = new Int16Array(points.count);
  const coastalRuns = new Set<Run>();
  for (const run of points.runs) {
    for (const { id, levelM } of [SEA, ...(lakes.get(run.tile) ?? [])]) {
      const mask = await cache.get("land", id, run.tile);
      if (!holdsLand(mask)) zones.fill(ZONE.B, run.start, run.end);
      else if (
        classify(points, run, mask, await cache.get("sea-distance", id, run.tile), levelM, zones, levelsM)
      ) {
        if (terrain.index.inTile(run.tile).length > 0) coastalRuns.add(run);
      }
    }
  }
  if (coastalRuns.size === 0) return zones;
  const heightsM = new Float64Array(points.count);
  for (let i = 0; i < points.count; i++) if (zones[i] === ZONE.A1) heightsM[i] = NaN;
  await terrain.sample(points, heightsM, [...coastalRuns]);
  for (let i = 0; i < points.count; i++) if (heightsM[i] - levelsM[i] >= COASTAL_HEIGHT_M) zones[i] = ZONE.A2;
  return zones;
}

/** Marks one body of water and the land near it, and says whether the run has such land. */
function classify(
  { lats, lons }: Points,
  run: Run,
  mask: Int32Array,
  field: Uint8Array,
  levelM: number,
  zones: Uint8Array,
  levelsM: Int16Array,
): boolean {
  const [south, west] = [tileSouth(run.tile), tileWest(run.tile)];
  let coastal = false;
  for (let i = run.start; i < run.end; i++) {
    if (zones[i] === ZONE.B) continue;
    if (!isLand(mask, lats[i] - south, lons[i] - west)) zones[i] = ZONE.B;
    else if (seaDistanceKm(field, lats[i] - south, lons[i] - west) <= COASTAL_REACH_KM) {
      zones[i] = ZONE.A1;
      levelsM[i] = Math.max(levelsM[i], levelM);
      coastal = true;
    }
  }
  return coastal;
}

export function markWarmSeas({ count, lats, lons }: Points, zones: Uint8Array): void {
  for (let i = 0; i < count; i++) if (zones[i] === ZONE.B && isWarmSea(lats[i], lons[i])) zones[i] = ZONE.C;
}
