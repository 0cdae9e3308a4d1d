import proj4 from "proj4";
import { RADIANS_PER_DEGREE } from "../../../geo/position.js";
import type { Names } from "./proj-string.js";
import { type Ellipsoid, type Terms, WGS84_ELLIPSOID } from "./system.js";

export type Pair = readonly [x: number, y: number];

/** Each way gives NaN for a point that it cannot take. */
export interface Conversion {
  forward(point: Pair): Pair;
  inverse(point: Pair): Pair;
}

interface Parsed {
  readonly a: number;
  readonly b: number;
  readonly from_greenwich?: number;
  readonly to_meter?: number;
}

const parse = (term: string): Parsed => new proj4.Proj(`+proj=longlat ${term}`) as unknown as Parsed;

/** proj4 takes a name that it does not know as WGS84, Greenwich or the metre. */
export const NAMES: Names = {
  ellipsoid(name) {
    const { a, b } = parse(`+ellps=${name}`);
    const isDefault = a === WGS84_ELLIPSOID[0] && Math.abs(b - WGS84_ELLIPSOID[1]) < 1e-5;
    return isDefault && !/^WGS_?84$/i.test(name) ? undefined : [a, b];
  },
  meridianDeg(name) {
    const degrees = (parse(`+pm=${name}`).from_greenwich ?? NaN) / RADIANS_PER_DEGREE;
    return name.toLowerCase() === "greenwich" ? 0 : degrees || undefined;
  },
  metresIn: (unit) => (unit === "m" ? 1 : parse(`+units=${unit}`).to_meter),
};

/**
 * Between two definitions that hold nothing but numbers. proj4 is given no name and no WKT: what it does not know
 * of them, it passes over.
 */
export function conversion(from: Terms, to: Terms): Conversion {
  const converter = proj4(projString(from), projString(to));
  const attempt = (convert: () => number[]): Pair => {
    try {
      const [x, y] = convert();
      return [x, y];
    } catch {
      return [NaN, NaN];
    }
  };
  return {
    forward: ([x, y]) => attempt(() => converter.forward([x, y])),
    inverse: ([x, y]) => attempt(() => converter.inverse([x, y])),
  };
}

export const degreesOn = ([a, b]: Ellipsoid): Terms => ({ proj: "longlat", a, b });

function projString(terms: Terms): string {
  return Object.entries(terms)
    .flatMap(([name, value]) =>
      value === undefined ? [] : value === true ? `+${name}` : `+${name}=${value}`,
    )
    .join(" ");
}
