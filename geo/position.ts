/** A point on WGS84 in degrees, north and east positive. */
export interface LatLon {
  readonly lat: number;
  readonly lon: number;
}

/** West, south, east, north in degrees. A box never crosses 180°: such an area is two boxes. */
export type Bounds = readonly [west: number, south: number, east: number, north: number];

export const RADIANS_PER_DEGREE = Math.PI / 180;

/** A degree of latitude: at the equator, on the mean sphere, and at a pole. */
export const SHORTEST_DEGREE_KM = 110.574;
export const MEAN_DEGREE_KM = 111.195;
export const LONGEST_DEGREE_KM = 111.7;

export function clamp(value: number, lowest: number, highest: number): number {
  return value < lowest ? lowest : value > highest ? highest : value;
}

/** The same meridian in [−180, 180). */
export function wrapLongitude(lonDeg: number): number {
  return lonDeg >= -180 && lonDeg < 180 ? lonDeg : wrapAzimuth(lonDeg + 180) - 180;
}

/** The same direction in [0, 360). */
export function wrapAzimuth(azimuthDeg: number): number {
  return azimuthDeg >= 0 && azimuthDeg < 360 ? azimuthDeg : ((azimuthDeg % 360) + 360) % 360;
}

/** From one azimuth to another, clockwise positive, in [−180, 180). */
export function turnDeg(fromDeg: number, toDeg: number): number {
  return wrapAzimuth(toDeg - fromDeg + 180) - 180;
}
