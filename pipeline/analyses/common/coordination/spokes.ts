import { wrapAzimuth } from "../../../../geo/position.js";
import type { RadialDistance } from "../../../../geo/shapes/index.js";
import type { CoordinationDistance } from "../../../itu/appendix7/index.js";
import { interpolate } from "../../../itu/interpolate.js";

/** One azimuth of a coordination contour. A contour is a list of them by rising azimuth. */
export interface Spoke extends CoordinationDistance {
  readonly azimuthDeg: number;
  readonly horizonElevationDeg: number;
  readonly horizonDistanceKm?: number;
  readonly requiredLossDb: number;
  readonly zones: string;
}

export function longestSpoke<T extends Spoke>(spokes: readonly T[]): T {
  return spokes.reduce((a, b) =>
    (b.distanceKm - a.distanceKm || b.requiredLossDb - a.requiredLossDb) > 0 ? b : a,
  );
}

/** The distance of a contour on any azimuth, as it is drawn. Its first vertex is due north. */
export function contourDistance(radials: readonly RadialDistance[]): (azimuthDeg: number) => number {
  return byAzimuth(radials, (radial) => radial.distanceKm);
}

/** Any value of a contour's spokes, linear between them. */
export function byAzimuth<T extends RadialDistance>(
  radials: readonly T[],
  value: (radial: T) => number,
): (azimuthDeg: number) => number {
  const azimuths = [...radials.map((radial) => radial.azimuthDeg), 360];
  const values = [...radials, radials[0]].map(value);
  return (azimuthDeg) => interpolate(azimuths, values, wrapAzimuth(azimuthDeg));
}
