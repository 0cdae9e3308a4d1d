import { type LatLon, wrapLongitude } from "../../geo/position.js";
import { findDatum } from "./datums.js";
import { InputError, type Place } from "./input-error.js";

/** x is always the easting or longitude, and y the northing or latitude, whatever order EPSG gives them. */
export interface Projection {
  /** The coordinates are degrees. */
  readonly geographic: boolean;
  /** The system's own users call the northing X, as in Poland and in Gauss–Krüger grids. */
  readonly northingFirst: boolean;
  /** Undefined where the point is outside the projection; never NaN. */
  toWgs84(x: number, y: number): LatLon | undefined;
  fromWgs84(point: LatLon): [x: number, y: number] | undefined;
  /** The datum shift that was supplied because the definition has none. */
  readonly assumption?: string;
  /** Set where positions may be off, as when a datum shift is needed and none is known. */
  readonly warning?: string;
}

interface Parsed {
  readonly a: number;
  readonly b: number;
  readonly projName?: string;
  readonly datum: { readonly datum_params?: readonly number[]; readonly grids?: unknown };
}

// The library's own declarations do not resolve under Node's module rules.
interface GeoKeysLibrary {
  toProj4(keys: object): {
    proj4: string;
    errors: object;
    isGCS: boolean;
    conversionParameters: { x: number };
  };
}

const NAMED: Readonly<Partial<Record<string, number>>> = {
  WGS84: 4326,
  CRS84: 4326,
  NAD83: 4269,
  NAD27: 4267,
  ETRS89: 4258,
  ED50: 4230,
  OSGB36: 4277,
};

const HOW = 'give an EPSG code such as "EPSG:2180", a proj string or WKT';

/** `crs` is an EPSG code (2180, "EPSG:2180" or its URN), a datum's name, a proj string or WKT. */
export async function openProjection(crs: string | number, place: Place = {}): Promise<Projection> {
  const text = String(crs).trim();
  const code = epsgCode(text);
  const label = code === undefined ? `"${text.slice(0, 60)}"` : `EPSG:${code}`;
  const given = code === undefined ? text : await epsgDefinition(code, place);
  if (/\+axis=\w?[sw]/.test(given)) {
    const fix = "use its east–north twin, such as EPSG:5514 for S-JTSK, with the signs changed";
    throw new InputError(`${label} counts towards the south or west`, fix, place);
  }

  const { default: proj4 } = await import("proj4");
  const parse = (definition: string): Parsed => {
    try {
      return new proj4.Proj(definition) as unknown as Parsed;
    } catch {
      throw new InputError(`${label} is not a coordinate system that can be read`, HOW, place);
    }
  };
  // Grids of shifts are not installed, and proj4 would skip them in silence.
  let source = parse(
    given.replace(/\+datum=NAD27\b/i, "+ellps=clrk66").replace(/\+nadgrids=(?!@null)\S+/, ""),
  );
  if (source.datum.datum_params?.some((value) => !Number.isFinite(value))) {
    throw new InputError(`${label} has a datum shift that is not numbers`, "correct +towgs84", place);
  }

  let notes: Pick<Projection, "assumption" | "warning"> = {};
  if (needsShift(source)) {
    const datum = findDatum(source.a, `${label} ${given}`);
    if (datum) {
      const { a, b } = source;
      const shift = parse(`+proj=longlat +a=${a} +b=${b} +towgs84=${datum.toWgs84.join()}`).datum;
      source = Object.assign(source, { datum: shift, datumCode: datum.name });
      notes = {
        assumption: `${datum.name} moved to WGS84 by a mean shift, good to about ${datum.accuracyM} m`,
      };
    } else {
      notes = {
        warning: `No shift to WGS84 is known for ${label}, so positions may be off by some hundred metres: give a proj string with +towgs84`,
      };
    }
  }

  if (source.projName === "eqc" && source.a !== source.b) {
    notes = {
      ...notes,
      warning: `${label} is read on the ellipsoid, as EPSG defines it, but some programs write it on a sphere, some 25 km apart: check a known point`,
    };
  }

  const converter = proj4(source as unknown as InstanceType<typeof proj4.Proj>, "WGS84");
  return {
    ...notes,
    geographic: /^(longlat|latlong|identity)$/.test(source.projName ?? ""),
    northingFirst: /\+axis=ne/.test(given),
    toWgs84(x, y) {
      const point = attempt(() => converter.forward([x, y]));
      return point && Math.abs(point[1]) <= 90 ? { lat: point[1], lon: wrapLongitude(point[0]) } : undefined;
    },
    fromWgs84: ({ lat, lon }) => attempt(() => converter.inverse([lon, lat])),
  };
}

/** The EPSG code that a name such as "EPSG:2180", its URN or "NAD 27" stands for. */
export function epsgCode(crs: string): number | undefined {
  const digits = /^(?:(?:urn:ogc:def:crs:)?EPSG\s*:?(?:[\d.]*:)?\s*)?(\d{4,6})$/i.exec(crs)?.[1];
  if (digits !== undefined) return Number(digits);
  return NAMED[crs.replace(/^(urn:ogc:def:crs:)?OGC:([\d.]*:)?|[\s_-]/gi, "").toUpperCase()];
}

async function epsgDefinition(code: number, place: Place): Promise<string> {
  const { toProj4 } = (await import("geotiff-geokeys-to-proj4")) as unknown as GeoKeysLibrary;
  const { proj4, errors, isGCS, conversionParameters } = toProj4({
    GTModelTypeGeoKey: 1,
    ProjectedCSTypeGeoKey: code,
  });
  if (Object.keys(errors).length > 0) throw new InputError(`EPSG:${code} is not a known code`, HOW, place);
  if (isGCS && conversionParameters.x !== 1)
    throw new InputError(`EPSG:${code} is not in degrees`, HOW, place);
  return proj4;
}

/** Modern datums on GRS80 or WGS84 lie within 2 m of WGS84, and a sphere has no datum. */
function needsShift({ a, b, datum }: Parsed): boolean {
  if (a === b || Math.abs(a - 6_378_137) < 3) return false;
  return datum.grids !== undefined || !datum.datum_params?.some((value) => value !== 0);
}

function attempt(convert: () => number[]): [number, number] | undefined {
  try {
    const [x, y] = convert();
    return Number.isFinite(x) && Number.isFinite(y) ? [x, y] : undefined;
  } catch {
    return undefined;
  }
}
