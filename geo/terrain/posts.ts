import { clamp } from "../position.js";
import type { BlockCache } from "./blocks.js";
import { applyAffine, bilinear, invertAffine, type Raster, turnDeg, VOID } from "./raster.js";

/** Rasters whose spacings differ by no more than this factor lend each other posts. */
export const LIKE_SPACING = 3.5;

/** The four posts round a point, NaN where there is none, and the point's place between them. */
export interface Square {
  readonly raster: Raster;
  readonly posts: readonly [nw: number, ne: number, sw: number, se: number];
  readonly u: number;
  readonly v: number;
}

/** The block that holds the post nearest to a point, with the column and row at which it starts. */
export function blockAt(
  raster: Raster,
  column: number,
  row: number,
): { index: number; left: number; top: number } {
  const across = Math.floor(clamp(column + 0.5, 0, raster.width - 1) / raster.blockWidth);
  const down = Math.floor(clamp(row + 0.5, 0, raster.height - 1) / raster.blockHeight);
  const index = down * Math.ceil(raster.width / raster.blockWidth) + across;
  return { index, left: across * raster.blockWidth, top: down * raster.blockHeight };
}

async function nearestPost(cache: BlockCache, raster: Raster, column: number, row: number): Promise<number> {
  const { index, left, top } = blockAt(raster, column, row);
  const posts = await cache.get("posts", raster.id, index);
  const across = Math.floor(clamp(column + 0.5, 0, raster.width - 1)) - left;
  const post = posts[(Math.floor(clamp(row + 0.5, 0, raster.height - 1)) - top) * raster.blockWidth + across];
  return post === VOID ? NaN : post;
}

/** Past the raster's edge a post comes from a neighbour of like spacing, so that tiles join without a step. */
export function postAt(
  cache: BlockCache,
  raster: Raster,
  column: number,
  row: number,
  neighbours: readonly Raster[],
): Promise<number> {
  if (hasPost(raster, column, row)) return nearestPost(cache, raster, column, row);
  const [x, y] = applyAffine(invertAffine(raster.toPosts), column, row);
  for (const other of neighbours) {
    const ratio = other.spacingDeg / raster.spacingDeg;
    if (other.crs !== raster.crs || ratio > LIKE_SPACING || ratio < 1 / LIKE_SPACING) continue;
    const there = applyAffine(other.toPosts, x + turnDeg(other, x), y);
    if (hasPost(other, ...there)) return squareAt(cache, other, ...there, []).then(interpolate);
  }
  return nearestPost(cache, raster, column, row);
}

function hasPost({ width, height }: Raster, column: number, row: number): boolean {
  return column >= -0.5 && column < width - 0.5 && row >= -0.5 && row < height - 0.5;
}

export async function squareAt(
  cache: BlockCache,
  raster: Raster,
  column: number,
  row: number,
  neighbours: readonly Raster[],
): Promise<Square> {
  const [west, north] = [Math.floor(column), Math.floor(row)];
  const posts = [
    await postAt(cache, raster, west, north, neighbours),
    await postAt(cache, raster, west + 1, north, neighbours),
    await postAt(cache, raster, west, north + 1, neighbours),
    await postAt(cache, raster, west + 1, north + 1, neighbours),
  ] as const;
  return { raster, posts, u: column - west, v: row - north };
}

/** Bilinear over the posts that hold data, so that a void never pulls a height down. NaN if the nearest is void. */
export function interpolate({ posts, u, v }: Square): number {
  if (Number.isNaN(posts[(u < 0.5 ? 0 : 1) + (v < 0.5 ? 0 : 2)])) return NaN;
  const over = (value: (post: number) => number): number =>
    bilinear(value(posts[0]), value(posts[1]), value(posts[2]), value(posts[3]), u, v);
  return over((post) => (Number.isNaN(post) ? 0 : post)) / over((post) => (Number.isNaN(post) ? 0 : 1));
}
