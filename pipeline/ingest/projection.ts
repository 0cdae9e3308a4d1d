import { wrapLongitude } from "../../geo/position.js";
import { type Projection, type System, SystemFault } from "./crs/system.js";
import { InputError, type Place } from "./input-error.js";

export type { Projection };

const NAMED: Readonly<Partial<Record<string, number>>> = {
  WGS84: 4326,
  CRS84: 4326,
  NAD83: 4269,
  NAD27: 4267,
  ETRS89: 4258,
  ED50: 4230,
  OSGB36: 4277,
  GOOGLE: 3857,
};

/** WGS84, NAD83 and ETRS89, which agree to 2 m. */
export const isLikeWgs84 = (code: number | undefined): boolean => [4326, 4269, 4258].includes(code ?? 0);

const DEGREES: Projection = {
  geographic: true,
  northingFirst: false,
  inFeet: false,
  toWgs84: (x, y) =>
    Number.isFinite(x) && Math.abs(y) <= 90 ? { lat: y, lon: wrapLongitude(x) } : undefined,
  fromWgs84: ({ lat, lon }) => [lon, lat],
  accuracyAt: () => ({}),
};

/**
 * `crs` is an EPSG or Esri code (2180, "EPSG:2180" or its URN), a datum's name, a proj string, WKT, or a system that
 * a file spells out in its own way.
 */
export async function openProjection(crs: string | number | System, place: Place = {}): Promise<Projection> {
  const given = typeof crs === "object" ? crs : (epsgCode(String(crs).trim()) ?? String(crs).trim());
  if (typeof given === "number" && isLikeWgs84(given)) return DEGREES;
  const { openSystem, readSystem } = await import("./crs/open-system.js");
  try {
    return openSystem(typeof given === "object" ? given : readSystem(given));
  } catch (error) {
    if (!(error instanceof SystemFault)) throw error;
    throw new InputError(`${labelOf(given)} ${error.message}`, error.fix, place);
  }
}

function labelOf(crs: string | number | System): string {
  if (typeof crs === "object") return "the file's coordinate reference system (CRS)";
  return typeof crs === "string" ? `"${crs.slice(0, 60)}"` : `${crs > 32_767 ? "ESRI" : "EPSG"}:${crs}`;
}

const LONGEST_NAME = 100;
const CODE =
  /^(?:(?:urn:ogc:def:crs:|https?:\/\/www\.opengis\.net\/def\/crs\/|\+init=)?(?:EPSG|ESRI)\s*[:/]?(?:[\d.]*[:/])?\s*)?(\d{4,6})$/i;

/** The code that a name such as "EPSG:2180", its URN or "NAD 27" stands for. */
export function epsgCode(crs: string): number | undefined {
  if (crs.length > LONGEST_NAME) return undefined;
  const digits = CODE.exec(crs)?.[1];
  if (digits !== undefined) return Number(digits);
  return NAMED[crs.replace(/^(urn:ogc:def:crs:)?OGC:([\d.]*:)?|[\s_-]/gi, "").toUpperCase()];
}
