import type { Extent } from "./manifest/manifest.js";

/** The box around positions, across 180° where that makes it narrower. */
export class ExtentBuilder {
  private south = Infinity;
  private north = -Infinity;
  // The longitudes seen, in each hemisphere.
  private readonly western = [Infinity, -Infinity];
  private readonly eastern = [Infinity, -Infinity];

  add(lon: number, lat: number): void {
    const wrapped = lon > 180 ? lon - 360 : lon;
    const range = wrapped < 0 ? this.western : this.eastern;
    range[0] = Math.min(range[0], wrapped);
    range[1] = Math.max(range[1], wrapped);
    this.south = Math.min(this.south, lat);
    this.north = Math.max(this.north, lat);
  }

  addExtent(extent: Extent | null): void {
    if (extent === null) return;
    const [west, south, east, north] = extent;
    this.add(west, south);
    this.add(east, north);
    // A box holds the meridians between its sides too.
    for (const meridian of [0, 180, 360]) {
      if (west >= meridian || east <= meridian) continue;
      this.add(meridian - 1e-9, south);
      this.add(meridian + 1e-9, south);
    }
  }

  get extent(): Extent | null {
    const { western, eastern, south, north } = this;
    if (south > north) return null;
    const west = Math.min(western[0], eastern[0]);
    const east = Math.max(western[1], eastern[1]);
    const gapAtGreenwich = eastern[0] - western[1];
    if (Number.isFinite(gapAtGreenwich) && gapAtGreenwich > Math.max(360 - (east - west), 30)) {
      return [eastern[0], south, western[1] + 360, north];
    }
    return [west, south, east, north];
  }
}

export function joinExtents(extents: readonly (Extent | null)[]): Extent | null {
  const builder = new ExtentBuilder();
  for (const extent of extents) builder.addExtent(extent);
  return builder.extent;
}
