import { boxHolds } from "../../../geo/bounds.js";
import { course } from "../../../geo/geodesic.js";
import { type Bounds, clamp, RADIANS_PER_DEGREE, turnDeg, wrapLongitude } from "../../../geo/position.js";
import type { PositionError } from "../../../geo/position-error.js";
import { allDatums, type Datum, datumOf, isNameless, isSameEllipsoid, type Shift } from "./datums.js";
import { type Conversion, conversion, degreesOn, type Pair } from "./library.js";
import { type Accuracy, type Ellipsoid, type System, SystemFault, WGS84_ELLIPSOID } from "./system.js";

/** From longitude and latitude on a datum to those on WGS84. */
export interface DatumShift extends Conversion {
  accuracyAt(point: Pair): Accuracy;
}

/** Less than the spacing of the finest worldwide terrain. A shift that may be farther out is a doubt. */
export const TOLERATED_M = 25;
/** An allowance: most datums lie within 600 m of WGS84, and those of a few islands over 1 km from it. */
export const UNKNOWN_SHIFT_M = 2000;
/** Areas of use end at the shore or the border, and maps go on a little. */
export const SHIFT_REACH_DEG = 2;
/** An allowance for how an old survey strays from its shift, beyond the area that was fitted: 1 in 11,000. */
const DRIFT_M_PER_DEG = 10;
/** The datums that satellites have fixed differ by no more. */
const NEGLIGIBLE_M = 3;
/** WGS84, NAD83 and ETRS89. */
const LIKE_WGS84 = [6326, 6269, 6258];

const same = (point: Pair): Pair => point;
const unshifted = (accuracyAt: DatumShift["accuracyAt"] = () => ({})): DatumShift => ({
  forward: same,
  inverse: same,
  accuracyAt,
});

export function datumShift(system: System): DatumShift {
  const { ellipsoid, helmert } = system;
  if (helmert && !([3, 7].includes(helmert.length) && helmert.every(Number.isFinite)))
    throw new SystemFault("has a datum shift that is not 3 or 7 numbers", "correct +towgs84");
  // A sphere is a way of drawing positions on WGS84, and no datum.
  if (ellipsoid[0] === ellipsoid[1] && !helmert?.some(Boolean)) return unshifted();
  const datum = datumOf(system);
  if (helmert?.some(Boolean)) return givenShift(helmert, ellipsoid, datum);
  if (datum && LIKE_WGS84.includes(datum.code)) return unshifted();
  const isModern = isSameEllipsoid(ellipsoid, WGS84_ELLIPSOID);
  if (datum?.shifts.length) {
    const isNegligible = ({ helmert, accuracyM }: Shift): boolean =>
      accuracyM <= TOLERATED_M && Math.hypot(...helmert.slice(0, 3)) < NEGLIGIBLE_M;
    return isModern && datum.shifts.every(isNegligible) ? unshifted() : publishedShift(datum);
  }
  // Zeros are a statement on a modern ellipsoid. On an old one they only stand for a shift that was not known.
  if (isModern && helmert) return unshifted();
  const cause = datum ? "no-shift" : "unknown-datum";
  const isStranger = !datum && (typeof system.datum === "number" || !system.datum.some(isNameless));
  if (!isModern || isStranger) return unshifted(() => ({ error: { cause, errorM: UNKNOWN_SHIFT_M } }));
  return unshifted(boundByNeighbours(cause));
}

/** It is used as it stands, but is no better for having been copied from EPSG into the file. */
function givenShift(helmert: readonly number[], ellipsoid: Ellipsoid, datum: Datum | undefined): DatumShift {
  const isCopy = (shift: Shift): boolean =>
    shift.helmert.every((value, i) => Math.abs(value - (helmert[i] ?? 0)) < 0.01);
  const errorM = datum?.shifts.find(isCopy)?.accuracyM ?? 0;
  return {
    ...helmertShift(helmert, ellipsoid),
    accuracyAt: () => (errorM > TOLERATED_M ? { error: { cause: "rough-shift", errorM } } : {}),
  };
}

/** At each point the most accurate shift whose area of use holds it, as PROJ chooses, or else the nearest. */
function publishedShift(datum: Datum): DatumShift {
  const shifts = withConversions(datum);
  const choose = (point: Pair): (typeof shifts)[number] =>
    shifts.find(({ area }) => holds(area, point)) ??
    shifts.reduce((a, b) => (outsideDeg(b.area, point) < outsideDeg(a.area, point) ? b : a));
  return {
    forward: (point) => choose(point).forward(point),
    // Chosen again by the position on the datum, so that both ways agree at the edge of an area.
    inverse: (point) => choose(choose(point).inverse(point)).inverse(point),
    accuracyAt(point) {
      const chosen = choose(point);
      const beyondDeg = outsideDeg(chosen.area, point);
      if (beyondDeg > SHIFT_REACH_DEG) return { error: { cause: "beyond-shift", errorM: UNKNOWN_SHIFT_M } };
      // Areas of use are boxes, so the chosen one may be a neighbour's. A shift that contradicts it then shows.
      const moved = chosen.forward(point);
      const rivals = shifts.filter(
        ({ area }) => outsideDeg(area, point) <= (beyondDeg > 0 ? SHIFT_REACH_DEG : 0),
      );
      const errorM = Math.max(
        chosen.accuracyM + DRIFT_M_PER_DEG * beyondDeg,
        ...rivals.map((rival) => {
          const gapM = apartM(moved, rival.forward(point));
          return gapM > TOLERATED_M + rival.accuracyM ? gapM + rival.accuracyM : gapM - rival.accuracyM;
        }),
      );
      if (errorM > TOLERATED_M) return { error: { cause: "rough-shift", errorM } };
      const codes = chosen.codes.map((code) => `EPSG:${code}`).join(" and ");
      const accuracy = `good to about ${Math.max(Math.ceil(errorM), 1)} m`;
      return { assumption: `${datum.names[0]} moved to WGS84 by ${codes}, ${accuracy}` };
    },
  };
}

/**
 * A position on WGS84's ellipsoid with no datum is not moved. It is as far out as any datum on that ellipsoid
 * that is in use there could put it: a metre or two in most places, and over 300 m in Greece.
 */
function boundByNeighbours(cause: PositionError["cause"]): DatumShift["accuracyAt"] {
  const shifts = allDatums()
    .filter(({ ellipsoid }) => Math.abs(ellipsoid[0] - WGS84_ELLIPSOID[0]) < 0.5)
    .filter(({ ellipsoid }) => isSameEllipsoid(ellipsoid, WGS84_ELLIPSOID))
    .flatMap((datum) =>
      withConversions({
        ...datum,
        shifts: datum.shifts.filter(({ helmert }) => Math.hypot(...helmert.slice(0, 3)) > TOLERATED_M),
      }),
    );
  return (point) => {
    const local = shifts.filter(({ area }) => holds(area, point));
    const errorM = Math.max(0, ...local.map((one) => apartM(point, one.forward(point)) + one.accuracyM));
    return errorM > TOLERATED_M
      ? { error: { cause, errorM } }
      : {
          assumption: `taken as WGS84, since no datum on its ellipsoid is over ${TOLERATED_M} m from that there`,
        };
  };
}

const withConversions = ({ shifts, ellipsoid }: Datum): (Shift & Conversion)[] =>
  shifts.map((shift) => ({ ...shift, ...helmertShift(shift.helmert, ellipsoid) }));

const helmertShift = (helmert: readonly number[], ellipsoid: Ellipsoid): Conversion =>
  conversion(
    { ...degreesOn(ellipsoid), towgs84: helmert.join() },
    { ...degreesOn(WGS84_ELLIPSOID), towgs84: "0,0,0" },
  );

const holds = (area: Bounds, [lon, lat]: Pair): boolean => boxHolds(area, { lat, lon: wrapLongitude(lon) });

/** As an angle at the Earth's centre. */
function outsideDeg([west, south, east, north]: Bounds, [lon, lat]: Pair): number {
  const acrossDeg = holds([west, -90, east, 90], [lon, 0])
    ? 0
    : Math.min(Math.abs(turnDeg(lon, west)), Math.abs(turnDeg(lon, east)));
  return Math.hypot(acrossDeg * Math.cos(lat * RADIANS_PER_DEGREE), lat - clamp(lat, south, north));
}

export const apartM = ([lon, lat]: Pair, [otherLon, otherLat]: Pair): number =>
  1000 * course({ lat, lon }, { lat: otherLat, lon: otherLon }).distanceKm;
