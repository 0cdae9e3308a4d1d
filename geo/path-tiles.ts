import { boundsAlong } from "./bounds.js";
import { type Bounds, type LatLon, RADIANS_PER_DEGREE, wrapLongitude } from "./position.js";
import { tileAt, tileBounds } from "./terrain/tiles.js";

// Heights near a tile's edge may be interpolated from its neighbour's.
const EDGE_DEG = 0.005;
const INSET_DEG = 1e-6;

const wrappedTile = (south: number, west: number): number => tileAt(south, wrapLongitude(west));

/** A 1° tile's box, drawn in a little so that it does not touch its neighbours. */
export function withinTile(tile: number): Bounds {
  const [west, south, east, north] = tileBounds(tile);
  return [west + INSET_DEG, south + INSET_DEG, east - INSET_DEG, north - INSET_DEG];
}

export function tileOf({ lat, lon }: LatLon): number {
  return wrappedTile(Math.floor(lat), Math.floor(lon));
}

/**
 * Visits every 1° tile that the geodesic between two points runs through, and perhaps some that it passes closely.
 * It solves no geodesic in the common case, since a register has millions of paths.
 */
export function visitTiles(from: LatLon, to: LatLon, visit: (tile: number) => void): void {
  const east = wrapLongitude(to.lon - from.lon);
  const north = to.lat - from.lat;
  const box = boxAround(from, to);
  if (!box) {
    for (const part of boundsAlong(from, to))
      visitBox(part, (south, west) => visit(wrappedTile(south, west)));
    return;
  }
  const highest = Math.max(Math.abs(from.lat), Math.abs(to.lat));
  const latMargin = latMarginDeg(east);
  const lonMargin =
    EDGE_DEG +
    turnOf(east) * 3 * Math.tan((highest + 1) * RADIANS_PER_DEGREE) * (Math.abs(north) + 4 * latMargin);
  const reach = (0.5 + lonMargin) * Math.abs(north) + (0.5 + latMargin) * Math.abs(east);
  visitBox(box, (south, west) => {
    const across = (west + 0.5 - from.lon) * north - (south + 0.5 - from.lat) * east;
    if (Math.abs(across) <= reach) visit(wrappedTile(south, west));
  });
}

// How far the geodesic strays from the straight line on the map: an eighth of its greatest second derivative.
const turnOf = (eastDeg: number): number => (Math.abs(eastDeg) * RADIANS_PER_DEGREE) / 8;
const latMarginDeg = (eastDeg: number): number =>
  EDGE_DEG + turnOf(eastDeg) * (0.6 * Math.abs(eastDeg) + 0.1);

/** A box that holds the geodesic. None for one that is long or near a pole. */
function boxAround(from: LatLon, to: LatLon): Bounds | undefined {
  const east = wrapLongitude(to.lon - from.lon);
  const north = to.lat - from.lat;
  if (Math.max(Math.abs(from.lat), Math.abs(to.lat)) > 75 || Math.abs(east) > 12 || Math.abs(north) > 12)
    return undefined;
  const latMargin = latMarginDeg(east);
  return [
    from.lon + Math.min(east, 0) - EDGE_DEG,
    from.lat + Math.min(north, 0) - latMargin,
    from.lon + Math.max(east, 0) + EDGE_DEG,
    from.lat + Math.max(north, 0) + latMargin,
  ];
}

/** Gathers the tiles of many paths. Most of those lie among tiles that it has already, and are passed over. */
export class CrossedTiles {
  private readonly tiles = new Set<number>();
  private readonly fullBoxes = new Set<number>();

  add(from: LatLon, to: LatLon): void {
    const box = boxAround(from, to);
    const key = box ? boxKey(box) : NaN;
    if (this.fullBoxes.has(key)) return;
    visitTiles(from, to, (tile) => void this.tiles.add(tile));
    let isFull = true;
    if (box) visitBox(box, (south, west) => (isFull &&= this.tiles.has(wrappedTile(south, west))));
    if (box && isFull) this.fullBoxes.add(key);
  }

  rising(): number[] {
    return [...this.tiles].sort((a, b) => a - b);
  }
}

/** The same for the boxes that touch the same tiles. None spans 16°. */
function boxKey(box: Bounds): number {
  const west = Math.floor(box[0]);
  const south = Math.floor(box[1]);
  return ((west * 256 + south + 128) * 16 + Math.floor(box[2]) - west) * 16 + Math.floor(box[3]) - south;
}

/** The tiles that the paths from one point to several run through, each as a box. */
export function tilesCrossed(from: LatLon, points: readonly LatLon[]): Bounds[] {
  const tiles = new Set<number>();
  for (const point of points) visitTiles(from, point, (tile) => void tiles.add(tile));
  return [...tiles].map(withinTile);
}

function visitBox(box: Bounds, visit: (south: number, west: number) => void): void {
  for (let south = Math.floor(box[1]); south <= box[3]; south++) {
    for (let west = Math.floor(box[0]); west <= box[2]; west++) visit(south, west);
  }
}
