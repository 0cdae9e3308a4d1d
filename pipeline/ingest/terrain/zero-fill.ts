import { MEAN_DEGREE_KM } from "../../../geo/position.js";
import type { BlockCache } from "../../../geo/terrain/blocks.js";
import type { Points } from "../../../geo/terrain/points.js";
import { VOID } from "../../../geo/terrain/raster.js";
import { tileSouth, tileWest } from "../../../geo/terrain/tiles.js";
import { isLand } from "../../../geo/zones/land-mask.js";
import { seaDistanceKm } from "../../../geo/zones/sea-distance.js";
import { COASTAL_REACH_KM } from "../../../geo/zones/seas.js";
import { postPositions } from "./post-positions.js";
import { blockWindow, type RasterFile } from "./raster-file.js";

// A program that clips or warps a raster writes 0 where it has nothing, and often does not say so. But the sea, a lagoon
// and a polder are 0 m too. Each patch of zeros is told by its rim, by the coast, and by the files that come after it.

/** Water at sea level may lie this far inland of the coastline. */
const SHORE_KM = 3;
/** Ground does not drop this far to 0 m from one post to the next. A patch that runs out of the block needs less. */
const STEP_M = { open: 8, enclosed: 30 };
/** The posts of a patch that is more than a speck. */
const LEAST_OPEN_POSTS = 64;

/**
 * A patch is fill on land if more than `inlandKm2` of it lies over `inlandKm` from the sea. It is also fill wherever a
 * later file has ground above `laterM`.
 */
interface Rule {
  readonly inlandKm: number;
  readonly inlandKm2: number;
  readonly laterM: number;
}

/** A quarter of its rim is steps, or it fills its block. */
const STEPPED: Rule = { inlandKm: SHORE_KM, inlandKm2: 0, laterM: 5 };
/** Some of its rim is. It may be a lagoon, or the sea and the fill abroad in one. */
const MIXED: Rule = { inlandKm: SHORE_KM, inlandKm2: 100, laterM: 5 };
/** Ground that slopes gently to 0 m, over which a later file may have trees. */
const LEVEL: Rule = { inlandKm: Infinity, inlandKm2: Infinity, laterM: 15 };
/** A small file of nothing but zeros. */
const FLAT: Rule = { inlandKm: COASTAL_REACH_KM, inlandKm2: 0, laterM: 5 };

/** Makes voids of the zeros in a block that are no ground. `later` gives the heights of the files after this one. */
export async function voidZeroFill(
  raster: RasterFile,
  spacingDeg: number,
  block: number,
  posts: Int16Array | Float32Array,
  cache: BlockCache,
  later?: (points: Points) => Promise<Float64Array>,
): Promise<void> {
  if (!posts.includes(0)) return;
  const { left, top, columns, rows } = blockWindow(raster, block);
  const whole = columns === raster.width && rows === raster.height;
  const { patchOf, rules } = findPatches(posts, raster.blockWidth, columns, rows, whole);
  const inlandKm2 = new Float64Array(rules.length);
  const isFill = (patch: number): boolean => inlandKm2[patch] > rules[patch].inlandKm2;
  const postKm2 = (spacingDeg * MEAN_DEGREE_KM) ** 2;
  const onLand = new Uint8Array(posts.length);
  for (let row = 0; row < rows; row++) {
    const start = row * raster.blockWidth - left;
    const suspects: number[] = [];
    for (let column = left; column < left + columns; column++)
      if (posts[start + column] === 0 && (later || rules[patchOf[start + column]] !== LEVEL))
        suspects.push(column);
    if (suspects.length === 0) continue;
    const points = postPositions(raster, top + row, suspects);
    const laterM = await later?.(points);
    for (const run of points.runs) {
      const mask = await cache.get("land", 0, run.tile);
      let field: Uint8Array | undefined;
      for (let i = run.start; i < run.end; i++) {
        const at = start + suspects[i];
        const patch = patchOf[at];
        if (laterM && laterM[i] > rules[patch].laterM) posts[at] = VOID;
        const north = points.lats[i] - tileSouth(run.tile);
        const east = points.lons[i] - tileWest(run.tile);
        if (rules[patch] === LEVEL || !isLand(mask, north, east)) continue;
        onLand[at] = 1;
        if (isFill(patch)) continue;
        field ??= await cache.get("sea-distance", 0, run.tile);
        if (seaDistanceKm(field, north, east) > rules[patch].inlandKm) inlandKm2[patch] += postKm2;
      }
    }
  }
  for (let at = 0; at < posts.length; at++) if (onLand[at] && isFill(patchOf[at])) posts[at] = VOID;
}

/** Numbers the patches from 1, and gives each the rule that its rim calls for. */
function findPatches(
  posts: Int16Array | Float32Array,
  stride: number,
  columns: number,
  rows: number,
  wholeFile: boolean,
): { patchOf: Int32Array; rules: Rule[] } {
  const patchOf = new Int32Array(posts.length);
  const rules = [LEVEL];
  const queue = new Int32Array(posts.length);
  let [size, rim, overOpen, overEnclosed] = [0, 0, 0, 0];
  const visit = (at: number): void => {
    if (posts[at] === 0) {
      if (patchOf[at] === 0) queue[size++] = at;
      patchOf[at] = rules.length;
    } else if (posts[at] !== VOID) {
      rim++;
      if (posts[at] > STEP_M.open) overOpen++;
      if (posts[at] > STEP_M.enclosed) overEnclosed++;
    }
  };
  for (let seed = posts.indexOf(0); seed >= 0; seed = posts.indexOf(0, seed + 1)) {
    if (patchOf[seed] !== 0 || seed % stride >= columns) continue;
    size = rim = overOpen = overEnclosed = 0;
    let open = false;
    visit(seed);
    for (let i = 0; i < size; i++) {
      const at = queue[i];
      const column = at % stride;
      if (column > 0) visit(at - 1);
      if (column < columns - 1) visit(at + 1);
      if (at >= stride) visit(at - stride);
      if (at < (rows - 1) * stride) visit(at + stride);
      open ||= column === 0 || column === columns - 1 || at < stride || at >= (rows - 1) * stride;
    }
    const steps = open && size >= LEAST_OPEN_POSTS ? overOpen : overEnclosed;
    rules.push(
      rim === 0 && wholeFile ? FLAT : 4 * steps >= rim ? STEPPED : 50 * steps >= rim ? MIXED : LEVEL,
    );
  }
  return { patchOf, rules };
}
