import { type Gap, missingTilesGap } from "../gap.js";
import type { LatLon } from "../position.js";
import type { Mosaic } from "../terrain/mosaic.js";
import type { Points } from "../terrain/points.js";
import { tileAt, tileName } from "../terrain/tiles.js";

export interface Bridged {
  /** The points before the first gap that stays; all of them where none does. */
  readonly knownPoints: number;
  readonly bridgedPoints: number;
  readonly gap?: Gap;
}

/** Fills short voids with a straight line. Ground that no file covers is never bridged, however short. */
export async function bridgeVoids(
  terrain: Mosaic,
  points: Points,
  heightsM: Float64Array,
  stepKm: number,
  maxVoidKm: number,
): Promise<Bridged> {
  const at = (i: number): LatLon => ({ lat: points.lats[i], lon: points.lons[i] });
  let bridgedPoints = 0;
  for (let start = 0; start < points.count; start++) {
    if (!Number.isNaN(heightsM[start])) continue;
    let end = start;
    while (end < points.count && Number.isNaN(heightsM[end])) end++;
    const lengthKm = (end - start) * stepKm;
    const inner = start > 0 && end < points.count;
    const stop = (gap: Gap): Bridged => ({ knownPoints: start, bridgedPoints, gap });
    for (let i = start; i < end; i++) {
      if ((await terrain.squaresAt(at(i))).length === 0) return stop(await explainGap(terrain, at(i)));
      if (!inner || lengthKm > maxVoidKm * (1 + 1e-9)) {
        const limit = `, ${lengthKm.toFixed(1)} km long, and only ${maxVoidKm} km are bridged`;
        const gap = await explainGap(terrain, at(i));
        return stop(inner ? { ...gap, gap: gap.gap + limit } : gap);
      }
    }
    const riseM = (heightsM[end] - heightsM[start - 1]) / (end - start + 1);
    for (let i = start; i < end; i++) heightsM[i] = heightsM[start - 1] + riseM * (i - start + 1);
    bridgedPoints += end - start;
  }
  return { knownPoints: points.count, bridgedPoints };
}

/** Why a point on land has no height. */
export async function explainGap(terrain: Mosaic, point: LatLon): Promise<Gap> {
  const tile = tileAt(point.lat, point.lon);
  const place = `${point.lat.toFixed(4)}, ${point.lon.toFixed(4)}`;
  const square = (await terrain.squaresAt(point)).at(0);
  if (square) {
    const file = square.raster.file.split(/[\\/]/).at(-1);
    return { kind: "void", gap: `terrain file ${file} has a void at ${place} in tile ${tileName(tile)}` };
  }
  const gap = missingTilesGap([tileName(tile)]);
  return terrain.index.reachesInto(tile) ? { ...gap, gap: `${gap.gap} at ${place}` } : gap;
}

/** Names every tile without a file that the path's unknown points lie in, where there are several. */
export function missingAlong(terrain: Mosaic, points: Points, heightsM: Float64Array): Gap | undefined {
  const names = points.runs
    .filter(({ start, end }) => heightsM.subarray(start, end).some(Number.isNaN))
    .filter(({ tile }) => !terrain.index.reachesInto(tile))
    .map(({ tile }) => tileName(tile));
  return names.length > 0 ? missingTilesGap(names) : undefined;
}
