import { slopeTo } from "../survey.js";

/**
 * The upper convex hull of y − c·x² over the points added so far. Only its vertices can be a horizon, and along them
 * the slope from any farther antenna has one peak. The peak seldom moves far, so each search climbs from the last.
 */
export class Hull {
  /** Indexes into the profile, rising. */
  readonly vertices: Int32Array;
  size = 0;
  private readonly lowered: Float64Array;
  private tangent = 0;
  private summit = 0;

  constructor(
    private readonly x: Float64Array,
    private readonly y: Float64Array,
    private readonly curvature: number,
  ) {
    this.vertices = new Int32Array(x.length);
    this.lowered = new Float64Array(x.length);
  }

  add(index: number): void {
    const { x, vertices, lowered } = this;
    const newX = x[index];
    const newY = this.y[index] - this.curvature * newX * newX;
    let top = this.size - 1;
    while (top >= 1) {
      const baseX = x[vertices[top - 1]];
      const baseY = lowered[top - 1];
      if ((lowered[top] - baseY) * (newX - baseX) > (newY - baseY) * (x[vertices[top]] - baseX)) break;
      top--;
    }
    vertices[top + 1] = index;
    lowered[top + 1] = newY;
    this.size = top + 2;
  }

  /** The point that a receiver sees highest: the last, on a tie. */
  horizonFrom({ distanceKm: D, rxAltitudeM: r }: { distanceKm: number; rxAltitudeM: number }): number {
    const { x, y, vertices, size, curvature: c } = this;
    const start = Math.min(this.tangent, size - 1);
    let k = start;
    let best = slopeTo(y[vertices[k]], r, D - x[vertices[k]], c);
    for (; k + 1 < size; k++) {
      const next = slopeTo(y[vertices[k + 1]], r, D - x[vertices[k + 1]], c);
      if (next < best) break;
      best = next;
    }
    if (k === start) {
      for (; k > 0; k--) {
        const next = slopeTo(y[vertices[k - 1]], r, D - x[vertices[k - 1]], c);
        if (next <= best) break;
        best = next;
      }
    }
    this.tangent = k;
    return vertices[k];
  }

  /** The greatest y − c·x² − slope·x. */
  highestAbove(slope: number): number {
    const { x, vertices, lowered, size } = this;
    let k = Math.min(this.summit, size - 1);
    while (k + 1 < size && lowered[k + 1] - lowered[k] > slope * (x[vertices[k + 1]] - x[vertices[k]])) k++;
    while (k > 0 && lowered[k] - lowered[k - 1] < slope * (x[vertices[k]] - x[vertices[k - 1]])) k--;
    this.summit = k;
    return lowered[k] - slope * x[vertices[k]];
  }
}
