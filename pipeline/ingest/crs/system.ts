import type { Bounds, LatLon } from "../../../geo/position.js";
import type { PositionError } from "../../../geo/position-error.js";

export type Ellipsoid = readonly [semiMajorM: number, semiMinorM: number];

/** A map projection in the terms of a proj string, in degrees and metres. A flag is `true`. */
export type Terms = Readonly<Record<string, string | number | true | undefined>>;

/** What a system says of heights, if anything. */
export interface Heights {
  /** Metres in one unit. */
  readonly heightUnitM?: number;
  /** They are above the ellipsoid, and not above sea level. */
  readonly ellipsoidal?: boolean;
}

/** A coordinate reference system, whether it came as a code, WKT, a proj string or GeoTIFF keys. */
export interface System extends Heights {
  /** The datum's EPSG or Esri code, or else the names that it goes by. */
  readonly datum: number | readonly string[];
  readonly ellipsoid: Ellipsoid;
  /** East of Greenwich. */
  readonly meridianDeg: number;
  /** The shift to WGS84 that the definition itself gives. */
  readonly helmert?: readonly number[];
  /** Absent for longitude and latitude. */
  readonly terms?: Terms;
  /** Metres in one unit of the coordinates, or degrees where they are longitude and latitude. */
  readonly unit: number;
  /** The initials of the axes' directions, in their order, as "ne". */
  readonly axes?: string;
  /** Where it is meant to be used. */
  readonly area?: readonly Bounds[];
}

export interface Accuracy {
  /** What was supplied because the definition does not say. */
  readonly assumption?: string;
  readonly error?: PositionError;
}

/** x is always the easting or longitude, and y the northing or latitude, whatever order EPSG gives them. */
export interface Projection extends Pick<System, "area" | "ellipsoidal"> {
  /** The datum's EPSG or Esri code, where it is known. */
  readonly datum?: number;
  /** The coordinates are degrees. */
  readonly geographic: boolean;
  /** The system's own users call the northing X, as in Poland and in Gauss–Krüger grids. */
  readonly northingFirst: boolean;
  /** Its eastings and northings are in feet, or its heights are. */
  readonly inFeet: boolean;
  /** Undefined where the point is outside the projection; never NaN. */
  toWgs84(x: number, y: number): LatLon | undefined;
  fromWgs84(point: LatLon): [x: number, y: number] | undefined;
  /** That of `toWgs84`. A datum may have a good shift in one region and a rough one in the next. */
  accuracyAt(x: number, y: number): Accuracy;
}

/** What is wrong with a definition, as the rest of a sentence that begins with its name. */
export class SystemFault extends Error {
  constructor(
    problem: string,
    readonly fix = 'give an EPSG code such as "EPSG:2180", a proj string or WKT',
  ) {
    super(problem);
  }
}

export const unreadable = (why: string): SystemFault =>
  new SystemFault(`is not a coordinate system that can be read (${why})`);

export const WGS84_ELLIPSOID: Ellipsoid = [6_378_137, 6_356_752.314245];

const PARIS_GRADS = 2.5969213;

/** In WKT 1 and GeoTIFF keys, GDAL and Esri write degrees whatever the system's unit, and others write that unit. */
export const meridianDegOf = (value: number): number =>
  Math.abs(value - PARIS_GRADS) < 1e-6 ? 0.9 * value : value;

export function flattened(semiMajorM: number, inverseFlattening: number): Ellipsoid {
  return [semiMajorM, inverseFlattening === 0 ? semiMajorM : semiMajorM * (1 - 1 / inverseFlattening)];
}

/** A name without what EPSG, GDAL and Esri spell differently. CH1903+ is not CH1903. */
export const plainName = (name: string): string =>
  name
    .normalize("NFD")
    .toLowerCase()
    .replace(/[^a-z\d+]/g, "");
