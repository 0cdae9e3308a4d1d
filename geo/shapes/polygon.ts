import type { MultiPolygon, Position } from "geojson";
import { splitBounds } from "../bounds.js";
import { destination } from "../geodesic.js";
import { type LatLon, RADIANS_PER_DEGREE, wrapAzimuth } from "../position.js";
import { cutPolygon, unwrap } from "./antimeridian.js";
import { difference, intersection, union } from "./boolean.js";
import { traceCurve, traceGeodesic } from "./curve.js";
import { boundsOfLines, boxRing, multiPolygon, type Ring, ringContains, signedArea } from "./ring.js";
import { tidyRing, toPosition, withShortEdges, WORLD } from "./ring.js";
import { isTangled } from "./segments.js";

export interface RadialDistance {
  readonly azimuthDeg: number;
  readonly distanceKm: number;
}

// Just short of the antipode, where geodesics from one point begin to cross.
const FARTHEST_KM = 19_900;

/** A box that may run east past 180°. */
export function box(west: number, south: number, east: number, north: number): MultiPolygon {
  return multiPolygon(
    splitBounds(west, south, east, north).map((bounds) => [withShortEdges(tidyRing(boxRing(bounds)))]),
  );
}

/**
 * The polygon with geodesic edges through these points, in either order, closed or not. Of the ring's two sides
 * it is the one that holds `inside`; without that, the one that holds no pole, or else the smaller.
 */
export function polygonFromRing(points: readonly LatLon[], inside?: LatLon): MultiPolygon {
  const shape = enclosedBy(
    points.flatMap((point, i) => traceGeodesic(point, points[(i + 1) % points.length])),
  );
  if (inside === undefined) return shape;
  const holds =
    shape.coordinates.flat().filter((ring) => ringContains(ring, toPosition(inside))).length % 2 === 1;
  return holds ? shape : difference(box(...WORLD), shape);
}

/** The contour at these distances round a centre. Between two azimuths the distance changes evenly. */
export function polygonFromDistances(centre: LatLon, radials: readonly RadialDistance[]): MultiPolygon {
  const sorted = radials
    .map((r) => ({ azimuthDeg: wrapAzimuth(r.azimuthDeg), distanceKm: Math.min(r.distanceKm, FARTHEST_KM) }))
    .sort((a, b) => a.azimuthDeg - b.azimuthDeg);
  const ring = sorted.flatMap((from, i) => {
    const to = sorted[(i + 1) % sorted.length];
    const sweepDeg = to.azimuthDeg - from.azimuthDeg + (i === sorted.length - 1 ? 360 : 0);
    const at = (t: number): LatLon =>
      destination(
        centre,
        from.azimuthDeg + t * sweepDeg,
        from.distanceKm + t * (to.distanceKm - from.distanceKm),
      );
    return traceCurve(at, Math.max(0.001, Math.max(from.distanceKm, to.distanceKm) / 5000));
  });
  // Only a contour that reaches past both poles lies on the outside of its ring on the map.
  const large = sorted.some(({ distanceKm }) => distanceKm > 9_990);
  const shape = large ? simpleShape(tidyRing(ring).reverse()) : undefined;
  return shape ?? enclosedBy(ring);
}

/** Every point within a distance of the centre, on WGS84. */
export function circle(centre: LatLon, radiusKm: number): MultiPolygon {
  const radials = Array.from({ length: 72 }, (_, i) => ({ azimuthDeg: 5 * i, distanceKm: radiusKm }));
  return polygonFromDistances(centre, radials);
}

/** What a ring encloses, where each edge is straight on the map and takes the short way. It may cross itself. */
export function enclosedBy(positions: readonly Position[]): MultiPolygon {
  const ring = tidyRing(positions);
  if (ring.length < 4) return multiPolygon([]);
  const flat = flatten(ring);
  const area = signedArea(flat);
  const shape = area === 0 ? undefined : simpleShape(area > 0 ? ring : ring.toReversed());
  return shape ?? wrapOntoMap(flat);
}

function simpleShape(ring: Ring): MultiPolygon | undefined {
  // Cutting needs a simple ring, and can hide that it was not one.
  const open = unwrap(ring);
  if (open[0][0] === open[open.length - 1][0] ? isTangled([open], true) : isTangled([twoLaps(open)], true)) {
    return undefined;
  }
  const polygons = cutPolygon([ring]);
  return isTangled(polygons.flat(), true) ? undefined : multiPolygon(polygons);
}

function twoLaps(open: Position[]): Position[] {
  const lapDeg = open[open.length - 1][0] - open[0][0];
  return [...open, ...open.slice(1).map(([lon, lat]) => [lon + lapDeg, lat])];
}

/** The ring unwrapped. One that goes round the globe is closed through the nearer pole. */
function flatten(ring: Ring): Ring {
  const open = unwrap(ring);
  const lapDeg = open[open.length - 1][0] - open[0][0];
  if (lapDeg === 0) return open;
  let northness = 0;
  for (let i = 1; i < open.length; i++) {
    northness += ((open[i][0] - open[i - 1][0]) / lapDeg) * Math.sin(open[i][1] * RADIANS_PER_DEGREE);
  }
  const pole = northness >= 0 ? 90 : -90;
  // From the vertex nearest to the pole, the way there crosses no edge.
  const start = open.reduce((best, [, lat], i) => (lat * pole > open[best][1] * pole ? i : best), 0);
  const lap = twoLaps(open).slice(start, start + open.length);
  return tidyRing([...lap, [lap[lap.length - 1][0], pole], [lap[0][0], pole]]);
}

function wrapOntoMap(flat: Ring): MultiPolygon {
  const [west, , east] = boundsOfLines([flat]);
  const copies: Ring[][] = [];
  for (let lap = Math.floor((west + 180) / 360); 360 * lap - 180 < east; lap++) {
    copies.push([flat.map(([lon, lat]) => [lon - 360 * lap, lat])]);
  }
  const whole = union(multiPolygon(copies));
  return west >= -180 && east <= 180 ? whole : intersection(whole, box(...WORLD));
}
