import type { Area } from "../../../geo/area.js";
import { course } from "../../../geo/geodesic.js";
import { geostationaryPosition, lookAngles, siteAt } from "../../../geo/orbits/index.js";
import type { LatLon } from "../../../geo/position.js";
import { densifyLine } from "../../../geo/shapes/line.js";

/** The service area's edge as plain data: every vertex, and points at most 1 km apart between them. */
export interface Edge {
  readonly lats: Float64Array;
  readonly lons: Float64Array;
  /** 1 where a point continues the line from the one before it. */
  readonly joined: Uint8Array;
  /** The satellite's, at each point. */
  readonly elevationsDeg: Float64Array;
}

export type Satellite = { readonly longitudeDeg: number } | { readonly elevationDeg: number };

export function sampleEdge(area: Area, satellite: Satellite): Edge {
  const lines = area.edge.coordinates.map((line) => densifyLine(line, 1));
  const positions = lines.flat();
  const elevationAt = satelliteElevation(satellite);
  return {
    lats: Float64Array.from(positions, ([, lat]) => lat),
    lons: Float64Array.from(positions, ([lon]) => lon),
    joined: Uint8Array.from(lines.flatMap((line) => line.map((_, i) => Math.min(i, 1)))),
    elevationsDeg: Float64Array.from(positions, ([lon, lat]) => elevationAt({ lat, lon })),
  };
}

export function satelliteElevation(satellite: Satellite): (point: LatLon) => number {
  if ("elevationDeg" in satellite) return () => satellite.elevationDeg;
  const position = geostationaryPosition(satellite.longitudeDeg);
  return (point) => lookAngles(siteAt(point), position).elevationDeg;
}

export const edgePoint = (edge: Edge, index: number): LatLon => ({
  lat: edge.lats[index],
  lon: edge.lons[index],
});

/** The indexes of points about a step apart along the edge, with the start of every line. */
export function spacedIndexes(edge: Edge, stepKm: number): number[] {
  const indexes: number[] = [];
  let sinceKm = 0;
  for (let i = 0; i < edge.lats.length; i++) {
    const nextKm =
      edge.joined[i + 1] === 1 ? course(edgePoint(edge, i), edgePoint(edge, i + 1)).distanceKm : 0;
    if (edge.joined[i] === 0 || sinceKm + nextKm > stepKm) {
      indexes.push(i);
      sinceKm = 0;
    }
    sinceKm += nextKm;
  }
  return indexes;
}
