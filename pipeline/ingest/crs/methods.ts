import { plainName, SystemFault, type Terms } from "./system.js";

/** Each parameter by its names in EPSG's, GDAL's and Esri's WKT. */
const SPELLINGS = {
  lat_0:
    "latitude of origin, latitude of natural origin, latitude of false origin, latitude of center, latitude of projection centre, central parallel",
  lon_0:
    "central meridian, longitude of natural origin, longitude of false origin, longitude of center, longitude of projection centre, longitude of origin",
  lat_1: "standard parallel 1, latitude of 1st standard parallel, latitude of standard parallel",
  lat_2: "standard parallel 2, latitude of 2nd standard parallel",
  k_0: "scale factor, scale factor at natural origin, scale factor at projection centre, scale factor on initial line, scale factor on pseudo standard parallel, ellipsoid scaling factor",
  x_0: "false easting, easting at false origin, easting at projection centre",
  y_0: "false northing, northing at false origin, northing at projection centre",
  alpha: "azimuth, azimuth at projection centre, azimuth of initial line, co-latitude of cone axis",
  gamma: "rectified grid angle, angle from rectified to skew grid, xy plane rotation",
  h_0: "projection plane origin height, height",
  pseudoParallel: "pseudo standard parallel 1, latitude of pseudo standard parallel",
  xScale: "x scale",
  yScale: "y scale",
  sphereType: "auxiliary sphere type",
};

export type Parameter = keyof typeof SPELLINGS;

/** In degrees and metres. */
export type Parameters = Partial<Record<Parameter, number>>;

type Method = (given: Parameters) => Terms | undefined;

const plain =
  (proj: string, more: Terms = {}): Method =>
  (given) => ({ proj, ...given, ...more });

const mercator: Method = ({ lat_0 = 0, lat_1, ...rest }) =>
  lat_0 === 0 ? { proj: "merc", ...rest, lat_ts: lat_1 } : undefined;

/** GDAL's WKT and GeoTIFF keys give the standard parallel as the latitude of the origin. */
const polar: Method = ({ lat_0 = 90, lat_1 = lat_0, ...rest }) => ({
  proj: "stere",
  ...rest,
  lat_0: 90 * Math.sign(lat_1),
  lat_ts: isNear(Math.abs(lat_1), 90) ? undefined : lat_1,
});

const hotine =
  (fromCentre: boolean): Method =>
  ({ lon_0, alpha = NaN, gamma = alpha, ...rest }) =>
    fromCentre && isNear(alpha, 90) && isNear(gamma, 90)
      ? { proj: "somerc", ...rest, lon_0 }
      : { proj: "omerc", ...rest, lonc: lon_0, alpha, gamma, no_uoff: fromCentre ? undefined : true };

const cylinder =
  (proj: string, more: Terms = {}): Method =>
  ({ lat_1, ...rest }) => ({ proj, ...rest, lat_ts: lat_1, ...more });

/** Esri turns the southing and westing into an easting and a northing by three more parameters. */
const krovak: Method = ({ xScale = -1, yScale = 1, gamma = 90, pseudoParallel = 78.5, ...rest }) =>
  isNear(pseudoParallel, 78.5)
    ? {
        proj: "krovak",
        ...rest,
        czech: xScale === -1 && yScale === 1 && isNear(gamma, 90) ? undefined : true,
      }
    : undefined;

/**
 * `on_sphere` says that the formulas are the sphere's, with the ellipsoid's semi-major axis as its radius, and
 * `needs_sphere` that programs differ over that radius.
 */
const METHODS: Readonly<Record<string, Method>> = {
  "transverse mercator, transverse mercator 3d, transverse mercator complex, gauss kruger": plain("tmerc"),
  "transverse mercator south orientated": plain("tmerc", { axis: "wsu" }),
  "lambert conformal conic, lambert conformal conic 1sp, lambert conformal conic 2sp, lambert conic conformal 1sp, lambert conic conformal 2sp, lambert conic conformal 2sp michigan":
    (given) => ({ proj: "lcc", ...given, lat_1: given.lat_1 ?? given.lat_0 }),
  "albers, albers equal area, albers conic equal area": plain("aea"),
  "equidistant conic": plain("eqdc"),
  "mercator, mercator 1sp, mercator 2sp, mercator variant a, mercator variant b": mercator,
  "popular visualisation pseudo mercator, mercator 1sp spherical, mercator auxiliary sphere": ({
    sphereType = 0,
    ...rest
  }) => (sphereType === 0 && !rest.lat_0 ? { ...mercator(rest), on_sphere: true } : undefined),
  "hotine oblique mercator, hotine oblique mercator variant a, hotine oblique mercator azimuth natural origin, rectified skew orthomorphic natural origin":
    hotine(false),
  "oblique mercator, hotine oblique mercator variant b, hotine oblique mercator azimuth center, rectified skew orthomorphic center":
    hotine(true),
  "swiss oblique cylindrical": plain("somerc"),
  "laborde oblique mercator": ({ alpha, ...rest }) => ({ proj: "labrd", ...rest, azi: alpha }),
  "oblique stereographic, double stereographic": plain("sterea"),
  stereographic: plain("stere"),
  "polar stereographic, polar stereographic variant a, polar stereographic variant b, stereographic north pole, stereographic south pole":
    polar,
  "cassini, cassini soldner": plain("cass"),
  "polyconic, american polyconic": plain("poly"),
  "krovak, krovak north orientated": krovak,
  "lambert azimuthal equal area": plain("laea"),
  "lambert azimuthal equal area spherical": plain("laea", { needs_sphere: true }),
  "azimuthal equidistant, modified azimuthal equidistant": plain("aeqd"),
  "equirectangular, equidistant cylindrical, equidistant cylindrical ellipsoidal": cylinder("eqc"),
  "equidistant cylindrical spherical, plate carree": cylinder("eqc", { on_sphere: true }),
  "cylindrical equal area, lambert cylindrical equal area": cylinder("cea"),
  "lambert cylindrical equal area spherical": cylinder("cea", { needs_sphere: true }),
  behrmann: (given) => cylinder("cea")({ lat_1: 30, ...given }),
  "colombia urban, igac plano cartesiano": plain("col_urban"),
  "new zealand map grid": plain("nzmg"),
  "equal earth": plain("eqearth"),
  sinusoidal: plain("sinu"),
  mollweide: plain("moll"),
  robinson: plain("robin"),
  "miller cylindrical": plain("mill"),
  "eckert vi": plain("eck6"),
  bonne: ({ lat_0, lat_1 = lat_0, ...rest }) => ({ proj: "bonne", ...rest, lat_1 }),
  gnomonic: plain("gnom"),
  orthographic: plain("ortho"),
  "orthographic spherical": plain("ortho", { on_sphere: true }),
};

const isNear = (a: number, b: number): boolean => Math.abs(a - b) < 1e-7;

const bySpelling = <T>(entries: readonly (readonly [spellings: string, T])[]): Map<string, T> =>
  new Map(entries.flatMap(([names, value]) => names.split(",").map((name) => [plainName(name), value])));

const METHOD_NAMED = bySpelling(Object.entries(METHODS));
const PARAMETER_NAMED = bySpelling(
  Object.entries(SPELLINGS).map(([parameter, names]) => [names, parameter as Parameter]),
);

export const notComputed = (what: string): SystemFault =>
  new SystemFault(
    `has a projection that is not computed here (${what.slice(0, 60)})`,
    "convert the file to WGS84, with gdalwarp or ogr2ogr",
  );

/** What a parameter's value is, which WKT 1 does not say. */
export function measureOf(name: string): "length" | "angle" | "ratio" {
  const parameter = PARAMETER_NAMED.get(plainName(name)) ?? "";
  return /^[xyh]_0/.test(parameter)
    ? "length"
    : /^(k_0|.Scale|sphereType)/.test(parameter)
      ? "ratio"
      : "angle";
}

/** A parameter that is not understood could move everything, so it is refused. */
export function namedTerms(method: string, values: readonly (readonly [name: string, number])[]): Terms {
  const given: Parameters = {};
  for (const [name, value] of values) {
    const parameter = PARAMETER_NAMED.get(plainName(name));
    if (!parameter || (given[parameter] ?? value) !== value) throw notComputed(`${method} with ${name}`);
    given[parameter] = value;
  }
  return termsOf(method, given);
}

const WEB_MERCATOR = /pseudomercator|webmercator|googlemaps|popularvisualisation/;

/** In older files only the system's name tells Web Mercator from the true one, which is up to 43 km from it. */
export const heedingName = (terms: Terms, name: string): Terms =>
  terms.proj === "merc" && WEB_MERCATOR.test(plainName(name)) ? { ...terms, on_sphere: true } : terms;

export function termsOf(method: string, given: Parameters): Terms {
  const terms = METHOD_NAMED.get(plainName(method))?.(given);
  if (!terms) throw notComputed(method);
  return terms;
}
