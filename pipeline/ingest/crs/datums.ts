import type { Bounds } from "../../../geo/position.js";
import { readPrepared } from "../prepared.js";
import { type Ellipsoid, plainName, type System } from "./system.js";

/** A published shift to WGS84. */
export interface Shift {
  /** EPSG's. There are several where it goes by way of other datums. */
  readonly codes: readonly number[];
  readonly accuracyM: number;
  readonly area: Bounds;
  /** As +towgs84 takes it: metres, arcseconds by the position vector's convention, and parts per million. */
  readonly helmert: readonly number[];
}

export interface Datum {
  readonly code: number;
  /** Its short name, its full one, and their other spellings. */
  readonly names: readonly string[];
  readonly ellipsoid: Ellipsoid;
  readonly meridianDeg: number;
  /** The most accurate first. */
  readonly shifts: readonly Shift[];
}

let loaded: readonly Datum[] | undefined;
let named: Map<string, Datum[]> | undefined;

export const allDatums = (): readonly Datum[] => (loaded ??= readPrepared("datums") as Datum[]);

export const datumCoded = (code: number): Datum | undefined =>
  allDatums().find((datum) => datum.code === code);

const keyOf = (name: string): string => plainName(name.replace(/^(D|GCS)_|[ _]ensemble$/gi, ""));

/** Those that go by a name, with any whose own name it is before those for which it is another spelling. */
export function datumsNamed(name: string): readonly Datum[] {
  if (!named) {
    named = new Map();
    for (const datum of allDatums())
      for (const key of new Set(datum.names.map(keyOf))) named.set(key, [...(named.get(key) ?? []), datum]);
  }
  const key = keyOf(name);
  const all = named.get(key) ?? [];
  const owners = all.filter(({ names }) => names.slice(0, 2).some((own) => keyOf(own) === key));
  return owners.length > 0 ? owners : all;
}

export const isSameEllipsoid = (one: Ellipsoid, other: Ellipsoid): boolean =>
  one.every((axisM, i) => Math.abs(axisM - other[i]) < 3);

/** By its code or its name. The ellipsoid never names a datum, though another one than its own rules it out. */
export function datumOf({ datum, ellipsoid }: System): Datum | undefined {
  const found = typeof datum === "number" ? [datumCoded(datum)] : datum.flatMap(datumsNamed);
  return found.find((one) => one && isSameEllipsoid(one.ellipsoid, ellipsoid));
}

/** A datum that has no name may go by that of its geographic system. */
export const datumNames = (datum: string, system: string): string[] =>
  isNameless(datum) ? [system, datum] : [datum];

/** What programs write where a definition names no datum. */
export const isNameless = (name: string): boolean =>
  /^(unknown|unnamed|undefined|notspecified|userdefined|none|$)/.test(keyOf(name));
