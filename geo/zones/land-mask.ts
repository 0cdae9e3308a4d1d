import type { Position } from "geojson";
import { sharedArray } from "../terrain/blocks.js";
import { tileSouth, tileWest } from "../terrain/tiles.js";

// The mask of a 1° tile is a scan line every second of latitude. It starts with MASK_ROWS + 1 indices, between
// which each row lists the longitudes, in units of 1/MASK_UNITS of the tile, where sea and land change. Every row
// starts at sea. A tile of one kind is just [0] for sea or [1] for land.
const MASK_ROWS = 3600;
const MASK_UNITS = 2 ** 24;

/** For each degree of latitude, the edges that cross it: x₁, y₁, x₂, y₂, with the land on their left. */
export type LandEdges = readonly (readonly number[])[];

/** The polygons are plane figures in longitude and latitude. They may touch or overlap. */
export function landEdges(polygons: readonly (readonly (readonly Position[])[])[]): LandEdges {
  const bands = Array.from({ length: 180 }, (): number[] => []);
  for (const rings of polygons) {
    rings.forEach((ring, index) => {
      const forward = isAnticlockwise(ring) === (index === 0);
      for (let i = 1; i < ring.length; i++) {
        const from = ring[forward ? i - 1 : i];
        const to = ring[forward ? i : i - 1];
        if (from[1] === to[1]) continue;
        const last = Math.min(Math.floor(Math.max(from[1], to[1])), 89);
        for (let south = Math.max(Math.floor(Math.min(from[1], to[1])), -90); south <= last; south++) {
          bands[south + 90].push(from[0], from[1], to[0], to[1]);
        }
      }
    });
  }
  return bands;
}

function isAnticlockwise(ring: readonly Position[]): boolean {
  let area = 0;
  for (let i = 1; i < ring.length; i++) area += (ring[i - 1][0] - ring[i][0]) * (ring[i - 1][1] + ring[i][1]);
  return area > 0;
}

export function buildLandMask(lands: readonly LandEdges[], tile: number): Int32Array {
  const [south, west] = [tileSouth(tile), tileWest(tile)];
  const band = ([] as number[]).concat(...lands.map((edges) => edges[south + 90]));
  const rowFrom = (lat: number): number =>
    Math.min(Math.max(Math.ceil((lat - south) * MASK_ROWS - 0.5), 0), MASK_ROWS);
  // The change from row to row in the winding number at the tile's west edge.
  const windingSteps = new Int32Array(MASK_ROWS + 1);
  // Row, longitude and direction in one number, so that one numeric sort orders them.
  const crossings: number[] = [];
  for (let i = 0; i < band.length; i += 4) {
    const x1 = band[i] - west,
      y1 = band[i + 1],
      x2 = band[i + 2] - west,
      y2 = band[i + 3];
    if (x1 >= 1 && x2 >= 1) continue;
    const turn = y2 < y1 ? 1 : -1;
    const first = rowFrom(Math.min(y1, y2));
    const end = rowFrom(Math.max(y1, y2));
    if (x1 <= 0 && x2 <= 0) {
      windingSteps[first] += turn;
      windingSteps[end] -= turn;
      continue;
    }
    for (let row = first; row < end; row++) {
      const x = Math.round(
        (x1 + ((x2 - x1) * (south + (row + 0.5) / MASK_ROWS - y1)) / (y2 - y1)) * MASK_UNITS,
      );
      if (x < MASK_UNITS) crossings.push((row * MASK_UNITS + Math.max(x, 0)) * 2 + (turn > 0 ? 0 : 1));
    }
  }
  if (crossings.length === 0 && windingSteps.subarray(1, MASK_ROWS).every((step) => step === 0)) {
    return Int32Array.of(windingSteps[0] > 0 ? 1 : 0);
  }
  return scanRows(windingSteps, Float64Array.from(crossings).sort());
}

function scanRows(windingSteps: Int32Array, crossings: Float64Array): Int32Array {
  const starts = new Int32Array(MASK_ROWS + 1);
  const changes: number[] = [];
  let next = 0;
  let westWinding = 0;
  for (let row = 0; row < MASK_ROWS; row++) {
    const first = changes.length;
    starts[row] = MASK_ROWS + 1 + first;
    let winding = (westWinding += windingSteps[row]);
    if (winding > 0) changes.push(0);
    for (; next < crossings.length && crossings[next] < (row + 1) * MASK_UNITS * 2; next++) {
      const code = crossings[next] - row * MASK_UNITS * 2;
      const wasLand = winding > 0;
      winding += code & 1 ? -1 : 1;
      if (winding > 0 === wasLand) continue;
      if (changes.length > first && changes.at(-1) === code >> 1) changes.pop();
      else changes.push(code >> 1);
    }
  }
  starts[MASK_ROWS] = MASK_ROWS + 1 + changes.length;
  const allLand = changes.length === MASK_ROWS && changes.every((x) => x === 0);
  if (allLand || changes.length === 0) return Int32Array.of(allLand ? 1 : 0);
  const mask = sharedArray(Int32Array, starts.length + changes.length);
  mask.set(starts);
  mask.set(changes, starts.length);
  return mask;
}

/** Of a shore. In a lake's mask the lake is the sea, and all else is land. */
export type Side = "sea" | "land";

export const holdsLand = (mask: Int32Array): boolean => mask[0] !== 0;
export const holdsSea = (mask: Int32Array): boolean => mask[0] !== 1;
export const holdsSide = (mask: Int32Array, side: Side): boolean =>
  side === "sea" ? holdsSea(mask) : holdsLand(mask);

function maskRow(north: number): number {
  return Math.min((north * MASK_ROWS) | 0, MASK_ROWS - 1);
}

/** `north` and `east` are the degrees from the tile's south-west corner. */
export function isLand(mask: Int32Array, north: number, east: number): boolean {
  if (mask.length === 1) return mask[0] === 1;
  const row = maskRow(north);
  const x = east * MASK_UNITS;
  let at = mask[row];
  while (at < mask[row + 1] && mask[at] <= x) at++;
  return (at - mask[row]) % 2 === 1;
}

/** Adds the stretches of sea or of land along one row to `out`, as pairs of degrees east, each plus `offsetDeg`. */
export function stretchesAlong(
  mask: Int32Array,
  side: Side,
  north: number,
  offsetDeg: number,
  out: number[],
): void {
  if (mask.length === 1) {
    if (holdsSide(mask, side)) out.push(offsetDeg, offsetDeg + 1);
    return;
  }
  const row = maskRow(north);
  const [first, end] = [mask[row], mask[row + 1]];
  for (let at = side === "sea" ? first : first + 1; at <= end; at += 2) {
    const from = at === first ? 0 : mask[at - 1] / MASK_UNITS;
    const to = at === end ? 1 : mask[at] / MASK_UNITS;
    if (to > from) out.push(offsetDeg + from, offsetDeg + to);
  }
}

/** The share of a tile, from 0 to 1, that is neither sea nor one of these lakes. */
export function landShare(mask: Int32Array, lakes: readonly Int32Array[]): number {
  return Math.max(
    lakes.reduce((left, lake) => left - shareOf(lake, "sea"), shareOf(mask, "land")),
    0,
  );
}

function shareOf(mask: Int32Array, side: Side): number {
  const ends: number[] = [];
  for (let row = 0; row < MASK_ROWS; row++) stretchesAlong(mask, side, (row + 0.5) / MASK_ROWS, 0, ends);
  return ends.reduce((sum, east, i) => sum + (i % 2 === 0 ? -east : east), 0) / MASK_ROWS;
}
