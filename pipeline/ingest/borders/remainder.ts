import { Area } from "../../../geo/area.js";
import { boundsAround, boundsOverlap, boxHolds } from "../../../geo/bounds.js";
import type { Country } from "../../../geo/countries.js";
import { course, destination } from "../../../geo/geodesic.js";
import { type Bounds, type LatLon, MEAN_DEGREE_KM, RADIANS_PER_DEGREE } from "../../../geo/position.js";
import { difference } from "../../../geo/shapes/boolean.js";
import { densifyLine, simplifyLine } from "../../../geo/shapes/line.js";
import { boundsOfLines, boxRing, multiPolygon, type Ring, toLatLon } from "../../../geo/shapes/ring.js";
import { pointsIn } from "./points-in.js";

// Clipping by a surveyed border in full takes seconds, and Natural Earth is far coarser than this.
const TOLERANCE_KM = 0.2;
// Two drawings of one border leave slivers between them. Only what reaches this many errors out is missing.
const SLIVER_ERRORS = 2;
// A file may drop an enclave or an islet into the country round it. A larger part is there because the file means it.
const SMALL_PART_KM = 50;
const AZIMUTHS_DEG = Array.from({ length: 12 }, (_, i) => 30 * i);

/** What Natural Earth has of a country and the user's file has not, either as that country or as another. */
export function remainder(whole: Country, drawn: Area, named: readonly Country[]): Country["rest"] {
  const [wholeShape, drawnShape] = [whole.area.geometry, drawn.geometry];
  if (wholeShape.type !== "MultiPolygon" || drawnShape.type !== "MultiPolygon") return undefined;
  const { accuracyKm } = whole;
  const sliverKm = SLIVER_ERRORS * accuracyKm;
  const near = named.filter(({ bounds }) =>
    bounds.some((a) => whole.bounds.some((b) => boundsOverlap(a, b))),
  );
  const isMissing = (point: LatLon): boolean =>
    !near.some(({ area }) => area.contains(point)) && drawn.distanceKm(point) > sliverKm;
  const reachesOut = (rings: Ring[]): boolean =>
    densifyLine(rings[0], accuracyKm).map(toLatLon).some(isMissing) ||
    pointsIn(rings, accuracyKm, drawn).some(isMissing);

  const dropped = wholeShape.coordinates.filter((rings) => isDropped(rings, drawn, near, accuracyKm));
  const lacking = wholeShape.coordinates.filter((rings) => !dropped.includes(rings) && reachesOut(rings));
  const pieces =
    lacking.length === 0 ? [] : less(lacking, simplified(drawnShape.coordinates)).filter(reachesOut);
  const trimmed = pieces.flatMap((rings) => {
    const slivers = sliversOf(rings, sliverKm, isMissing);
    return slivers.length === 0 ? [rings] : less([rings], slivers).filter(reachesOut);
  });
  const rest = [...trimmed, ...dropped];
  return rest.length > 0 ? { area: new Area(multiPolygon(rest)), accuracyKm } : undefined;
}

const less = (a: Ring[][], b: Ring[][]): Ring[][] => difference(multiPolygon(a), multiPolygon(b)).coordinates;

function simplified(polygons: readonly Ring[][]): Ring[][] {
  return polygons
    .map((rings) => rings.map((ring) => simplifyLine(ring, TOLERANCE_KM)))
    .filter(([shell]) => shell.length > 3)
    .map((rings) => rings.filter((ring) => ring.length > 3));
}

/**
 * Whether the file has nothing of a small island or enclave, however near the rest of its country that lies. A
 * polygon of the file's within the error of it is the same place, better drawn.
 */
function isDropped(rings: Ring[], drawn: Area, named: readonly Country[], errorKm: number): boolean {
  const [west, south, east, north] = boundsOfLines(rings);
  if (course({ lat: south, lon: west }, { lat: north, lon: east }).distanceKm > SMALL_PART_KM) return false;
  const latDeg = errorKm / MEAN_DEGREE_KM;
  const lonDeg = latDeg / Math.cos(south * RADIANS_PER_DEGREE);
  const isSame = (box: Bounds): boolean =>
    box[0] >= west - lonDeg &&
    box[1] >= south - latDeg &&
    box[2] <= east + lonDeg &&
    box[3] <= north + latDeg;
  return !drawn.touches(multiPolygon([rings])) && !named.some(({ area }) => area.bounds.some(isSame));
}

/** Boxes over the slivers that trail from a missing piece along the drawn border, far from any ground that is missing. */
function sliversOf(rings: Ring[], sliverKm: number, isMissing: (point: LatLon) => boolean): Ring[][] {
  const piece = new Area(multiPolygon([rings]));
  const outline = densifyLine(rings[0], sliverKm / 2).map(toLatLon);
  const missing = new Set(outline.filter(isMissing));
  const holdsMissing = (box: Bounds): boolean => [...missing].some((point) => boxHolds(box, point));
  const isNearMissing = (point: LatLon): boolean =>
    missing.has(point) ||
    AZIMUTHS_DEG.some((azimuthDeg) =>
      [1.5, 2.5]
        .map((slivers) => destination(point, azimuthDeg, slivers * sliverKm))
        .some((probe) => piece.contains(probe) && isMissing(probe)),
    ) ||
    boundsAround(point, 2 * sliverKm).some(holdsMissing);
  return outline
    .filter((point) => !isNearMissing(point))
    .flatMap((point) => boundsAround(point, sliverKm / 2).map((box) => [boxRing(box)]));
}
