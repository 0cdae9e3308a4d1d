import { type Gap, type Ground, isGap } from "../../../../geo/ground.js";
import { type LatLon, wrapAzimuth } from "../../../../geo/position.js";
import type { SiteHorizon } from "../../../itu/appendix7/index.js";
import { interpolate } from "../../../itu/interpolate.js";

export interface HorizonPoint extends SiteHorizon {
  readonly azimuthDeg: number;
}

/** A table by rising azimuth, or the terrain within a range of an antenna. */
export type HorizonSource =
  { readonly points: readonly HorizonPoint[] } | { readonly heightM: number; readonly rangeKm: number };

export interface Skyline {
  /** Linear between the azimuths that are known, all the way round. */
  at(azimuthDeg: number): SiteHorizon;
  readonly lowestDeg: number;
  /** Why the terrain ended short of the range, where it did. */
  readonly gaps: readonly string[];
}

export const LEVEL_HORIZON: HorizonSource = { points: [{ azimuthDeg: 0, elevationDeg: 0 }] };

/** From terrain, the skyline is found at every degree. A gap where the site itself has no height. */
export async function findSkyline(
  source: HorizonSource,
  site: LatLon,
  ground: Ground,
): Promise<Skyline | Gap> {
  if ("points" in source) return tableSkyline(source.points);
  const points: HorizonPoint[] = [];
  const gaps = new Set<string>();
  for (let azimuthDeg = 0; azimuthDeg < 360; azimuthDeg++) {
    const horizon = await ground.horizon(site, source.heightM, azimuthDeg, source.rangeKm);
    if (isGap(horizon)) return horizon;
    if (horizon.gap !== undefined) gaps.add(horizon.gap);
    points.push({ azimuthDeg, elevationDeg: horizon.elevationDeg, distanceKm: horizon.distanceKm });
  }
  return { ...tableSkyline(points), gaps: [...gaps] };
}

export function tableSkyline(points: readonly HorizonPoint[]): Skyline {
  const [first, last] = [points[0], points[points.length - 1]];
  const round = [
    { ...last, azimuthDeg: last.azimuthDeg - 360 },
    ...points,
    { ...first, azimuthDeg: first.azimuthDeg + 360 },
  ];
  const azimuths = round.map((point) => point.azimuthDeg);
  const elevations = round.map((point) => point.elevationDeg);
  const distances = round.map((point) => point.distanceKm ?? 0.5);
  const hasDistances = points.some((point) => point.distanceKm !== undefined);
  return {
    lowestDeg: elevations.reduce((a, b) => Math.min(a, b)),
    gaps: [],
    at: (azimuthDeg) => ({
      elevationDeg: interpolate(azimuths, elevations, wrapAzimuth(azimuthDeg)),
      distanceKm: hasDistances ? interpolate(azimuths, distances, wrapAzimuth(azimuthDeg)) : undefined,
    }),
  };
}

export const skylineGapWarning = (gap: string): string =>
  `The horizon was found from part of its range, and may be higher than shown: ${gap}`;
