import { boundsOverlap } from "../../geo/bounds.js";
import { type Bounds, RADIANS_PER_DEGREE } from "../../geo/position.js";
import { AUTHORITIES, ProjDb } from "./proj-db.js";

/** As `Shift` in pipeline/ingest/crs/datums.ts. */
interface Shift {
  readonly codes: readonly number[];
  readonly accuracyM: number;
  readonly area: Bounds;
  readonly helmert: readonly number[];
}

interface Step extends Shift {
  readonly from: number;
  readonly to: number;
}

const WGS84 = 6326;
/** The ellipsoids of GRS80, WGS84 and CGCS2000. */
const MODERN = [7019, 7030, 1024];
const NO_SHIFT = [0, 0, 0, 0, 0, 0, 0];
const WORLD: Bounds = [-180, -90, 180, 90];
/** EPSG's figure for an accuracy that it does not know. */
const UNSTATED_M = 999;
/** A datum whose own shifts are no better than this gets those by way of another datum too. */
const GOOD_M = 5;
const RADIANS_PER_ARCSEC = RADIANS_PER_DEGREE / 3600;

/** The layout is that of `Datum` in pipeline/ingest/crs/datums.ts. */
export function prepareDatums(): object[] {
  const db = new ProjDb();
  const ellipsoids = db.ellipsoids();
  const modern = db.rows<{ code: number }>(
    `select code from geodetic_datum where auth_name = 'EPSG' and ellipsoid_code in (${MODERN.join()})`,
  );
  const shifts = shiftsToWgs84(
    [...helmertSteps(db), ...meridianSteps(db)],
    new Set(modern.map(({ code }) => code)),
  );
  const aliases = db.rows<{ datum: number; name: string }>(
    `select code datum, alt_name name from alias_name where table_name = 'geodetic_datum'
     union select datum_code, name from geodetic_crs where type = 'geographic 2D' and auth_name in ${AUTHORITIES}
     union select datum_code, alt_name from alias_name a join geodetic_crs g using (auth_name, code)
       where table_name = 'geodetic_crs' and type = 'geographic 2D' and a.source = 'ESRI'`,
  );
  return db
    .rows<Record<"code" | "ellipsoid" | "meridian" | "unit", number> & Record<"name" | "short", string>>(
      `select d.code, d.name, ellipsoid_code ellipsoid, longitude meridian, uom_code unit,
         (select g.name from geodetic_crs g where g.auth_name = 'EPSG' and datum_code = d.code
          order by g.deprecated, g.code) short
       from geodetic_datum d join prime_meridian m on m.auth_name = prime_meridian_auth_name and m.code = prime_meridian_code
       where d.auth_name in ${AUTHORITIES} order by d.deprecated, d.auth_name, d.code`,
    )
    .filter(({ ellipsoid }) => ellipsoids.has(ellipsoid))
    .map(({ code, name, short, ellipsoid, meridian, unit }) => ({
      code,
      names: [...new Set([short ?? name, name, ...aliases.flatMap((a) => (a.datum === code ? a.name : []))])],
      ellipsoid: ellipsoids.get(ellipsoid),
      meridianDeg: db.measure(meridian, unit),
      shifts: shifts.get(code) ?? [],
    }));
}

/** Each datum's published shifts to WGS84, the most accurate first, and of equals the one for the smallest area. */
function shiftsToWgs84(published: readonly Step[], modern: ReadonlySet<number>): Map<number, Shift[]> {
  const steps = published
    .flatMap((step) => [
      step,
      { ...step, from: step.to, to: step.from, helmert: step.helmert.map((value) => -value) },
    ])
    // By way of an old survey, a datum that satellites have fixed would only take on that survey's errors.
    .filter(({ from, to }) => modern.has(to) || !modern.has(from));
  const shifts = new Map<number, Shift[]>([
    [WGS84, [{ codes: [], accuracyM: 0, area: WORLD, helmert: NO_SHIFT }]],
  ]);
  for (const leg of [1, 2, 3]) {
    const known = new Map(shifts);
    for (const step of steps) {
      const own = known.get(step.from) ?? [];
      if (leg > 2 ? own.length > 0 : own.some(({ accuracyM }) => accuracyM <= GOOD_M)) continue;
      if (leg > 1 && step.to === WGS84) continue;
      const onward = (known.get(step.to) ?? []).filter(({ area }) => meet(area, step.area));
      const whole = onward.find(({ area }) => size(area) >= size(step.area));
      const joined = (whole ? [whole] : onward).map((next) => join(step, next));
      if (joined.length > 0) shifts.set(step.from, [...(shifts.get(step.from) ?? []), ...joined]);
    }
    for (const list of shifts.values())
      list.sort(
        (a, b) => a.accuracyM - b.accuracyM || size(a.area) - size(b.area) || b.codes[0] - a.codes[0],
      );
  }
  return shifts;
}

const size = ([west, south, east, north]: Bounds): number =>
  (east - west + (east < west ? 360 : 0)) * (north - south);

const meet = (a: Bounds, b: Bounds): boolean => a[0] > a[2] || b[0] > b[2] || boundsOverlap(a, b);

/** Rotations of some arcseconds add like the translations, to well under a metre. */
function join(first: Shift, second: Shift): Shift {
  const helmert = first.helmert.map((value, i) => +(value + second.helmert[i]).toFixed(5));
  return {
    codes: [...first.codes, ...second.codes],
    accuracyM: Math.min(first.accuracyM + second.accuracyM, UNSTATED_M),
    area: size(first.area) <= size(second.area) ? first.area : second.area,
    helmert,
  };
}

const BETWEEN_DATUMS = `
  join geodetic_crs s on s.auth_name = source_crs_auth_name and s.code = source_crs_code
  join geodetic_crs t on t.auth_name = target_crs_auth_name and t.code = target_crs_code
  where o.auth_name = 'EPSG' and not o.deprecated and s.datum_code != t.datum_code`;

function helmertSteps(db: ProjDb): Step[] {
  const areas = db.areas("helmert_transformation");
  const rows = db.rows<Record<string, number> & { method_name: string }>(
    `select o.*, s.datum_code source, t.datum_code target from helmert_transformation o ${BETWEEN_DATUMS}
     and method_name not like '%full matrix%'`,
  );
  return rows.flatMap((row) => {
    const read = (prefix: string, unit: string): number[] =>
      ["x", "y", "z"].map((axis) => (row[prefix + axis] ? db.measure(row[prefix + axis], row[unit]) : 0));
    const sense = /Coordinate Frame|\(CF /.test(row.method_name) ? -1 : 1;
    const turn = read("r", "rotation_uom_code").map((degrees) => sense * 3600 * degrees);
    const scale = row.scale_difference ? db.measure(row.scale_difference, row.scale_difference_uom_code) : 0;
    // Molodensky–Badekas turns and scales about a point near the ground, which is the same as a further translation.
    const pivot = read("p", "pivot_uom_code");
    const move = read("t", "translation_uom_code").map((metres, i) => {
      const [j, k] = [(i + 1) % 3, (i + 2) % 3];
      return metres - scale * pivot[i] - RADIANS_PER_ARCSEC * (turn[j] * pivot[k] - turn[k] * pivot[j]);
    });
    const { code, source: from, target: to, accuracy } = row;
    const helmert = [...move, ...turn, 1e6 * scale];
    return (areas.get(code) ?? []).map((area) => ({
      codes: [code],
      from,
      to,
      area,
      helmert,
      accuracyM: accuracy ?? UNSTATED_M,
    }));
  });
}

/** EPSG has one datum for each prime meridian, as NTF and NTF (Paris). They share their shifts. */
function meridianSteps(db: ProjDb): Step[] {
  return db
    .rows<Pick<Step, "from" | "to">>(
      `select s.datum_code "from", t.datum_code "to" from other_transformation o ${BETWEEN_DATUMS}
       and method_name = 'Longitude rotation' and s.name like t.name || ' (%'`,
    )
    .map((step) => ({ ...step, codes: [], accuracyM: 0, area: WORLD, helmert: NO_SHIFT }));
}
