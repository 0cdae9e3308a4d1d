import { boxHolds } from "../../../geo/bounds.js";
import { course } from "../../../geo/geodesic.js";
import { type LatLon, wrapLongitude } from "../../../geo/position.js";
import { ELLIPSOIDAL_HEIGHTS, sayError, worstError } from "../../../geo/position-error.js";
import { InputError } from "../input-error.js";
import { epsgCode, isLikeWgs84, openProjection, type Projection } from "../projection.js";
import type { Values } from "./columns.js";
import { type Axis, joinDegrees, parseCoordinatePair } from "./coordinates.js";
import type { Layout } from "./layout.js";
import type { Reading } from "./reading.js";
import { RowFault } from "./register.js";
import type { Misplacement } from "./unexamined.js";
import { tidy } from "./units.js";

export interface Located extends LatLon {
  /** Absent where the position is sure. */
  readonly misplacements?: readonly Misplacement[];
}

/** A row's position on WGS84. Throws a `RowFault` where it has none. */
export type Locate = (values: Values, id: string) => Located;

const NAD27 = 4267;
const NAD27_DATUM = 6267;
/** The old datums of Hawaii and Puerto Rico lie less far than this from WGS84. */
const ISLAND_SHIFT_M = 500;

export async function openLocator(
  layout: Layout,
  crs: string | number | undefined,
  file: string,
  { assumptions, warnings }: Reading,
): Promise<Locate> {
  const listSystem = await systemOf(crs, file);
  const rowSystems = await datumsIn(layout, file);
  const namesX = layout.sources.some(
    ({ column, header, rank }) => column === "easting" && rank > 0 && /x/i.test(header),
  );

  return (values, id) => {
    let system = listSystem;
    if (values.datum !== undefined) {
      const named = rowSystems.get(values.datum);
      if (typeof named === "string") throw new RowFault(named);
      // A datum's name beside projected coordinates only repeats what the list's crs says.
      if (listSystem?.geographic !== false || named?.geographic === false) system = named;
    } else if (rowSystems.size > 0 && crs === undefined)
      assumptions.add(`${file}: no datum, so taken as WGS84`, id);

    const isProjected = system?.geographic === false;
    const [given, y] = coordinatesOf(values, isProjected);
    let x = given;
    if (isProjected && Math.abs(x) <= 360 && Math.abs(y) <= 90) {
      assumptions.add(
        `${file}: coordinates are degrees, so taken as WGS84 although the crs is a projected one`,
        id,
      );
      system = undefined;
    }
    if (system?.geographic !== false) {
      checkDegrees(x, y);
      if (x > 180) warnings.add(`${file}: longitudes above 180° are read as counted east from Greenwich`, id);
      if (x > 180) x = tidy(wrapLongitude(x));
    }
    if (!system) return { lat: y || 0, lon: x || 0 };
    if (system.datum === NAD27_DATUM && system.geographic && isIsland(x, y)) {
      warnings.add(
        `${file}: NAD27 does not reach this island, so its position is unshifted and may be ${ISLAND_SHIFT_M} m off`,
        id,
      );
      return {
        lat: y,
        lon: x,
        misplacements: [{ error: { cause: "beyond-shift", errorM: ISLAND_SHIFT_M } }],
      };
    }
    const point = convert(system, x, y);
    if (!point) throw new RowFault(`${x}, ${y} lies outside the crs`);
    const { assumption, error: across } = system.accuracyAt(x, y);
    const isRaised = system.ellipsoidal && values.ground_elevation_m !== undefined;
    const error = worstError([across, isRaised ? ELLIPSOIDAL_HEIGHTS : undefined]);
    if (assumption) assumptions.add(`${file}: ${assumption}`, id);
    if (error) warnings.add(`${file}: a position ${sayError(error)}`, id);
    const mayBeSwapped = system.northingFirst && namesX;
    const swapped = mayBeSwapped ? otherWayRound(system, x, y, point) : undefined;
    if (swapped) {
      warnings.add(
        `${file}: X is read as the easting, but this system's own users call the northing X. Say which with columns: { easting: …, northing: … }`,
      );
    } else if (mayBeSwapped)
      assumptions.add(`${file}: X is the easting, since the other way round lies outside the crs's area`, id);
    const misplacements = [error && { error }, swapped].filter((one) => one !== undefined);
    return misplacements.length > 0 ? { ...point, misplacements } : point;
  };
}

async function systemOf(crs: string | number | undefined, file: string): Promise<Projection | undefined> {
  if (crs === undefined || isLikeWgs84(epsgCode(String(crs)))) return undefined;
  return openProjection(crs, { file, field: "crs" });
}

/** Each value of the datum columns as its system, or as the reason why it is not one. */
async function datumsIn(
  { sources, body }: Layout,
  file: string,
): Promise<Map<string, Projection | string | undefined>> {
  const systems = new Map<string, Projection | string | undefined>();
  const indices = sources.filter(({ column }) => column === "datum").map(({ index }) => index);
  const names = new Set(indices.flatMap((index) => body.map(({ cells }) => String(cells[index] ?? ""))));
  for (const name of names) {
    try {
      systems.set(
        name,
        await systemOf(name === "27" ? NAD27 : name === "83" || name === "84" ? undefined : name, file),
      );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      systems.set(name, `datum: ${error.problem}`);
    }
  }
  return systems;
}

function coordinatesOf(values: Values, isProjected: boolean): [x: number, y: number] {
  const { easting, northing, coordinates } = values;
  const hasDegrees = values.lat !== undefined || values.lon !== undefined;
  if (easting !== undefined && northing !== undefined && (isProjected || !hasDegrees))
    return [easting, northing];
  if (coordinates !== undefined && !hasDegrees) {
    const { lat, lon } = parseCoordinatePair(coordinates);
    return [lon, lat];
  }
  if (!hasDegrees) throw new RowFault("it has no position");
  return [degreesOf(values, "lon"), degreesOf(values, "lat")];
}

function degreesOf(values: Values, axis: Axis): number {
  const [degrees, minutes = 0, seconds = 0, hemisphere] =
    axis === "lat"
      ? [values.lat, values.lat_minutes, values.lat_seconds, values.lat_hemisphere]
      : [values.lon, values.lon_minutes, values.lon_seconds, values.lon_hemisphere];
  if (degrees === undefined) throw new RowFault(`it has no ${axis}`);
  if ((minutes + seconds > 0 && !Number.isInteger(degrees)) || (seconds > 0 && !Number.isInteger(minutes))) {
    throw new RowFault(`${axis} has a fraction, and minutes or seconds as well`);
  }
  const isNegative = degrees < 0 || Object.is(degrees, -0);
  if (isNegative && (hemisphere === "N" || hemisphere === "E")) {
    throw new RowFault(`${axis} has a minus sign that its hemisphere contradicts`);
  }
  return joinDegrees(
    Math.abs(degrees),
    minutes,
    seconds,
    isNegative || hemisphere === "S" || hemisphere === "W",
  );
}

function checkDegrees(lon: number, lat: number): void {
  if (Math.abs(lat) <= 90 && lon >= -180 && lon <= 360) return;
  const isSwapped = Math.abs(lon) <= 90 && Math.abs(lat) <= 360;
  const isGrid = Math.abs(lat) > 1000 || Math.abs(lon) > 1000;
  const hint = isSwapped ? ": the two look swapped" : isGrid ? ": if they are projected, give their crs" : "";
  throw new RowFault(`latitude ${lat} and longitude ${lon} are not a position in degrees${hint}`);
}

/** Hawaii, Puerto Rico and the western Pacific, whose old datums registers also file as NAD27. */
function isIsland(lon: number, lat: number): boolean {
  return lat < 30 && (lon < -150 || lon > -68);
}

/** The position with X as the northing, unless the system's area of use rules that out. */
function otherWayRound(system: Projection, x: number, y: number, read: LatLon): Misplacement | undefined {
  const instead = convert(system, y, x);
  const isInArea = (point: LatLon): boolean => system.area?.some((box) => boxHolds(box, point)) ?? true;
  if (!instead || (isInArea(read) && !isInArea(instead))) return undefined;
  return { error: { cause: "axis-order", errorM: 1000 * course(read, instead).distanceKm }, instead };
}

function convert(system: Projection, x: number, y: number): LatLon | undefined {
  const point = system.toWgs84(x, y);
  // Far outside its area a projection gives a position that does not lead back.
  const [backX, backY] = (point && system.fromWgs84(point)) ?? [NaN, NaN];
  if (!point || !(system.geographic || Math.hypot(backX - x, backY - y) < 10)) return undefined;
  return { lat: Math.round(point.lat * 1e8) / 1e8, lon: Math.round(point.lon * 1e8) / 1e8 };
}
