import { MEAN_DEGREE_KM, RADIANS_PER_DEGREE, wrapLongitude } from "../position.js";
import { type BlockCache, sharedArray } from "../terrain/blocks.js";
import { bilinear } from "../terrain/raster.js";
import { tileAt, tileSouth, tileWest } from "../terrain/tiles.js";
import { holdsSide, type Side, stretchesAlong } from "./land-mask.js";

// Distances are held for nodes 0.01° apart, row by row from the south-west, in quarters of a kilometre.
const STEPS = 100;
const NODES = STEPS + 1;
const UNIT_KM = 0.25;
const REACH_KM = 54;
const MARGIN_ROWS = 49;
/** Land is looked for along this many lines for each row, so that no islet slips between them. */
const LAND_LINES = 7;

/** To the sea, or to the lake of that number. Empty where the whole tile lies beyond its reach. */
export const buildSeaDistance = (cache: BlockCache, tile: number, lake = 0): Promise<Uint8Array> =>
  buildDistance(cache, tile, lake, "sea");

export const buildLandDistance = (cache: BlockCache, tile: number): Promise<Uint8Array> =>
  buildDistance(cache, tile, 0, "land");

async function buildDistance(cache: BlockCache, tile: number, lake: number, to: Side): Promise<Uint8Array> {
  const [south, west] = [tileSouth(tile), tileWest(tile)];
  const narrowest = Math.cos(Math.min(Math.abs(south + 0.5) + 1, 89) * RADIANS_PER_DEGREE);
  const side = Math.ceil(REACH_KM / (MEAN_DEGREE_KM * narrowest));
  const bands: Int32Array[][] = [];
  for (const lat of [south - 1, south, south + 1]) {
    const lons = Array.from({ length: 2 * side + 1 }, (_, i) => wrapLongitude(west - side + i));
    bands.push(await Promise.all(lons.map((lon) => cache.get("land", lake, tileAt(lat, lon)))));
  }
  if (!bands.flat().some((mask) => holdsSide(mask, to))) return new Uint8Array(0);

  // The squared distance along each row first, and from those the least across rows.
  const alongKm2 = new Float32Array((NODES + 2 * MARGIN_ROWS) * NODES).fill(Infinity);
  const lines = to === "land" ? LAND_LINES : 1;
  for (let line = -MARGIN_ROWS * lines; line < (NODES + MARGIN_ROWS) * lines; line++) {
    const row = Math.floor(line / lines);
    const north = (line - (lines >> 1)) / lines / STEPS;
    const band = Math.floor(north);
    if (Math.abs(south + north) > 90) continue;
    const ends: number[] = [];
    bands[band + 1].forEach((mask, i) => stretchesAlong(mask, to, north - band, i - side, ends));
    const degreeKm = MEAN_DEGREE_KM * Math.cos((south + north) * RADIANS_PER_DEGREE);
    for (let column = 0, next = 0; column < NODES && ends.length > 0; column++) {
      const x = column / STEPS;
      while (next < ends.length && ends[next + 1] < x) next += 2;
      const behind = next > 0 ? x - ends[next - 1] : Infinity;
      const ahead = next < ends.length ? Math.max(ends[next] - x, 0) : Infinity;
      const at = (row + MARGIN_ROWS) * NODES + column;
      alongKm2[at] = Math.min(alongKm2[at], (Math.min(behind, ahead) * degreeKm) ** 2);
    }
  }
  return leastAcrossRows(alongKm2);
}

/** Down each column, the lower envelope of one parabola for each row (Felzenszwalb and Huttenlocher). */
function leastAcrossRows(alongKm2: Float32Array): Uint8Array {
  const field = sharedArray(Uint8Array, NODES * NODES).fill(REACH_KM / UNIT_KM);
  const rowKm2 = (MEAN_DEGREE_KM / STEPS) ** 2;
  const rows = new Int32Array(NODES + 2 * MARGIN_ROWS);
  const lowestFrom = new Float64Array(rows.length);
  for (let column = 0; column < NODES; column++) {
    const lifted = (row: number): number => alongKm2[row * NODES + column] / rowKm2 + row * row;
    let count = 0;
    for (let row = 0; row < rows.length; row++) {
      if (alongKm2[row * NODES + column] >= REACH_KM * REACH_KM) continue;
      let from = -Infinity;
      for (; count > 0; count--) {
        from = (lifted(row) - lifted(rows[count - 1])) / (2 * (row - rows[count - 1]));
        if (from > lowestFrom[count - 1]) break;
      }
      rows[count] = row;
      lowestFrom[count++] = from;
    }
    for (let node = 0, at = 0; node < NODES && count > 0; node++) {
      while (at + 1 < count && lowestFrom[at + 1] < node + MARGIN_ROWS) at++;
      const across = node + MARGIN_ROWS - rows[at];
      const km = Math.sqrt(alongKm2[rows[at] * NODES + column] + across * across * rowKm2);
      if (km < REACH_KM) field[node * NODES + column] = Math.round(km / UNIT_KM);
    }
  }
  return field;
}

/** The least distance anywhere in the tile. */
export const leastDistanceKm = (field: Uint8Array): number =>
  field.reduce((km, units) => Math.min(km, units * UNIT_KM), REACH_KM);

/** From any such field, to about 1 km and at most 54. `north` and `east` are the degrees from the tile's south-west corner. */
export function seaDistanceKm(field: Uint8Array, north: number, east: number): number {
  if (field.length === 0) return REACH_KM;
  const row = Math.min((north * STEPS) | 0, STEPS - 1);
  const column = Math.min((east * STEPS) | 0, STEPS - 1);
  const at = row * NODES + column;
  const u = east * STEPS - column;
  return (
    UNIT_KM *
    bilinear(field[at], field[at + 1], field[at + NODES], field[at + NODES + 1], u, north * STEPS - row)
  );
}
