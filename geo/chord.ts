import type { Course } from "./geodesic.js";
import { earthFixed } from "./orbits/earth-fixed.js";
import { type LatLon, RADIANS_PER_DEGREE } from "./position.js";

// The ellipsoid is nowhere flatter than this, so an arc on this radius is never too long.
const FLATTEST_RADIUS_KM = 6399.6;

/** A point that is made ready for many rough courses, each some ten times as quick as the geodesic. */
export class ChordEnd {
  private readonly x: number;
  private readonly y: number;
  private readonly z: number;
  private readonly sinLat: number;
  private readonly cosLat: number;
  private readonly sinLon: number;
  private readonly cosLon: number;

  constructor(point: LatLon) {
    ({ x: this.x, y: this.y, z: this.z } = earthFixed(point));
    const [lat, lon] = [point.lat * RADIANS_PER_DEGREE, point.lon * RADIANS_PER_DEGREE];
    [this.sinLat, this.cosLat, this.sinLon, this.cosLon] = [
      Math.sin(lat),
      Math.cos(lat),
      Math.sin(lon),
      Math.cos(lon),
    ];
  }

  /** Up to 2,000 km it is short of the geodesic by under 0.1 %, and its azimuths are within `azimuthErrorDeg`. */
  courseTo(end: ChordEnd): Course {
    const x = end.x - this.x;
    const y = end.y - this.y;
    const z = end.z - this.z;
    const squared = x * x + y * y + z * z;
    return {
      distanceKm: Math.sqrt(squared) * (1 + squared / (24 * FLATTEST_RADIUS_KM ** 2)),
      azimuthDeg: this.azimuthOf(x, y, z),
      backAzimuthDeg: end.azimuthOf(-x, -y, -z),
    };
  }

  private azimuthOf(x: number, y: number, z: number): number {
    const north = z * this.cosLat - this.sinLat * (x * this.cosLon + y * this.sinLon);
    const deg = Math.atan2(y * this.cosLon - x * this.sinLon, north) / RADIANS_PER_DEGREE;
    return deg < 0 ? deg + 360 : deg;
  }
}

/** A normal section leaves at up to e²s²/12R² from the geodesic. The constant covers rounding on a short chord. */
export const azimuthErrorDeg = (distanceKm: number): number => 1e-6 + 1e-9 * distanceKm ** 2;
