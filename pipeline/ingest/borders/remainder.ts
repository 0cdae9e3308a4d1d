import { Area } from "../../../geo/area.js";
import type { Country } from "../../../geo/countries.js";
import { difference } from "../../../geo/shapes/boolean.js";
import { densifyLine, simplifyLine } from "../../../geo/shapes/line.js";
import { multiPolygon, type Ring, toLatLon } from "../../../geo/shapes/ring.js";

// Clipping by a surveyed border in full takes seconds, and Natural Earth is far coarser than this.
const TOLERANCE_KM = 0.2;
// Two drawings of one border leave slivers between them. Only what reaches this many errors out is missing.
const SLIVER_ERRORS = 2;

/** What Natural Earth has of a country and the user's file has not, either as that country or as another. */
export function remainder(whole: Country, drawn: Area, others: readonly Country[]): Country["rest"] {
  const [wholeShape, drawnShape] = [whole.area.geometry, drawn.geometry];
  if (wholeShape.type !== "MultiPolygon" || drawnShape.type !== "MultiPolygon") return undefined;
  const sliverKm = SLIVER_ERRORS * whole.accuracyKm;
  const reachesOut = ([shell]: Ring[]): boolean =>
    densifyLine(shell, sliverKm)
      .map(toLatLon)
      .some(
        (point) => drawn.distanceKm(point) > sliverKm && !others.some(({ area }) => area.contains(point)),
      );
  const lacking = wholeShape.coordinates.filter(reachesOut);
  if (lacking.length === 0) return undefined;
  const simple = drawnShape.coordinates
    .map((rings) => rings.map((ring) => simplifyLine(ring, TOLERANCE_KM)))
    .filter(([shell]) => shell.length > 3)
    .map((rings) => rings.filter((ring) => ring.length > 3));
  const pieces = difference(multiPolygon(lacking), multiPolygon(simple)).coordinates.filter(reachesOut);
  return pieces.length > 0
    ? { area: new Area(multiPolygon(pieces)), accuracyKm: whole.accuracyKm }
    : undefined;
}
