import { wrapLongitude } from "../../../geo/position.js";
import { worstError } from "../../../geo/position-error.js";
import { apartM, datumShift, TOLERATED_M } from "./datum-shift.js";
import { datumOf } from "./datums.js";
import { NAMES, type Pair } from "./library.js";
import { mapProjection } from "./map-projection.js";
import { readProjString } from "./proj-string.js";
import { systemCoded } from "./registry.js";
import { type Projection, type System, SystemFault, unreadable } from "./system.js";
import { readWkt } from "./wkt.js";

const MOST_DEFINITION_LENGTH = 100_000;

/** `crs` is a code, two codes as in "EPSG:2180+9651", a proj string or WKT. */
export function readSystem(crs: string | number): System {
  if (typeof crs === "number") return systemCoded(crs);
  const compound = /^EPSG:(\d{4,5})\+(?:EPSG:)?(\d{4,5})$/i.exec(crs);
  if (compound) return systemCoded(Number(compound[1]), Number(compound[2]));
  if (crs.length > MOST_DEFINITION_LENGTH)
    throw unreadable(`it has over ${MOST_DEFINITION_LENGTH.toLocaleString("en")} characters`);
  if (/^\w+\s*[[(]/.test(crs)) return readWkt(crs);
  if (/(^|[\s+])proj\s*=/.test(crs)) return readProjString(crs, NAMES);
  throw new SystemFault("is not a coordinate system that can be read");
}

export function openSystem(system: System): Projection {
  check(system);
  const { terms, ellipsoid, unit, meridianDeg, axes = "", area, heightUnitM = 1, ellipsoidal } = system;
  const map = terms && mapProjection(terms, ellipsoid);
  const shift = datumShift(system);
  const onDatum = (x: number, y: number, by = map): Pair => {
    const [lon, lat] = by ? by.inverse([x * unit, y * unit]) : [x, y];
    return [lon + meridianDeg, lat];
  };
  // EPSG defines it on the ellipsoid, and PROJ and ArcGIS have long drawn it on a sphere.
  const rival = terms?.proj === "eqc" ? mapProjection({ ...terms, on_sphere: true }, ellipsoid) : undefined;

  return {
    datum: system.helmert ? undefined : datumOf(system)?.code,
    geographic: !terms,
    northingFirst: /^n[ew]/.test(axes) && !!terms,
    inFeet: [unit, heightUnitM].some((metres) => Math.abs(metres - 0.3048) < 1e-4),
    ellipsoidal,
    area,
    toWgs84(x, y) {
      const [lon, lat] = shift.forward(onDatum(x, y));
      return Number.isFinite(lon) && Math.abs(lat) <= 90 ? { lat, lon: wrapLongitude(lon) } : undefined;
    },
    fromWgs84(point) {
      const [lon, lat] = shift.inverse([point.lon, point.lat]);
      const own: Pair = [lon - meridianDeg, lat];
      const [x, y] = map ? map.forward(own).map((metres) => metres / unit) : own;
      return Number.isFinite(x + y) ? [x, y] : undefined;
    },
    accuracyAt(x, y) {
      const point = onDatum(x, y);
      if (!Number.isFinite(point[0] + point[1])) return {};
      const { assumption, error } = shift.accuracyAt(point);
      const errorM = rival ? apartM(point, onDatum(x, y, rival)) : 0;
      const ambiguity = errorM > TOLERATED_M ? ({ cause: "equirectangular", errorM } as const) : undefined;
      return { assumption, error: worstError([error, ambiguity]) };
    },
  };
}

function check({ terms, ellipsoid: [a, b], unit, meridianDeg, axes = "" }: System): void {
  if (!(a > 6.3e6 && a < 6.4e6 && b <= a && b > 0.99 * a))
    throw unreadable("its ellipsoid is not the Earth's");
  if (!(unit > 0 && Number.isFinite(unit + meridianDeg)))
    throw unreadable("its unit or meridian is no number");
  if (!terms && unit !== 1)
    throw new SystemFault("is not in degrees", "convert the file to WGS84, with gdalwarp or ogr2ogr");
  // Both axes of a polar map point south, or both north, along different meridians.
  const isReversed =
    /^(?!ss).?[sw]/.test(String(terms?.axis ?? axes)) || terms?.czech || Number(terms?.k_0) < 0;
  if (isReversed) {
    const fix = "use its east–north twin, such as EPSG:5514 for S-JTSK, with the signs changed";
    throw new SystemFault("counts towards the south or west", fix);
  }
}
