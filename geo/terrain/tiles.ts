import { type Bounds, clamp } from "../position.js";

/** The 1° tile that holds a point, numbered by rows from the south pole and 180° W. Longitude is within ±180°. */
export function tileAt(lat: number, lon: number): number {
  return (clamp(Math.floor(lat), -90, 89) + 90) * 360 + clamp(Math.floor(lon), -180, 179) + 180;
}

export const tileSouth = (tile: number): number => Math.floor(tile / 360) - 90;
export const tileWest = (tile: number): number => (tile % 360) - 180;

export function tileBounds(tile: number): Bounds {
  return [tileWest(tile), tileSouth(tile), tileWest(tile) + 1, tileSouth(tile) + 1];
}

/** SRTM's name, after the south-west corner: 13.6° S 172.5° W lies in S14W173. */
export function tileName(tile: number): string {
  const [west, south] = tileBounds(tile);
  const digits = (degrees: number, count: number): string => String(Math.abs(degrees)).padStart(count, "0");
  return `${south < 0 ? "S" : "N"}${digits(south, 2)}${west < 0 ? "W" : "E"}${digits(west, 3)}`;
}

/** The tile whose name the text holds, in either case. */
export function tileNamed(text: string): number | undefined {
  const match = /([NS])(\d\d)_?([EW])(\d{3})(?!\d)/.exec(text.toUpperCase());
  if (!match) return undefined;
  const south = Number(match[2]) * (match[1] === "S" ? -1 : 1);
  const west = Number(match[4]) * (match[3] === "W" ? -1 : 1);
  return south >= -90 && south < 90 && west >= -180 && west < 180 ? tileAt(south, west) : undefined;
}

/** The tiles that a box reaches into. One that merely touches its north or east edge is left out. */
export function tilesIn([west, south, east, north]: Bounds): number[] {
  const first = tileAt(south, west);
  const rows = Math.max(1, Math.min(Math.ceil(north), 90) - tileSouth(first));
  const columns = Math.max(1, Math.min(Math.ceil(east), 180) - tileWest(first));
  const tiles: number[] = [];
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) tiles.push(first + row * 360 + column);
  }
  return tiles;
}
