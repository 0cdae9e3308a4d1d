import type { LatLon } from "../position.js";
import type { BlockCache } from "./blocks.js";
import { projectRun } from "./lattice.js";
import { type Points, pointsAt, type Run } from "./points.js";
import { blockAt, interpolate, postAt, type Square, squareAt } from "./posts.js";
import { applyAffine, holds, type Raster, turnDeg } from "./raster.js";
import { RasterIndex, reaches } from "./raster-index.js";
import { nextWithin, pickFromBlock, sampleBlock, type Sampling } from "./sample-block.js";

/** Many rasters as one surface. The first with data at a point wins. */
export class Mosaic {
  readonly index: RasterIndex;

  constructor(
    rasters: readonly Raster[],
    private readonly cache: BlockCache,
    private readonly method: "bilinear" | "nearest",
  ) {
    this.index = new RasterIndex(rasters);
  }

  /** Fills those points of `out` that are NaN. They stay NaN where no raster has data. */
  async sample(
    points: Points,
    out: Float64Array,
    runs = points.runs,
    accept?: (raster: Raster) => boolean,
  ): Promise<void> {
    const fill = this.method === "bilinear" ? sampleBlock : pickFromBlock;
    for (const run of runs) {
      const rasters = accept ? this.index.inTile(run.tile).filter(accept) : this.index.inTile(run.tile);
      for (const raster of rasters) {
        if (!reaches(raster, run.bounds)) continue;
        const direct = raster.crs < 0;
        const sampling = direct
          ? inDegrees(raster, points, run, out)
          : await this.project(raster, points, run, out);
        let i = nextWithin(sampling, direct ? run.start : 0);
        while (i < sampling.end) {
          const [column, row] = placeOf(sampling, i);
          const { index, left, top } = blockAt(raster, column, row);
          let next = fill(sampling, i, await this.cache.get("posts", raster.id, index), left, top);
          if (next === i) sampling.out[next++] = await this.valueAt(raster, column, row, rasters);
          i = nextWithin(sampling, next);
        }
      }
    }
  }

  /** Those of these points of a run that lie outside every raster. Reads no posts. */
  async outside(points: Points, run: Run, indices: readonly number[]): Promise<readonly number[]> {
    const out = new Float64Array(0);
    for (const raster of this.index.inTile(run.tile)) {
      if (indices.length === 0 || !reaches(raster, run.bounds)) continue;
      const direct = raster.crs < 0;
      const sampling = direct
        ? inDegrees(raster, points, run, out)
        : await this.project(raster, points, run, out);
      indices = indices.filter((i) => !holds(raster, ...placeOf(sampling, direct ? i : i - run.start)));
    }
    return indices;
  }

  /** The posts round a point in each raster that reaches it, whether or not they hold data. */
  async squaresAt(point: LatLon): Promise<Square[]> {
    const points = pointsAt([point]);
    const out = new Float64Array(1);
    const squares: Square[] = [];
    for (const run of points.runs) {
      const rasters = this.index.inTile(run.tile);
      for (const raster of rasters.filter((candidate) => reaches(candidate, run.bounds))) {
        const sampling =
          raster.crs < 0 ? inDegrees(raster, points, run, out) : await this.project(raster, points, run, out);
        const place = placeOf(sampling, 0);
        if (holds(raster, ...place)) squares.push(await squareAt(this.cache, raster, ...place, rasters));
      }
    }
    return squares;
  }

  /** For a point beside a void, or on the edge of a block or of the raster. */
  private async valueAt(
    raster: Raster,
    column: number,
    row: number,
    others: readonly Raster[],
  ): Promise<number> {
    if (this.method === "nearest")
      return postAt(this.cache, raster, Math.round(column), Math.round(row), others);
    return interpolate(await squareAt(this.cache, raster, column, row, others));
  }

  private async project(raster: Raster, points: Points, run: Run, out: Float64Array): Promise<Sampling> {
    const [xs, ys] = await projectRun(this.cache, raster.crs, points, run);
    return { raster, xs, ys, turn: turnDeg(raster, xs[0]), out: out.subarray(run.start), end: xs.length };
  }
}

function inDegrees(raster: Raster, { lats, lons }: Points, run: Run, out: Float64Array): Sampling {
  return { raster, xs: lons, ys: lats, turn: turnDeg(raster, lons[run.start]), out, end: run.end };
}

function placeOf({ raster, xs, ys, turn }: Sampling, i: number): [column: number, row: number] {
  return applyAffine(raster.toPosts, xs[i] + turn, ys[i]);
}
