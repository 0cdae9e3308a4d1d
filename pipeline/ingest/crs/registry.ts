import type { Bounds } from "../../../geo/position.js";
import { readPrepared } from "../prepared.js";
import { datumCoded } from "./datums.js";
import { namedTerms } from "./methods.js";
import { type Ellipsoid, type Heights, type System, SystemFault, type Terms } from "./system.js";
import { readWkt } from "./wkt.js";

type ByCode<Entry> = Readonly<Partial<Record<number, Entry>>>;

/** The EPSG and Esri registries, as data/prepare/coordinate-systems.ts cuts them down. In degrees and metres. */
interface Tables {
  readonly ellipsoids: ByCode<Ellipsoid>;
  readonly meridians: ByCode<number>;
  readonly units: ByCode<number>;
  readonly geographic: ByCode<readonly [datum: number, degreesPerUnit: number, dimensions: number]>;
  /** Some of Esri's are only WKT. */
  readonly projected: ByCode<
    string | readonly [geographic: number, conversion: number, unit: number, axes: string, area: number]
  >;
  readonly conversions: ByCode<readonly [method: number, ...values: number[]]>;
  readonly compound: ByCode<readonly [horizontal: number, vertical: number]>;
  /** The unit. */
  readonly vertical: ByCode<number>;
  readonly methods: readonly (readonly [name: string, ...parameters: string[]])[];
  readonly areas: readonly (readonly Bounds[])[];
}

/** What Web Mercator went by before EPSG gave it a code. */
const GOOGLE = 900_913;

let loaded: Tables | undefined;

export const registry = (): Tables => (loaded ??= readPrepared("coordinate-systems") as Tables);

export function known<Entry>(entry: Entry | undefined): Entry {
  if (entry === undefined) throw new SystemFault("is not a known code");
  return entry;
}

export function systemCoded(code: number, vertical?: number): System {
  const { geographic, projected, compound, units, areas } = registry();
  if (vertical !== undefined) return { ...systemCoded(code), ...known(heightsCoded(vertical)) };
  const parts = compound[code];
  if (parts) return systemCoded(...parts);
  const entry = projected[code === GOOGLE ? 3857 : code];
  if (typeof entry === "string") return readWkt(entry);
  if (entry === undefined) {
    const [datum, unit, dimensions] = known(geographic[code]);
    const { ellipsoid, meridianDeg } = known(datumCoded(datum));
    return { datum, ellipsoid, meridianDeg, unit, ellipsoidal: dimensions === 3 };
  }
  const [base, conversion, unit, axes, area] = entry;
  const terms = conversionCoded(conversion);
  return { ...systemCoded(base), terms, unit: known(units[unit]), axes, area: areas[area] };
}

export function conversionCoded(code: number): Terms {
  const { conversions, methods } = registry();
  const [method, ...values] = known(conversions[code]);
  const [name, ...parameters] = methods[method];
  return namedTerms(
    name,
    parameters.map((parameter, i) => [parameter, values[i]]),
  );
}

/** A geographic system in the place of a vertical one stands for heights above its ellipsoid. */
export function heightsCoded(code: number): Heights | undefined {
  const { geographic, vertical, units } = registry();
  const unit = vertical[code];
  return unit === undefined ? geographic[code] && { ellipsoidal: true } : { heightUnitM: units[unit] };
}
