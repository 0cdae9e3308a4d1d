import geographiclib from "geographiclib-geodesic";
import { RADIANS_PER_DEGREE } from "../position.js";
import { type Polygonal, polygonsOf, type Ring } from "./ring.js";

const { a: EQUATORIAL_M, f: FLATTENING } = geographiclib.Constants.WGS84;
const E = Math.sqrt(FLATTENING * (2 - FLATTENING));

/** On the WGS84 ellipsoid. */
export function areaKm2(shape: Polygonal): number {
  let sum = 0;
  for (const rings of polygonsOf(shape))
    rings.forEach((ring, i) => (sum += (i === 0 ? 1 : -1) * ringKm2(ring)));
  return sum;
}

/** Green's theorem, with Simpson's rule along each edge, a degree of latitude at a time. */
function ringKm2(ring: Ring): number {
  let sum = 0;
  for (let i = 1; i < ring.length; i++) {
    const [[lon0, lat0], [lon1, lat1]] = [ring[i - 1], ring[i]];
    const pieces = Math.max(1, Math.ceil(Math.abs(lat1 - lat0)));
    const zone = (k: number): number => zoneKm2(lat0 + ((lat1 - lat0) * k) / pieces);
    for (let k = 0; k < pieces; k++)
      sum += ((lon1 - lon0) * (zone(k) + 4 * zone(k + 0.5) + zone(k + 1))) / (6 * pieces);
  }
  return Math.abs(sum) * RADIANS_PER_DEGREE;
}

/** The area between the equator and a parallel, for each radian of longitude. */
function zoneKm2(latDeg: number): number {
  const sine = Math.sin(latDeg * RADIANS_PER_DEGREE);
  const polarKm = (EQUATORIAL_M * (1 - FLATTENING)) / 1000;
  return (polarKm ** 2 / 2) * (sine / (1 - (E * sine) ** 2) + Math.atanh(E * sine) / E);
}
