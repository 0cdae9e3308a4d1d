import { type Gap, isGap } from "../../../../geo/gap.js";
import { type Ground, type Horizon } from "../../../../geo/ground.js";
import { type LatLon, RADIANS_PER_DEGREE, wrapAzimuth } from "../../../../geo/position.js";
import type { SiteHorizon } from "../../../itu/appendix7/index.js";
import { interpolate } from "../../../itu/interpolate.js";
import { effectiveRadiusKm } from "../../../itu/p452/index.js";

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
  const groundM = await ground.heightAt(site);
  if (isGap(groundM)) return groundM;
  const lowest = seaHorizon(groundM + source.heightM, ground.refractivityAt(site).deltaN);
  const points: HorizonPoint[] = [];
  const gaps = new Set<string>();
  for (let azimuthDeg = 0; azimuthDeg < 360; azimuthDeg++) {
    const horizon = await ground.horizon(site, source.heightM, azimuthDeg, source.rangeKm);
    if (isGap(horizon)) return horizon;
    if (horizon.cutShort) gaps.add(horizon.cutShort.gap);
    const { elevationDeg, distanceKm } =
      lowest && lowest.elevationDeg > horizon.elevationDeg ? lowest : horizon;
    points.push({ azimuthDeg, elevationDeg, distanceKm });
  }
  return { ...tableSkyline(points), gaps: [...gaps] };
}

/** No skyline is lower than the sea's. From a summit it lies beyond the range, or beyond the end of the terrain. */
function seaHorizon(altitudeM: number, deltaN: number): Horizon | undefined {
  if (altitudeM <= 0) return undefined;
  const radiusKm = effectiveRadiusKm(deltaN);
  const distanceKm = Math.sqrt((2 * radiusKm * altitudeM) / 1000);
  return { elevationDeg: -Math.atan(distanceKm / radiusKm) / RADIANS_PER_DEGREE, distanceKm };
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
