import type { GridShape } from "../../../geo/area.js";
import { boundsAround } from "../../../geo/bounds.js";
import { course } from "../../../geo/geodesic.js";
import { type LatLon, RADIANS_PER_DEGREE, wrapLongitude } from "../../../geo/position.js";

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

function cellCentre(grid: GridShape, column: number, row: number): LatLon {
  return {
    lat: grid.northDeg - (row + 0.5) * grid.latStepDeg,
    lon: wrapLongitude(grid.westDeg + (column + 0.5) * grid.lonStepDeg),
  };
}

export const pixelCentre = (grid: GridShape, pixel: number): LatLon =>
  cellCentre(grid, pixel % grid.width, Math.floor(pixel / grid.width));

/** Where the pixels' centres lie from a site: km along and across an azimuth, in the plane that keeps geodesics straight. */
export class PixelPlane {
  readonly along: Float64Array;
  readonly across: Float64Array;
  /** Geodesics are solved at every this many pixels. Between them the plane is linear to 0.5 % of a pixel or better. */
  private readonly stride: number;
  private top = -1;
  private upper: Float64Array = new Float64Array(0);
  private lower: Float64Array = new Float64Array(0);

  constructor(
    private readonly grid: GridShape,
    private readonly site: LatLon,
    private readonly azimuthDeg: number,
  ) {
    const stepRad = Math.max(grid.lonStepDeg, grid.latStepDeg) * RADIANS_PER_DEGREE;
    this.stride = Math.max(1, Math.min(32, Math.floor(Math.sqrt(0.02 / stepRad))));
    this.along = new Float64Array(grid.width);
    this.across = new Float64Array(grid.width);
  }

  /** Fills `along` and `across`. Rows are taken in order. */
  readRow(row: number): void {
    const { grid, stride, along, across } = this;
    const top = row - (row % stride);
    const bottom = Math.min(top + stride, grid.height - 1);
    if (top !== this.top) {
      this.upper = this.top < 0 ? this.exactRow(top) : this.lower;
      this.lower = this.exactRow(bottom);
      this.top = top;
    }
    const { upper, lower } = this;
    const down = bottom > top ? (row - top) / (bottom - top) : 0;
    const node = (i: number): number => upper[i] + down * (lower[i] - upper[i]);
    for (let left = 0, k = 0; left < grid.width; left += stride, k += 2) {
      const x = node(k);
      const y = node(k + 1);
      const dx = (node(k + 2) - x) / stride;
      const dy = (node(k + 3) - y) / stride;
      for (let i = 0; i < stride && left + i < grid.width; i++) {
        along[left + i] = x + i * dx;
        across[left + i] = y + i * dy;
      }
    }
  }

  private exactRow(row: number): Float64Array {
    const nodes = new Float64Array(2 * (Math.ceil(this.grid.width / this.stride) + 1));
    for (let k = 0; 2 * k < nodes.length; k++) {
      const { distanceKm, azimuthDeg } = course(this.site, cellCentre(this.grid, k * this.stride, row));
      const angle = (azimuthDeg - this.azimuthDeg) * RADIANS_PER_DEGREE;
      nodes[2 * k] = distanceKm * Math.cos(angle);
      nodes[2 * k + 1] = distanceKm * Math.sin(angle);
    }
    return nodes;
  }
}
