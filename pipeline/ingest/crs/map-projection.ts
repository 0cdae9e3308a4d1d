import { isSameEllipsoid } from "./datums.js";
import { type Conversion, conversion, degreesOn } from "./library.js";
import { notComputed } from "./methods.js";
import { type Ellipsoid, type Terms, unreadable } from "./system.js";

/** The projections that proj4 computes as PROJ does, each with the terms that it heeds beside the common ones. */
const HEEDED: Readonly<Partial<Record<string, string>>> = {
  utm: "zone south",
  tmerc: "lat_0 k_0",
  etmerc: "lat_0 k_0",
  lcc: "lat_0 lat_1 lat_2 k_0",
  aea: "lat_0 lat_1 lat_2",
  eqdc: "lat_0 lat_1 lat_2",
  merc: "lat_ts k_0",
  omerc: "lat_0 lonc alpha gamma k_0 no_uoff no_off",
  somerc: "lat_0 k_0",
  labrd: "lat_0 azi k_0",
  sterea: "lat_0 k_0",
  stere: "lat_0 lat_ts k_0",
  cass: "lat_0",
  poly: "lat_0",
  krovak: "lat_0 alpha k_0",
  laea: "lat_0",
  aeqd: "lat_0",
  eqc: "lat_0 lat_ts",
  cea: "lat_ts",
  col_urban: "lat_0 h_0",
  nzmg: "lat_0",
  eqearth: "",
  sinu: "",
  moll: "",
  robin: "",
  mill: "",
  eck6: "",
  bonne: "lat_1",
  gnom: "lat_0",
  ortho: "lat_0",
};
const COMMON = "proj lon_0 x_0 y_0 R R_A on_sphere needs_sphere axis over approx";
/** On an ellipsoid, programs differ over these by kilometres. */
const NEED_SPHERE = ["gnom", "ortho", "mill"];
/** proj4 has these right only on an ellipsoid, however slightly flattened. */
const NEED_FLATTENING = ["utm", "tmerc", "etmerc", "somerc"];
const BESSEL: Ellipsoid = [6_377_397.155, 6_356_078.963];
const KROVAK_AXIS_DEG = 30.28814;
/** Stands for 0°, which proj4 takes as not given. */
const NOUGHT_DEG = 1e-12;

/** From longitude and latitude on the system's own datum and meridian, to metres. */
export function mapProjection(terms: Terms, ellipsoid: Ellipsoid): Conversion {
  checkTerms(terms);
  const { R, R_A, on_sphere, x_0 = 0, y_0 = 0, ...rest } = terms;
  const proj = String(terms.proj);
  const radiusM = R_A ? authalicRadiusM(ellipsoid) : on_sphere ? ellipsoid[0] : Number(R);
  const [a, semiMinorM] = radiusM ? [radiusM, radiusM] : ellipsoid;
  if (!isComputed(terms, [a, semiMinorM])) throw notComputed(`${proj} with these parameters`);
  const b = NEED_FLATTENING.includes(proj) ? Math.min(semiMinorM, a - 1e-4) : semiMinorM;
  const rf = a === b ? undefined : a / (a - b);
  let map: Conversion;
  try {
    map = conversion(degreesOn([a, b]), { ...rest, ...defaultsOf(terms), a, b, rf });
  } catch {
    throw unreadable("its projection's parameters do not fit together");
  }
  // Several of proj4's projections forget the false origin in one direction.
  const [eastM, northM] = proj === "utm" ? [0, 0] : [Number(x_0), Number(y_0)];
  return {
    forward(point) {
      const [x, y] = map.forward(point);
      return [x + eastM, y + northM];
    },
    inverse: ([x, y]) => map.inverse([x - eastM, y - northM]),
  };
}

function isComputed({ proj, needs_sphere, alpha, lat_1, zone }: Terms, ellipsoid: Ellipsoid): boolean {
  if (needs_sphere || NEED_SPHERE.includes(String(proj))) return ellipsoid[0] === ellipsoid[1];
  if (proj === "utm") return Number.isInteger(zone) && Number(zone) >= 1 && Number(zone) <= 60;
  if (proj === "omerc") return alpha !== undefined;
  if (proj === "bonne") return Number(lat_1) > 0;
  if (proj !== "krovak") return true;
  return (
    isSameEllipsoid(ellipsoid, BESSEL) && Math.abs(Number(alpha ?? KROVAK_AXIS_DEG) - KROVAK_AXIS_DEG) < 1e-5
  );
}

/** PROJ's, where proj4 has others or none. */
function defaultsOf({ proj, lat_0, lon_0, lat_1, lat_2, lat_ts = 0 }: Terms): Terms {
  const [first, second] = [lat_1 || NOUGHT_DEG, lat_2 || NOUGHT_DEG];
  if (proj === "lcc" && lat_2 === undefined) return { lat_0: lat_0 ?? lat_1, lat_1: first, lat_2: first };
  if (proj === "lcc" || proj === "aea" || proj === "eqdc") return { lat_1: first, lat_2: second };
  if (proj === "krovak" && lon_0 === 0) return { lon_0: NOUGHT_DEG };
  return proj === "cea" ? { lat_ts } : {};
}

function checkTerms(terms: Terms): void {
  const proj = String(terms.proj);
  if (terms.proj === undefined) throw unreadable("it has no +proj");
  if (!Object.hasOwn(HEEDED, proj)) throw notComputed(proj);
  const heeded = `${COMMON} ${HEEDED[proj]}`.split(" ");
  for (const [name, value] of Object.entries(terms)) {
    if (typeof value === "number" && !Number.isFinite(value)) throw unreadable(`its ${name} is no number`);
    const isIdle = value === undefined || value === (name === "k_0" ? 1 : 0);
    if (!isIdle && !heeded.includes(name)) throw notComputed(`${proj} with ${name}`);
  }
}

/** That of the sphere with the ellipsoid's area. */
function authalicRadiusM([a, b]: Ellipsoid): number {
  const e = Math.sqrt(1 - (b / a) ** 2);
  return e === 0 ? a : Math.sqrt((a * a + (b * b * Math.atanh(e)) / e) / 2);
}
