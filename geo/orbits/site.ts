import { type LatLon, RADIANS_PER_DEGREE, wrapAzimuth } from "../position.js";
import { earthFixed, type Vector } from "./earth-fixed.js";

/** An observer's position, and its local axes as Earth-fixed unit vectors. `up` is the ellipsoid's normal. */
export interface Site extends Vector {
  readonly east: Vector;
  readonly north: Vector;
  readonly up: Vector;
}

/** Geometric: no refraction and no terrain. */
export interface LookAngles {
  /** Clockwise from north, in [0, 360). */
  readonly azimuthDeg: number;
  readonly elevationDeg: number;
  readonly rangeKm: number;
}

/** At a pole, north is along the meridian of `lon`. */
export function siteAt(point: LatLon, altitudeKm = 0): Site {
  const [lat, lon] = [point.lat * RADIANS_PER_DEGREE, point.lon * RADIANS_PER_DEGREE];
  const [sinLat, cosLat, sinLon, cosLon] = [Math.sin(lat), Math.cos(lat), Math.sin(lon), Math.cos(lon)];
  const { x, y, z } = earthFixed(point, altitudeKm);
  return {
    x,
    y,
    z,
    east: { x: -sinLon, y: cosLon, z: 0 },
    north: { x: -sinLat * cosLon, y: -sinLat * sinLon, z: cosLat },
    up: { x: cosLat * cosLon, y: cosLat * sinLon, z: sinLat },
  };
}

/** How far a position lies from the site along an Earth-fixed unit vector, such as `site.up`. */
export function alongKm(site: Site, axis: Vector, x: number, y: number, z: number): number {
  return (x - site.x) * axis.x + (y - site.y) * axis.y + (z - site.z) * axis.z;
}

export function rangeKm(site: Site, x: number, y: number, z: number): number {
  const dx = x - site.x;
  const dy = y - site.y;
  const dz = z - site.z;
  return Math.sqrt(dx * dx + dy * dy + dz * dz);
}

/**
 * For hot loops, with no trigonometry and no allocation: the cosine of the angle between an axis and the line
 * to a position. With `site.up` it is the sine of the elevation; with `pointing(…)`, the cosine off a beam.
 */
export function cosineOff(site: Site, axis: Vector, x: number, y: number, z: number): number {
  return alongKm(site, axis, x, y, z) / rangeKm(site, x, y, z);
}

export function lookAngles(site: Site, { x, y, z }: Vector): LookAngles {
  const east = alongKm(site, site.east, x, y, z);
  const north = alongKm(site, site.north, x, y, z);
  const up = alongKm(site, site.up, x, y, z);
  return {
    azimuthDeg: wrapAzimuth(Math.atan2(east, north) / RADIANS_PER_DEGREE),
    elevationDeg: Math.atan2(up, Math.sqrt(east * east + north * north)) / RADIANS_PER_DEGREE,
    rangeKm: rangeKm(site, x, y, z),
  };
}

/** The Earth-fixed unit vector of a direction from the site. */
export function pointing({ east, north, up }: Site, azimuthDeg: number, elevationDeg: number): Vector {
  const level = Math.cos(elevationDeg * RADIANS_PER_DEGREE);
  const e = level * Math.sin(azimuthDeg * RADIANS_PER_DEGREE);
  const n = level * Math.cos(azimuthDeg * RADIANS_PER_DEGREE);
  const u = Math.sin(elevationDeg * RADIANS_PER_DEGREE);
  return {
    x: e * east.x + n * north.x + u * up.x,
    y: e * east.y + n * north.y + u * up.y,
    z: e * east.z + n * north.z + u * up.z,
  };
}
