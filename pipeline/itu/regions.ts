import { RADIANS_PER_DEGREE } from "./degrees.js";
import { checkRange } from "./domain.js";

export type Region = 1 | 2 | 3;

export const REGIONS: readonly Region[] = [1, 2, 3];

/** From north to south, joined by great circles. Longitudes are unwrapped, so that 180° is no edge. */
type Line = readonly (readonly [lat: number, lon: number])[];

const TROPIC_DEG = 23.44;
const BERING_STRAIT = [65.5, 191.02] as const;

// prettier-ignore
const LINES = {
  a: [[40, 40], [TROPIC_DEG, 60]],
  b: [[72, 350], [40, 310], [-10, 340]],
  // It runs east along 10° N.
  c: [BERING_STRAIT, [50, 165], [10, 190], [10, 240]],
} as const satisfies Record<string, Line>;

const WHOLLY_IN_REGION_1 = new Set("AM AZ GE KG KZ MN RU TJ TM TR UA UZ".split(" "));

/**
 * The ITU Region of a place (Radio Regulations 2024, Nos. 5.2 to 5.9). `country` is the ISO 3166 alpha-2 code of the
 * territory that it lies in, and is left out at sea.
 * @example regionAt({ lat: 55, lon: 83 }, "RU") // 1
 */
export function regionAt(
  { lat, lon }: { readonly lat: number; readonly lon: number },
  country?: string,
): Region {
  checkRange("latitude (°)", lat, -90, 90);
  if (country === "IR") return 3;
  if (country !== undefined && WHOLLY_IN_REGION_1.has(country)) return 1;
  // From the Greenwich meridian, which lies in Region 1 from pole to pole.
  const east = ((lon % 360) + 360) % 360;
  if (east <= longitudeAt(LINES.a, lat) || east >= longitudeAt(LINES.b, lat)) return 1;
  if (east >= longitudeAt(LINES.c, lat)) return 2;
  // The seas north of Russia.
  return lat >= BERING_STRAIT[0] ? 1 : 3;
}

/** Beyond its ends, a line follows the meridian to the pole. */
function longitudeAt(line: Line, lat: number): number {
  const next = line.findIndex(([endLat]) => endLat <= lat);
  if (next <= 0) return line[next === 0 ? 0 : line.length - 1][1];
  const [[lat1, lon1], [lat2, lon2]] = [line[next - 1], line[next]];
  // On a great circle, tan(lat) = a cos(Δlon) + b sin(Δlon).
  const [a, end, here] = [lat1, lat2, lat].map((deg) => Math.tan(deg * RADIANS_PER_DEGREE));
  const span = Math.abs(lon2 - lon1) * RADIANS_PER_DEGREE;
  const b = (end - a * Math.cos(span)) / Math.sin(span);
  const turn = Math.atan2(b, a) + Math.acos(here / Math.hypot(a, b));
  return lon1 + (Math.sign(lon2 - lon1) * turn) / RADIANS_PER_DEGREE;
}
