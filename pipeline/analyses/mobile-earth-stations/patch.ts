import { course } from "../../../geo/geodesic.js";
import { type LatLon, MEAN_DEGREE_KM, RADIANS_PER_DEGREE } from "../../../geo/position.js";
import { asinDeg, cosDeg, sinDeg } from "../../itu/degrees.js";
import { RandomStream } from "../../itu/m1469/index.js";

/** A cell of the lattice, or a quarter of one, or a quarter of that; or as much of it as lies in an area. */
export interface Patch {
  readonly northDeg: number;
  readonly westDeg: number;
  readonly sideDeg: number;
  readonly areaKm2: number;
  /** Where it is not the whole square: what it has of each quarter. */
  readonly quarters?: readonly Patch[];
}

export function square(northDeg: number, westDeg: number, sideDeg: number): Patch {
  const heightDeg = (2 * cosDeg(northDeg - sideDeg / 2) * sinDeg(sideDeg / 2)) / RADIANS_PER_DEGREE;
  return { northDeg, westDeg, sideDeg, areaKm2: heightDeg * sideDeg * MEAN_DEGREE_KM ** 2 };
}

export function quartersOf({ northDeg, westDeg, sideDeg, quarters }: Patch): readonly Patch[] {
  const half = sideDeg / 2;
  return (
    quarters ?? [0, 1, 2, 3].map((i) => square(northDeg - half * (i >> 1), westDeg + half * (i & 1), half))
  );
}

/** A point of the patch's square, by shares of its side from the north-west corner. */
export function pointAt({ northDeg, westDeg, sideDeg }: Patch, down = 0.5, across = 0.5): LatLon {
  return { lat: northDeg - down * sideDeg, lon: westDeg + across * sideDeg };
}

/**
 * The point whose path stands for a patch: a random one, which the patch alone decides. Centres would lie in rows,
 * and a beam along a row would then be overrated or underrated in every cell at once.
 */
export function samplePoint(patch: Patch): LatLon {
  const random = new RandomStream(
    ...[patch.northDeg, patch.westDeg, patch.sideDeg].map((deg) => Math.round(deg * 1e7)),
  );
  let part = patch;
  while (part.quarters) {
    let leftKm2 = random.uniform() * part.areaKm2;
    part = part.quarters.find(({ areaKm2 }) => (leftKm2 -= areaKm2) < 0) ?? part.quarters[0];
  }
  return pointAt(part, random.uniform(), random.uniform());
}

/** No point of a square is farther than this from its centre. */
export function radiusKm({ northDeg, sideDeg }: Patch): number {
  const widest = cosDeg(Math.max(Math.abs(northDeg - sideDeg / 2) - sideDeg / 2, 0));
  return (Math.hypot(1, widest) * sideDeg * MEAN_DEGREE_KM) / 2;
}

/** How a patch lies from a site: no nearer than a distance, and within an angle either side of an azimuth. */
export interface Bearing {
  readonly nearestKm: number;
  readonly azimuthDeg: number;
  readonly spreadDeg: number;
}

export function bearingOf(patch: Patch, site: LatLon): Bearing {
  const { distanceKm, azimuthDeg } = course(site, pointAt(patch));
  const reachKm = radiusKm(patch);
  const spreadDeg = distanceKm > reachKm ? asinDeg(reachKm / distanceKm) : 180;
  return { nearestKm: Math.max(distanceKm - reachKm, 0), azimuthDeg, spreadDeg };
}
