import { boundsAround } from "./bounds.js";
import { course } from "./geodesic.js";
import { type LatLon, wrapLongitude } from "./position.js";

/** Values on a regular latitude–longitude grid, row by row from the north-west. NaN is no data. */
export interface Grid {
  readonly width: number;
  readonly height: number;
  /** The outer edges of the first cell; values belong to cell centres. The grid may run east past 180°. */
  readonly westDeg: number;
  readonly northDeg: number;
  /** Both positive. */
  readonly lonStepDeg: number;
  readonly latStepDeg: number;
  readonly values: Float32Array;
}

export type GridShape = Omit<Grid, "values">;

const PROBE_DEG = 1e-3;

/** Pixels that are square at the site, which is the centre of one. Near a pole they are at most a tenth wider. */
export function gridAround(site: LatLon, radiusKm: number, resolutionM: number): GridShape {
  const boxes = boundsAround(site, radiusKm);
  const [, south, , north] = boxes[0];
  const spanDeg = boxes.reduce((sum, [west, , east]) => sum + east - west, 0);
  const pixelsPerDegree = (from: LatLon, to: LatLon): number =>
    (1000 * course(from, to).distanceKm) / resolutionM / PROBE_DEG;
  const across = (lat: number): number => pixelsPerDegree({ lat, lon: 0 }, { lat, lon: PROBE_DEG });
  const equatorwards = site.lat - (site.lat < 0 ? -PROBE_DEG : PROBE_DEG);
  const latStepDeg = 1 / pixelsPerDegree({ lat: site.lat, lon: 0 }, { lat: equatorwards, lon: 0 });
  const widestLat = south > 0 ? south : north < 0 ? north : 0;
  const lonStepDeg = 1 / Math.max(across(site.lat), across(widestLat) / 1.1);

  const halfRows = Math.ceil(Math.max(north - site.lat, site.lat - south) / latStepDeg);
  const northDeg = Math.min(90, site.lat + (halfRows + 0.5) * latStepDeg);
  const southDeg = Math.max(-90, site.lat - (halfRows + 0.5) * latStepDeg);
  const height = Math.ceil((northDeg - southDeg) / latStepDeg - 1e-6);
  const rows = { height, northDeg, latStepDeg: (northDeg - southDeg) / height };

  const width = 2 * Math.ceil(spanDeg / 2 / lonStepDeg) + 1;
  if (width * lonStepDeg < 360) {
    return { ...rows, width, lonStepDeg, westDeg: wrapLongitude(site.lon - (width / 2) * lonStepDeg) };
  }
  const round = Math.max(8, Math.ceil(360 / lonStepDeg));
  return { ...rows, width: round, lonStepDeg: 360 / round, westDeg: -180 };
}

export function cellCentre(grid: GridShape, column: number, row: number): LatLon {
  return {
    lat: grid.northDeg - (row + 0.5) * grid.latStepDeg,
    lon: wrapLongitude(grid.westDeg + (column + 0.5) * grid.lonStepDeg),
  };
}

export const pixelCentre = (grid: GridShape, pixel: number): LatLon =>
  cellCentre(grid, pixel % grid.width, Math.floor(pixel / grid.width));
