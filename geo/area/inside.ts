import type { GridShape } from "../grid.js";
import { wrapLongitude } from "../position.js";
import { edgeWinding, lonAt, type Ring } from "../shapes/ring.js";
import { type Segment, segmentsOf } from "../shapes/segments.js";

// A pole lies on the frame of the map, where no edge can be to its north.
const HIGHEST_LAT = 90 - 1e-9;

/** Containment by winding number, with the edges sorted into bands of latitude. Overlapping polygons do no harm. */
export class Inside {
  private readonly bands: Segment[][];
  private readonly bandsPerDegree: number;

  /** The rings follow the right-hand rule. */
  constructor(
    rings: readonly Ring[],
    private readonly southDeg: number,
    northDeg: number,
  ) {
    const edges = segmentsOf(rings).filter(([a, b]) => a[1] !== b[1]);
    // Bands about as high as the mean edge, so that an edge is listed twice on average.
    const totalDeg = edges.reduce((sum, [a, b]) => sum + Math.abs(b[1] - a[1]), 0);
    this.bandsPerDegree = edges.length / totalDeg;
    this.bands = edges.length === 0 ? [] : Array.from({ length: this.bandOf(northDeg) + 1 }, () => []);
    for (const edge of edges) {
      const [from, to] = [this.bandOf(edge[0][1]), this.bandOf(edge[1][1])];
      for (let band = Math.min(from, to); band <= Math.max(from, to); band++) this.bands[band].push(edge);
    }
  }

  contains(latDeg: number, lonDeg: number): boolean {
    const lat = Math.min(latDeg, HIGHEST_LAT);
    const lon = wrapLongitude(lonDeg);
    let winding = 0;
    for (const edge of this.bands[this.bandOf(lat)] ?? []) winding += edgeWinding(edge[0], edge[1], lon, lat);
    return winding > 0;
  }

  /** Sets the cells whose centres are inside to 1. */
  fill(grid: GridShape, cells: Uint8Array): void {
    for (let row = 0; row < grid.height; row++) {
      const lat = Math.min(grid.northDeg - (row + 0.5) * grid.latStepDeg, HIGHEST_LAT);
      const crossings = (this.bands[this.bandOf(lat)] ?? [])
        .filter(([a, b]) => a[1] <= lat !== b[1] <= lat)
        .map(([a, b]) => ({ lon: lonAt(a, b, lat), step: b[1] < a[1] ? 1 : -1 }))
        .sort((a, b) => a.lon - b.lon);
      const line = cells.subarray(row * grid.width, (row + 1) * grid.width);
      const column = (lon: number): number =>
        Math.max(0, Math.ceil((lon - grid.westDeg) / grid.lonStepDeg - 0.5));
      let winding = 0;
      crossings.forEach(({ lon, step }, i) => {
        if (winding > 0)
          for (const lap of [-360, 0, 360])
            line.fill(1, column(crossings[i - 1].lon + lap), column(lon + lap));
        winding += step;
      });
    }
  }

  private bandOf(lat: number): number {
    return Math.floor((lat - this.southDeg) * this.bandsPerDegree);
  }
}
