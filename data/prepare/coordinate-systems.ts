// The layout is that of `Tables` in pipeline/ingest/crs/registry.ts.

import { AUTHORITIES, ProjDb } from "./proj-db.js";

const PARAMETERS = [1, 2, 3, 4, 5, 6, 7];
/** Two withdrawn Esri systems for Morocco, whose latitudes in grads the database gives as degrees. */
const FAULTY = "(102191, 102192)";

export function prepareCoordinateSystems(): object {
  const db = new ProjDb();
  const byCode = <Row>(sql: string, entry: (row: Row) => unknown): object =>
    Object.fromEntries(db.rows<Row & { code: number }>(sql).map((row) => [row.code, entry(row)]));
  const axes = (table: string): string => `(
    select group_concat(substr(orientation, 1, 1), '' order by coordinate_system_order) from axis a
    where a.coordinate_system_auth_name = ${table}.coordinate_system_auth_name
      and a.coordinate_system_code = ${table}.coordinate_system_code)`;
  const unit = (table: string): string => `(
    select uom_code from axis a where a.coordinate_system_auth_name = ${table}.coordinate_system_auth_name
      and a.coordinate_system_code = ${table}.coordinate_system_code and coordinate_system_order = 1)`;
  const [methods, areas] = [new Numbering(), new Numbering()];
  const areaOf = db.areas("projected_crs");

  return {
    ellipsoids: Object.fromEntries(db.ellipsoids()),
    meridians: byCode<{ longitude: number; unit: number }>(
      `select code, longitude, uom_code unit from prime_meridian where auth_name in ${AUTHORITIES}`,
      (row) => db.measure(row.longitude, row.unit),
    ),
    units: byCode<{ code: number }>(
      "select code from unit_of_measure where auth_name = 'EPSG' and conv_factor and type in ('length', 'angle')",
      ({ code }) => db.measure(1, code),
    ),
    geographic: byCode<{ datum: number; unit: number; type: string }>(
      `select code, type, datum_code datum, ${unit("g")} unit from geodetic_crs g
       where auth_name in ${AUTHORITIES} and type like 'geographic%'`,
      // The units that have no size are ways of writing degrees.
      (row) => [
        row.datum,
        (row.unit !== 9110 && db.measure(1, row.unit)) || 1,
        row.type === "geographic 3D" ? 3 : 2,
      ],
    ),
    projected: byCode<
      Record<"code" | "base" | "conversion" | "unit", number> & Record<"axes" | "wkt", string>
    >(
      `select code, geodetic_crs_code base, conversion_code conversion, text_definition wkt,
         ${unit("p")} unit, ${axes("p")} axes from projected_crs p
       where auth_name in ${AUTHORITIES} and code not in ${FAULTY}`,
      (row) =>
        row.wkt ?? [row.base, row.conversion, row.unit, row.axes, areas.of(areaOf.get(row.code) ?? [])],
    ),
    conversions: byCode<Record<string, string | number>>(
      `select * from conversion where auth_name in ${AUTHORITIES}`,
      (row) => {
        const given = PARAMETERS.filter((i) => row[`param${i}_name`] !== null);
        return [
          methods.of([row.method_name, ...given.map((i) => row[`param${i}_name`])]),
          ...given.map((i) => db.measure(Number(row[`param${i}_value`]), Number(row[`param${i}_uom_code`]))),
        ];
      },
    ),
    compound: byCode<{ horizontal: number; vertical: number }>(
      `select code, horiz_crs_code horizontal, vertical_crs_code vertical from compound_crs where auth_name in ${AUTHORITIES}`,
      ({ horizontal, vertical }) => [horizontal, vertical],
    ),
    vertical: byCode<{ unit: number }>(
      `select code, ${unit("v")} unit from vertical_crs v where auth_name in ${AUTHORITIES}`,
      (row) => row.unit,
    ),
    methods: methods.values(),
    areas: areas.values(),
  };
}

/** Stores once what thousands of entries share. */
class Numbering {
  private readonly numbers = new Map<string, number>();

  of(value: unknown): number {
    const text = JSON.stringify(value);
    const number = this.numbers.get(text) ?? this.numbers.size;
    this.numbers.set(text, number);
    return number;
  }

  values(): unknown[] {
    return [...this.numbers.keys()].map((text): unknown => JSON.parse(text));
  }
}
