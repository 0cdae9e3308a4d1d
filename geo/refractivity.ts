import { type LatLon, wrapAzimuth } from "./position.js";
import { bilinear } from "./terrain/raster.js";

/** ITU's maps run from 90° N to 90° S and from 0° to 360° E. */
export const MAP = { rows: 121, columns: 241, stepDeg: 1.5 } as const;

export interface RefractivityMaps {
  readonly files: readonly string[];
  readonly deltaN: Float64Array;
  readonly n0: Float64Array;
}

export function mapValue(values: Float64Array, { lat, lon }: LatLon): number {
  const down = (90 - lat) / MAP.stepDeg;
  const across = wrapAzimuth(lon) / MAP.stepDeg;
  const row = Math.min(Math.floor(down), MAP.rows - 2);
  const column = Math.min(Math.floor(across), MAP.columns - 2);
  const at = row * MAP.columns + column;
  const below = at + MAP.columns;
  return bilinear(values[at], values[at + 1], values[below], values[below + 1], across - column, down - row);
}
