import type { Area, EdgePoint } from "../../../../geo/area.js";
import { course } from "../../../../geo/geodesic.js";
import type { LatLon } from "../../../../geo/position.js";
import type { RadialDistance } from "../../../../geo/shapes/index.js";
import { contourDistance } from "./spokes.js";

export interface Entry extends EdgePoint {
  /** How far the contour reaches on that azimuth. */
  readonly contourKm: number;
}

/** The nearest point of an area's edge inside a contour; where there is none, the point that misses it by least. */
export function contourEntry(area: Area, centre: LatLon, radials: readonly RadialDistance[]): Entry {
  const contourKmAt = contourDistance(radials);
  const entry = (point: EdgePoint): Entry => ({ ...point, contourKm: contourKmAt(point.azimuthDeg) });
  const outsideKm = (point: Entry): number => Math.max(0, point.distanceKm - point.contourKm);
  let best = entry(area.nearestEdgePoint(centre));
  if (outsideKm(best) === 0) return best;
  const radiusKm = Math.max(...radials.map((radial) => radial.distanceKm));
  for (const point of area.edgeRuns(1, { centre, radiusKm }).flat()) {
    const { distanceKm, azimuthDeg } = course(centre, point);
    const next = entry({ lat: point.lat, lon: point.lon, distanceKm, azimuthDeg });
    if ((outsideKm(next) - outsideKm(best) || next.distanceKm - best.distanceKm) < 0) best = next;
  }
  return best;
}
