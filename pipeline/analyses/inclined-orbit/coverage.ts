import type { MultiPolygon } from "geojson";
import type { Vector } from "../../../geo/orbits/index.js";
import { type LatLon, MEAN_DEGREE_KM, wrapAzimuth, wrapLongitude } from "../../../geo/position.js";
import { cutPolygon } from "../../../geo/shapes/antimeridian.js";
import { traceCurve } from "../../../geo/shapes/curve.js";
import { difference } from "../../../geo/shapes/index.js";
import { multiPolygon, type Ring, tidyRing } from "../../../geo/shapes/ring.js";
import { isTangled } from "../../../geo/shapes/segments.js";
import { acosDeg, asinDeg, atan2Deg, cosDeg, sinDeg } from "../../itu/degrees.js";
import { coverageRadiusDeg } from "../../itu/sf1008/index.js";

/** An area round a slot on SF.1008's sphere: its edge's angular distance at each whole degree of azimuth. */
export interface Disc {
  readonly lonDeg: number;
  readonly radiiDeg: Float64Array;
}

/** Where a satellite stands above an elevation. */
export interface Coverage {
  readonly sometimes: Disc;
  readonly always: Disc;
}

const AZIMUTHS = 360;

/** The places that see the satellite above an elevation; undefined where not even the slot's own does all day. */
export function coverage(
  lonDeg: number,
  positions: readonly Vector[],
  elevationDeg: number,
): Coverage | undefined {
  const cosRadius = cosDeg(coverageRadiusDeg(elevationDeg));
  const [sinLon, cosLon] = [sinDeg(lonDeg), cosDeg(lonDeg)];
  // Unit vectors in the slot's frame: towards it, east and north.
  const units = positions.map(({ x, y, z }) => {
    const length = Math.hypot(x, y, z);
    return {
      up: (x * cosLon + y * sinLon) / length,
      east: (y * cosLon - x * sinLon) / length,
      north: z / length,
    };
  });
  if (units.some(({ up }) => up <= cosRadius + 1e-4)) return undefined;
  const farthest = new Float64Array(AZIMUTHS);
  const nearest = new Float64Array(AZIMUTHS).fill(180);
  for (let azimuth = 0; azimuth < AZIMUTHS; azimuth++) {
    const [sinAzimuth, cosAzimuth] = [sinDeg(azimuth), cosDeg(azimuth)];
    for (const { up, east, north } of units) {
      // Where the ray from the slot leaves this position's circle: up·cos r + along·sin r = cos γ.
      const along = east * sinAzimuth + north * cosAzimuth;
      const radiusDeg = atan2Deg(along, up) + acosDeg(cosRadius / Math.sqrt(up * up + along * along));
      farthest[azimuth] = Math.max(farthest[azimuth], radiusDeg);
      nearest[azimuth] = Math.min(nearest[azimuth], radiusDeg);
    }
  }
  return { sometimes: { lonDeg, radiiDeg: farthest }, always: { lonDeg, radiiDeg: nearest } };
}

function radiusDeg({ radiiDeg }: Disc, azimuthDeg: number): number {
  const before = Math.floor(azimuthDeg);
  const [from, to] = [radiiDeg[before % AZIMUTHS], radiiDeg[(before + 1) % AZIMUTHS]];
  return from + (to - from) * (azimuthDeg - before);
}

export interface Polar {
  readonly azimuthDeg: number;
  readonly distanceDeg: number;
}

export function polarFrom(lonDeg: number, { lat, lon }: LatLon): Polar {
  const level = cosDeg(lat);
  return {
    azimuthDeg: wrapAzimuth(atan2Deg(level * sinDeg(lon - lonDeg), sinDeg(lat))),
    distanceDeg: acosDeg(level * cosDeg(lon - lonDeg)),
  };
}

export const holds = (disc: Disc, { azimuthDeg, distanceDeg }: Polar): boolean =>
  distanceDeg <= radiusDeg(disc, azimuthDeg);

/** What lies in one disc and not in another of the same slot. */
export interface Belt {
  readonly outer: Disc;
  readonly inner: Disc;
}

export const inBelt = ({ outer, inner }: Belt, place: Polar): boolean =>
  holds(outer, place) && !holds(inner, place);

export function discPolygon(disc: Disc, toleranceKm: number): MultiPolygon {
  return multiPolygon(cutPolygon([ringOf(disc, toleranceKm)]));
}

/**
 * As valid GeoJSON; empty where it is nowhere wider than the drawing is fine. Where it pinches, its inner edge is
 * held back by that width, which keeps the two edges apart and spares the slow general clipping.
 */
export function beltPolygon({ outer, inner }: Belt, toleranceKm: number): MultiPolygon {
  const gapDeg = (3 * toleranceKm) / MEAN_DEGREE_KM;
  if (outer.radiiDeg.every((radius, i) => radius - inner.radiiDeg[i] < gapDeg)) return multiPolygon([]);
  const hole = {
    ...inner,
    radiiDeg: inner.radiiDeg.map((radius, i) => Math.min(radius, outer.radiiDeg[i] - gapDeg)),
  };
  const polygons = cutPolygon([ringOf(outer, toleranceKm), ringOf(hole, toleranceKm).reverse()]);
  if (!isTangled(polygons.flat(), true)) return multiPolygon(polygons);
  return difference(discPolygon(outer, toleranceKm), discPolygon(hole, toleranceKm));
}

/** Anticlockwise, which is against the azimuth. */
function ringOf(disc: Disc, toleranceKm: number): Ring {
  const edge = (share: number): LatLon => {
    // Off due north and south, so that no vertex falls on a pole.
    const azimuthDeg = wrapAzimuth(0.37 - 360 * share);
    const distanceDeg = radiusDeg(disc, azimuthDeg);
    const away = sinDeg(distanceDeg);
    return {
      lat: asinDeg(away * cosDeg(azimuthDeg)),
      lon: wrapLongitude(disc.lonDeg + atan2Deg(away * sinDeg(azimuthDeg), cosDeg(distanceDeg))),
    };
  };
  const eighths = Array.from({ length: 8 }, (_, i) => traceCurve((t) => edge((i + t) / 8), toleranceKm));
  return tidyRing(eighths.flat());
}
