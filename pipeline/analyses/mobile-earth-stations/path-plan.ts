import { splitBounds } from "../../../geo/bounds.js";
import {
  type Bounds,
  type LatLon,
  MEAN_DEGREE_KM,
  RADIANS_PER_DEGREE,
  wrapLongitude,
} from "../../../geo/position.js";
import { InputError } from "../../ingest/input-error.js";
import type { Station } from "../../ingest/stations/station.js";
import { formatCount } from "../../output/manifest/format.js";
import type { Task } from "../analysis.js";
import { groupBy, inBatches } from "../common/batches.js";
import type { FixedReceiver } from "./fixed-hop.js";
import type { GridPoints, TrafficArea } from "./grid-points.js";
import type { Options } from "./options.js";
import { pointAt, radiusKm, samplePoint } from "./patch.js";
import type { PathsInput } from "./path-levels.js";

const POINTS_PER_TASK = 1000;
// More than `fanBounds` adds, so that a cell at the edge of a tile does not ask for the next.
const INSET_DEG = 0.002;
const MOST_PATHS = 50_000_000;

/** The paths to the receivers of one site. `points` are the grid points of the task's paths. */
export interface SitePaths {
  readonly receivers: readonly FixedReceiver[];
  readonly parts: readonly { readonly task: Task<PathsInput>; readonly points: Int32Array }[];
  /** Where the paths from any point of those cells run. */
  readonly terrain: readonly Bounds[];
  /** Grid points left out for their distance. */
  readonly pointsBeyondRange: number;
  readonly paths: number;
}

type Coordinates = Pick<PathsInput, "lats" | "lons">;

export const coordinatesOf = (places: readonly LatLon[]): Coordinates => ({
  lats: Float64Array.from(places, ({ lat }) => lat),
  lons: Float64Array.from(places, ({ lon }) => lon),
});

export function pathsTask(
  { lats, lons }: Coordinates,
  { heightM, eirpDbw, bandwidthMHz }: TrafficArea,
  stations: readonly Station[],
  { min_loss_db: minLossDb, noise_allowance_db: allowanceDb }: Options,
): Task<PathsInput> {
  const input = { lats, lons, heightM, eirpDbw, bandwidthMHz, minLossDb, allowanceDb, stations };
  return { input, reads: fanBounds(stations[0], lats, lons) };
}

/** The least distance from a site to a grid point's cell, which is negative within it. */
export function cellDistanceKm(site: LatLon, point: number, { patches }: GridPoints): number {
  const patch = patches[point];
  return patch ? sphereKm(site, pointAt(patch)) - radiusKm(patch) : Infinity;
}

export function planPaths(all: readonly FixedReceiver[], grid: GridPoints, options: Options): SitePaths[] {
  const { max_distance_km: rangeKm } = options;
  const { places, patches, lattice } = grid;
  const inset = Math.min(INSET_DEG / lattice.stepDeg, 0.5);
  const batchOf = (points: readonly number[]): Coordinates & { points: Int32Array; corners: Coordinates } => {
    const own = points.flatMap((point) => patches[point] ?? []);
    const corners = own.flatMap((patch) => [inset, 1 - inset].map((share) => pointAt(patch, share, share)));
    return {
      points: Int32Array.from(points),
      ...coordinatesOf(own.map(samplePoint)),
      corners: coordinatesOf(corners),
    };
  };
  // Most batches lie wholly in or out of a site's range, and the sites then share their arrays.
  const batches = grid.areas.flatMap((area) =>
    inBatches(area.points, POINTS_PER_TASK).map((points) => {
      const spanKm = Math.max(...points.map((point) => sphereKm(places[points[0]], places[point])));
      return { points, reachKm: spanKm + 2 * lattice.stepDeg * MEAN_DEGREE_KM, area, whole: batchOf(points) };
    }),
  );
  const allPoints = batches.reduce((sum, { points }) => sum + points.length, 0);
  const sites = groupBy(all, ({ station: { lat, lon, heightM } }) => [lat, lon, heightM].join());
  let total = 0;
  return [...sites.values()].map((receivers) => {
    const stations = receivers.map(({ station }) => station);
    const [site] = stations;
    const inRange = batches.flatMap(({ points, reachKm, area, whole }) => {
      const distanceKm = sphereKm(site, places[points[0]]);
      if (distanceKm - reachKm > rangeKm) return [];
      const isWhole = distanceKm + reachKm <= rangeKm;
      const batch = isWhole
        ? whole
        : batchOf(points.filter((point) => cellDistanceKm(site, point, grid) <= rangeKm));
      return batch.points.length > 0 ? { ...batch, area } : [];
    });
    const parts = inRange.map((batch) => ({
      task: pathsTask(batch, batch.area, stations, options),
      points: batch.points,
    }));
    const terrain = inRange.flatMap(({ corners }) => fanBounds(site, corners.lats, corners.lons));
    const paths = parts.reduce((sum, { points }) => sum + points.length, 0);
    if ((total += paths * receivers.length) > MOST_PATHS) {
      const problem = `the study has more than ${formatCount(MOST_PATHS)} paths`;
      const fix = "make resolution_m larger, or narrow stations to a representative set of receivers";
      throw new InputError(problem, fix, { field: "resolution_m" });
    }
    return { receivers, parts, terrain, paths, pointsBeyondRange: allPoints - paths };
  });
}

/** On a sphere, which is close enough to limit a search and far quicker than the geodesic. */
export function sphereKm(from: LatLon, to: LatLon): number {
  const [a, b] = [from.lat * RADIANS_PER_DEGREE, to.lat * RADIANS_PER_DEGREE];
  const turn = (to.lon - from.lon) * RADIANS_PER_DEGREE;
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
