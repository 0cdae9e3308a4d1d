import { type Bounds, type LatLon, wrapLongitude } from "../position.js";
import { tileAt } from "./tiles.js";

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
  for (let start = 0; start < count;) {
    const onEarth = Math.abs(lats[start]) <= 90 && Math.abs(lons[start]) <= 180;
    if (onEarth) runs.push(runFrom(lats, lons, start, count));
    start = onEarth ? runs[runs.length - 1].end : start + 1;
  }
  return runs;
}

function runFrom(lats: Float64Array, lons: Float64Array, start: number, count: number): Run {
  const tile = tileAt(lats[start], lons[start]);
  let [west, south, east, north] = [lons[start], lats[start], lons[start], lats[start]];
  let end = start + 1;
  for (; end < count && inTile(tile, lats[end], lons[end]); end++) {
    west = Math.min(west, lons[end]);
    south = Math.min(south, lats[end]);
    east = Math.max(east, lons[end]);
    north = Math.max(north, lats[end]);
  }
  return { start, end, tile, bounds: [west, south, east, north] };
}

/** The same for points whose latitudes only rise or only fall, and their longitudes too. It bisects. */
export function findSteadyRuns(lats: Float64Array, lons: Float64Array, count: number): Run[] {
  const runs: Run[] = [];
  for (let start = 0, end = count; start < count; start = end, end = count) {
    const tile = tileAt(lats[start], lons[start]);
    let last = start;
    while (end - last > 1) {
      const middle = (last + end) >> 1;
      if (inTile(tile, lats[middle], lons[middle])) last = middle;
      else end = middle;
    }
    const bounds: Bounds = [
      Math.min(lons[start], lons[last]),
      Math.min(lats[start], lats[last]),
      Math.max(lons[start], lons[last]),
      Math.max(lats[start], lats[last]),
    ];
    runs.push({ start, end, tile, bounds });
  }
  return runs;
}

function inTile(tile: number, lat: number, lon: number): boolean {
  return (Math.floor(lat) + 90) * 360 + Math.floor(lon) + 180 === tile;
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
