import { RADIANS_PER_DEGREE } from "../../../geo/position.js";
import { datumNames } from "./datums.js";
import { heedingName, measureOf, namedTerms } from "./methods.js";
import { readProjTerms } from "./proj-string.js";
import {
  flattened,
  type Heights,
  meridianDegOf,
  plainName,
  type System,
  type Terms,
  unreadable,
} from "./system.js";
import { parseWkt, type WktNode } from "./wkt-syntax.js";

const PROJECTED = /^(PROJCS|PROJCRS|PROJECTEDCRS)$/;
const GEOGRAPHIC = /^(GEOGCS|(BASE)?GEO[GD]CRS|GEO(GRAPHIC|DETIC)CRS)$/;
const VERTICAL = /^(VERT_?CS|VERT(ICAL)?CRS)$/;
const UNIT = /^(|LENGTH|ANGLE|SCALE)UNIT$/;

/** WKT 1 as GDAL and Esri write it, and WKT 2. */
export function readWkt(text: string): System {
  const roots = parseWkt(text);
  return { ...systemOf(roots[0]), ...heightsOf(roots.flatMap(descendants)) };
}

const descendants = (node: WktNode): WktNode[] => [node, ...node.children.flatMap(descendants)];

const children = (node: WktNode | undefined, keyword: RegExp): WktNode[] =>
  node?.children.filter((one) => keyword.test(one.keyword)) ?? [];

const child = (node: WktNode | undefined, keyword: RegExp): WktNode | undefined =>
  children(node, keyword).at(0);

function need(node: WktNode | undefined, keyword: RegExp, what: string): WktNode {
  const found = child(node, keyword);
  if (!found) throw unreadable(`it has no ${what}`);
  return found;
}

const nameOf = (node: WktNode): string => node.values[0] ?? "";

function numberOf(node: WktNode, at = 1): number {
  const value = Number(node.values[at] || NaN);
  if (!Number.isFinite(value)) throw unreadable(`its ${node.keyword} lacks a number`);
  return value;
}

/** The size of a node's own unit, in metres or radians. */
function unitOf(node: WktNode | undefined): number | undefined {
  const unit = child(node, UNIT) ?? child(child(node, /^AXIS$/), UNIT);
  return unit && numberOf(unit);
}

/** The radians in a degree are often written with few digits. */
function degreesIn(radians = RADIANS_PER_DEGREE): number {
  const degrees = radians / RADIANS_PER_DEGREE;
  return Math.abs(degrees - 1) < 1e-5 ? 1 : degrees;
}

function systemOf(node: WktNode): System {
  if (PROJECTED.test(node.keyword)) return projected(node);
  if (GEOGRAPHIC.test(node.keyword)) return geographic(node);
  if (node.keyword === "BOUNDCRS") return bound(node);
  if (/^(COMPD_CS|COMPOUNDCRS|SOURCECRS)$/.test(node.keyword)) return systemOf(need(node, /./, "parts"));
  throw unreadable(`${node.keyword.slice(0, 20)} is neither geographic nor projected`);
}

function geographic(node: WktNode): System {
  if (/cartesian/i.test(child(node, /^CS$/)?.values[0] ?? "")) throw unreadable("it is geocentric");
  if (child(node, /^DERIVINGCONVERSION$/)) throw unreadable("its pole is moved");
  const datum = need(node, /^(DATUM|GEODETICDATUM|TRF|ENSEMBLE)$/, "datum");
  const spheroid = need(datum, /^(SPHEROID|ELLIPSOID)$/, "ellipsoid");
  const [authority, code] = child(datum, /^(AUTHORITY|ID)$/)?.values ?? [];
  const unit = degreesIn(unitOf(node) ?? unitOf(child(node, /^PRIMEM/)));
  const shift = child(datum, /^TOWGS84$/);
  return {
    datum: /^(EPSG|ESRI)$/i.test(authority) ? Number(code) : datumNames(nameOf(datum), nameOf(node)),
    ellipsoid: flattened(numberOf(spheroid) * (unitOf(spheroid) ?? 1), numberOf(spheroid, 2)),
    meridianDeg: meridianOf(node, unit),
    helmert: shift?.values.map(Number),
    unit,
    axes: axesOf(node),
  };
}

function meridianOf(node: WktNode, degreesPerUnit: number): number {
  const meridian = child(node, /^PRIMEM(ERIDIAN)?$/);
  if (!meridian) return 0;
  const [value, own] = [numberOf(meridian), unitOf(meridian)];
  if (node.keyword === "GEOGCS") return meridianDegOf(value);
  return value * (own === undefined ? degreesPerUnit : degreesIn(own));
}

function axesOf(node: WktNode): string {
  return children(node, /^AXIS$/)
    .map(({ values: [, direction = ""] }) => direction.charAt(0).toLowerCase())
    .join("");
}

function projected(node: WktNode): System {
  const base = geographic(need(node, GEOGRAPHIC, "geographic system"));
  const unit = unitOf(node);
  if (unit === undefined) throw unreadable("it has no unit");
  return { ...base, terms: conversionOf(node, unit, base.unit), unit, axes: axesOf(node) };
}

function conversionOf(node: WktNode, metresPerUnit: number, degreesPerUnit: number): Terms {
  const conversion = child(node, /^CONVERSION$/) ?? node;
  const method = nameOf(need(conversion, /^(PROJECTION|METHOD)$/, "projection"));
  // Where WKT 1 cannot say what a projection is, GDAL adds a proj string.
  const extension = children(node, /^EXTENSION$/).find((one) => nameOf(one) === "PROJ4");
  if (extension) return readProjTerms(extension.values[1] ?? "");
  const values = children(conversion, /^PARAMETER$/).map((parameter): [string, number] => {
    const [name, own] = [nameOf(parameter), unitOf(parameter)];
    const sizes = {
      length: own ?? metresPerUnit,
      angle: own === undefined ? degreesPerUnit : degreesIn(own),
      ratio: own ?? 1,
    };
    return [name, numberOf(parameter) * sizes[measureOf(name)]];
  });
  return heedingName(namedTerms(method, values), nameOf(node));
}

/** Heights above the ellipsoid are a third axis, or in Esri's WKT a vertical system with a geodetic datum. */
function heightsOf(nodes: readonly WktNode[]): Heights {
  const vertical = nodes.find(({ keyword }) => VERTICAL.test(keyword));
  const isThirdAxis = (one: WktNode): boolean =>
    one.keyword === "LINUNIT" || (one.keyword === "AXIS" && /^ellipsoidal height/i.test(nameOf(one)));
  return {
    heightUnitM: unitOf(vertical),
    ellipsoidal: nodes.some(isThirdAxis) || !!child(vertical, /^DATUM$/),
  };
}

/** WKT 2's form of TOWGS84. A shift by a grid, or to another datum, leaves the published ones to be used. */
function bound(node: WktNode): System {
  const source = systemOf(need(node, /^SOURCECRS$/, "source"));
  const target = need(child(node, /^TARGETCRS$/), /./, "target");
  const shift = need(node, /^ABRIDGEDTRANSFORMATION$/, "transformation");
  const method = plainName(nameOf(need(shift, /^METHOD$/, "method")));
  const isHelmert = /^(geocentrictranslations|positionvector|coordinateframe)/.test(method);
  if (!isHelmert || !/^wgs(19)?84/.test(plainName(nameOf(target)))) return source;
  const sense = method.startsWith("coordinateframe") ? -1 : 1;
  const helmert = children(shift, /^PARAMETER$/)
    .map((parameter) => numberOf(parameter))
    .map((value, i) => (i < 3 ? value : i < 6 ? sense * value : 1e6 * (value - 1)));
  return { ...source, helmert };
}
