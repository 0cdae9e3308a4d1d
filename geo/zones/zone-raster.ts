import { ZONE } from "../ground.js";
import type { Mosaic } from "../terrain/mosaic.js";
import type { Points } from "../terrain/points.js";

/** The codes of ITU's map of radio-climatic zones. */
export const ZONE_OF_CODE: ReadonlyMap<number, number> = new Map([
  [1, ZONE.B],
  [3, ZONE.A1],
  [4, ZONE.A2],
]);

/** Replaces the derived zones wherever the raster has data. */
export async function applyZoneRaster(raster: Mosaic, points: Points, zones: Uint8Array): Promise<void> {
  const codes = new Float64Array(points.count).fill(NaN);
  await raster.sample(points, codes);
  let zone: number | undefined;
  for (let i = 0; i < points.count; i++) {
    if (i === 0 || codes[i] !== codes[i - 1]) zone = ZONE_OF_CODE.get(codes[i]);
    if (zone !== undefined) zones[i] = zone;
  }
}
