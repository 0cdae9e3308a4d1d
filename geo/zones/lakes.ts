import { type Bounds, RADIANS_PER_DEGREE, SHORTEST_DEGREE_KM } from "../position.js";
import type { Ring } from "../shapes/ring.js";
import { tilesIn } from "../terrain/tiles.js";
import { COASTAL_REACH_KM } from "./seas.js";

/** A body of inland water that is large enough to be zone B. */
export interface Lake {
  /** Its number in requests for blocks, from 1. */
  readonly id: number;
  readonly bounds: Bounds;
  /** Of its surface, above sea level. */
  readonly levelM: number;
  /** The lowest that terrain models put its surface. What lies deeper is its floor. */
  readonly lowestM: number;
  /** How far outside its outline water may still be found. */
  readonly errorKm: number;
}

export interface OutlinedLake extends Lake {
  /** Its shore, and then its islands. */
  readonly rings: readonly Ring[];
}

/** The lakes whose water or coastal land may reach into each tile. No lake lies near a pole or 180°. */
export function lakesByTile(lakes: readonly Lake[]): ReadonlyMap<number, readonly Lake[]> {
  const byTile = new Map<number, Lake[]>();
  for (const lake of lakes) {
    const [west, south, east, north] = lake.bounds;
    const latDeg = COASTAL_REACH_KM / SHORTEST_DEGREE_KM;
    const lonDeg = latDeg / Math.cos((Math.max(north, -south) + latDeg) * RADIANS_PER_DEGREE);
    for (const tile of tilesIn([west - lonDeg, south - latDeg, east + lonDeg, north + latDeg]))
      byTile.set(tile, [...(byTile.get(tile) ?? []), lake]);
  }
  return byTile;
}
