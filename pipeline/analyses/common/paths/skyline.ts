import { type Gap, isGap, joinGaps } from "../../../../geo/gap.js";
import type { Ground, Horizon } from "../../../../geo/ground.js";
import { type LatLon, RADIANS_PER_DEGREE, wrapAzimuth } from "../../../../geo/position.js";
import type { SiteHorizon } from "../../../itu/appendix7/index.js";
import { interpolate } from "../../../itu/interpolate.js";
import { effectiveRadiusKm } from "../../../itu/p452/climate.js";

export interface HorizonPoint extends SiteHorizon {
  readonly azimuthDeg: number;
}

/** A table by rising azimuth, or the terrain within a range of an antenna. */
export type HorizonSource =
  { readonly points: readonly HorizonPoint[] } | { readonly heightM: number; readonly rangeKm: number };

/** The horizon all the way round an antenna. */
export interface Skyline {
  /** Linear between the azimuths that are known. */
  at(azimuthDeg: number): SiteHorizon;
  /** The lowest elevation within the same whole degree of azimuth, so that a slope never hides a satellite. */
  floorDeg(azimuthDeg: number): number;
  readonly lowestDeg: number;
  /** Set where the terrain ended short of the range: the true skyline can only be higher. */
  readonly cutShort?: Gap;
}

export const HIGHEST_GROUND_M = 8850;

export const levelHorizon = (elevationDeg = 0): { points: HorizonPoint[] } => ({
  points: [{ azimuthDeg: 0, elevationDeg }],
});

/** From terrain, the skyline is found at every degree. A gap where the site itself has no height. */
export async function findSkyline(
  source: HorizonSource,
  site: LatLon,
  ground: Ground,
): Promise<Skyline | Gap> {
  if ("points" in source) return tableSkyline(source);
  const groundM = await ground.heightAt(site);
  if (isGap(groundM)) return groundM;
  const altitudeM = groundM + source.heightM;
  const sea = seaHorizon(altitudeM, ground.refractivityAt(site).deltaN);
  if (!ground.hasTerrain) return tableSkyline({ points: [{ azimuthDeg: 0, ...sea }] });
  const points: HorizonPoint[] = [];
  const gaps: Gap[] = [];
  for (let azimuthDeg = 0; azimuthDeg < 360; azimuthDeg++) {
    const found = await ground.horizon(site, source.heightM, azimuthDeg, source.rangeKm);
    const gap = isGap(found) ? found : found.cutShort;
    if (gap) gaps.push(gap);
    const { elevationDeg, distanceKm } =
      isGap(found) || (altitudeM > 0 && sea.elevationDeg > found.elevationDeg) ? sea : found;
    points.push({ azimuthDeg, elevationDeg, distanceKm });
  }
  return { ...tableSkyline({ points }), cutShort: gaps.length > 0 ? joinGaps(gaps) : undefined };
}

/** No skyline is lower than the sea's. From a summit it lies beyond the range, or beyond the end of the terrain. */
export function seaHorizon(altitudeM: number, deltaN: number): Horizon {
  const radiusKm = effectiveRadiusKm(deltaN);
  const distanceKm = Math.sqrt((2 * radiusKm * Math.max(altitudeM, 0)) / 1000);
  return { elevationDeg: -Math.atan(distanceKm / radiusKm) / RADIANS_PER_DEGREE, distanceKm };
}

export function tableSkyline({ points }: { readonly points: readonly HorizonPoint[] }): Skyline {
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
  const elevationAt = (azimuthDeg: number): number =>
    interpolate(azimuths, elevations, wrapAzimuth(azimuthDeg));
  // Tabulated, since a satellite's track asks for it at every step.
  const floors = Float64Array.from({ length: 360 }, (_, degree) =>
    Math.min(elevationAt(degree), elevationAt(degree + 1)),
  );
  for (const { azimuthDeg, elevationDeg } of points) {
    const degree = Math.floor(azimuthDeg);
    floors[degree] = Math.min(floors[degree], elevationDeg);
  }
  return {
    lowestDeg: elevations.reduce((a, b) => Math.min(a, b)),
    floorDeg: (azimuthDeg) => floors[Math.floor(azimuthDeg) % 360],
    at: (azimuthDeg) => ({
      elevationDeg: elevationAt(azimuthDeg),
      distanceKm: hasDistances ? interpolate(azimuths, distances, wrapAzimuth(azimuthDeg)) : undefined,
    }),
  };
}
