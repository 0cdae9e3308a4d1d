import type { Bounds, LatLon } from "../position.js";
import { wrapLongitude } from "../position.js";
import { tileAt, tileSouth, tileWest } from "./tiles.js";

/** Consecutive points in one 1° tile, from `start` up to but not including `end`. */
export interface Run {
  readonly start: number;
  readonly end: number;
  readonly tile: number;
  readonly bounds: Bounds;
}

/** Positions with longitudes in [−180, 180). The arrays may be longer than `count`. */
export interface Points {
  readonly count: number;
  readonly lats: Float64Array;
  readonly lons: Float64Array;
  readonly runs: readonly Run[];
}

/** A point that is not on the Earth is in no run. */
export function findRuns(lats: Float64Array, lons: Float64Array, count: number): Run[] {
  const runs: Run[] = [];
  for (let start = 0, end = 1; start < count; start = end++) {
    if (!(Math.abs(lats[start]) <= 90 && Math.abs(lons[start]) <= 180)) continue;
    const tile = tileAt(lats[start], lons[start]);
    const [tileS, tileW] = [tileSouth(tile), tileWest(tile)];
    let [west, south, east, north] = [lons[start], lats[start], lons[start], lats[start]];
    for (; end < count; end++) {
      const lat = lats[end];
      const lon = lons[end];
      if (!(lat >= tileS && lat < tileS + 1 && lon >= tileW && lon < tileW + 1)) break;
      if (lat < south) south = lat;
      else if (lat > north) north = lat;
      if (lon < west) west = lon;
      else if (lon > east) east = lon;
    }
    runs.push({ start, end, tile, bounds: [west, south, east, north] });
  }
  return runs;
}

export function pointsOf(lats: Float64Array, anyLons: Float64Array): Points {
  const lons = anyLons.map(wrapLongitude);
  return { count: lats.length, lats, lons, runs: findRuns(lats, lons, lats.length) };
}

export function pointsAt(positions: readonly LatLon[]): Points {
  return pointsOf(
    Float64Array.from(positions, ({ lat }) => lat),
    Float64Array.from(positions, ({ lon }) => lon),
  );
}
