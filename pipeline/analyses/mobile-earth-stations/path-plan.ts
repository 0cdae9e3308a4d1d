import { splitBounds } from "../../../geo/bounds.js";
import {
  type Bounds,
  type LatLon,
  MEAN_DEGREE_KM,
  RADIANS_PER_DEGREE,
  wrapLongitude,
} from "../../../geo/position.js";
import { InputError } from "../../ingest/input-error.js";
import { formatCount } from "../../output/manifest/format.js";
import type { Task } from "../analysis.js";
import type { GridPoints, TrafficArea } from "./grid-points.js";
import type { Options } from "./options.js";
import type { PathsTask } from "./path-levels.js";
import type { Receiver } from "./receiver.js";

const POINTS_PER_TASK = 1000;
const MOST_PATHS = 50_000_000;

/** The paths to the receivers of one site. `points` are the grid points of the task's paths. */
export interface SitePaths {
  readonly receivers: readonly Receiver[];
  readonly parts: readonly { readonly task: Task<PathsTask>; readonly points: Int32Array }[];
  /** Grid points left out for their distance. */
  readonly pointsBeyondRange: number;
  readonly paths: number;
}

interface Slice {
  readonly area: TrafficArea;
  readonly points: Int32Array;
  readonly lats: Float64Array;
  readonly lons: Float64Array;
  /** From its first point to its furthest. */
  readonly reachKm: number;
}

export function planPaths(receivers: readonly Receiver[], grid: GridPoints, options: Options): SitePaths[] {
  const sites = new Map<string, Receiver[]>();
  for (const receiver of receivers) {
    const key = [receiver.station.lat, receiver.station.lon, receiver.station.heightM].join();
    sites.set(key, [...(sites.get(key) ?? []), receiver]);
  }
  const slices = grid.areas.flatMap((area) => slicesOf(area, grid));
  const allPoints = slices.reduce((sum, { points }) => sum + points.length, 0);
  let total = 0;
  return [...sites.values()].map((sharing) => {
    const site = sharing[0].station;
    const inRange = slices.flatMap((slice) => withinRange(slice, site, options.max_distance_km) ?? []);
    const paths = inRange.reduce((sum, { points }) => sum + points.length, 0);
    total += paths * sharing.length;
    if (total > MOST_PATHS) {
      const fix = "make grid_step_deg larger, or narrow stations to a representative set of receivers";
      throw new InputError(`the study has more than ${formatCount(MOST_PATHS)} paths`, fix, {
        field: "grid_step_deg",
      });
    }
    const parts = inRange.map(({ area: { heightM, eirpDbw, bandwidthMHz }, points, lats, lons }) => {
      const radio = { heightM, eirpDbw, bandwidthMHz, minLossDb: options.min_loss_db };
      const input: PathsTask = { kind: "paths", lats, lons, ...radio, receivers: sharing };
      return { task: { input, reads: fanBounds(site, lats, lons) }, points };
    });
    return { receivers: sharing, parts, paths, pointsBeyondRange: allPoints - paths };
  });
}

function slicesOf(area: TrafficArea, { lattice, cells, excluded }: GridPoints): Slice[] {
  const { firstPoint, points: count } = area.population;
  const all = Int32Array.from({ length: count }, (_, i) => firstPoint + i).filter(
    (point) => !excluded.has(cells[point]),
  );
  return Array.from({ length: Math.ceil(all.length / POINTS_PER_TASK) }, (_, i) => {
    const points = all.slice(i * POINTS_PER_TASK, (i + 1) * POINTS_PER_TASK);
    const places = Array.from(points, (point) => lattice.centre(cells[point]));
    const reachKm = Math.max(...places.map(({ lat, lon }) => sphereKm(places[0], lat, lon)));
    const [lats, lons] = [
      Float64Array.from(places, ({ lat }) => lat),
      Float64Array.from(places, ({ lon }) => lon),
    ];
    return { area, points, lats, lons, reachKm };
  });
}

function withinRange(slice: Slice, site: LatLon, rangeKm: number): Slice | undefined {
  const { points, lats, lons, reachKm } = slice;
  const firstKm = sphereKm(site, lats[0], lons[0]);
  if (firstKm + reachKm <= rangeKm) return slice;
  if (firstKm - reachKm > rangeKm) return undefined;
  const isNear = Array.from(lats, (lat, i) => sphereKm(site, lat, lons[i]) <= rangeKm);
  const near = (_: number, i: number): boolean => isNear[i];
  if (!isNear.includes(true)) return undefined;
  return { ...slice, points: points.filter(near), lats: lats.filter(near), lons: lons.filter(near) };
}

/** On a sphere, which is close enough to limit a search and far quicker than the geodesic. */
export function sphereKm(from: LatLon, lat: number, lon: number): number {
  const [a, b, turn] = [
    from.lat * RADIANS_PER_DEGREE,
    lat * RADIANS_PER_DEGREE,
    (lon - from.lon) * RADIANS_PER_DEGREE,
  ];
  const haversine = Math.sin((b - a) / 2) ** 2 + Math.cos(a) * Math.cos(b) * Math.sin(turn / 2) ** 2;
  return (2 * Math.asin(Math.sqrt(Math.min(haversine, 1))) * MEAN_DEGREE_KM) / RADIANS_PER_DEGREE;
}

/** Boxes that hold the geodesics from a site to many points, which bulge towards the poles. */
export function fanBounds(site: LatLon, lats: Float64Array, lons: Float64Array): Bounds[] {
  let [west, south, east, north] = [0, site.lat, 0, site.lat];
  lats.forEach((lat, i) => {
    const turnDeg = wrapLongitude(lons[i] - site.lon);
    [west, east] = [Math.min(west, turnDeg), Math.max(east, turnDeg)];
    [south, north] = [Math.min(south, lat), Math.max(north, lat)];
  });
  const halfTurn = (Math.max(-west, east) * RADIANS_PER_DEGREE) / 2;
  const vertexDeg = (latDeg: number): number =>
    Math.atan2(Math.tan(latDeg * RADIANS_PER_DEGREE), Math.cos(halfTurn)) / RADIANS_PER_DEGREE;
  // The ellipsoid bends a geodesic a little more than the sphere does.
  const bulgeDeg = (latDeg: number): number => 1.02 * (vertexDeg(latDeg) - latDeg);
  const lowest = Math.max(south + Math.min(bulgeDeg(south), 0) - 0.001, -90);
  const highest = Math.min(north + Math.max(bulgeDeg(north), 0) + 0.001, 90);
  return splitBounds(site.lon + west - 0.001, lowest, site.lon + east + 0.001, highest);
}
