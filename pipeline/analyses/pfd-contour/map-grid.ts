import { course } from "../../../geo/geodesic.js";
import { cellCentre, type GridShape } from "../../../geo/grid.js";
import { type LatLon, RADIANS_PER_DEGREE } from "../../../geo/position.js";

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
