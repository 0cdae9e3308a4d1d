import { isUtf8 } from "node:buffer";
import type { LatLon } from "../../../../geo/position.js";
import { checkRange } from "../cell-reader.js";
import type { ColumnName } from "../columns.js";
import { joinDegrees } from "../coordinates.js";
import { RowFault } from "../register.js";
import type { UlsRecord } from "./licences.js";

/** The positions of the fields that are read, from the FCC's public access database definitions. */
export const HD = { callSign: 4, status: 5, lastAction: 43 } as const;
export const EN = { type: 5, licenseeId: 6, name: 7, lastName: 10, applicantType: 23 } as const;
export const LO = {
  type: 6,
  number: 8,
  radiusKm: 15,
  groundM: 18,
  lat: 19,
  lon: 23,
  name: 42,
  status: 48,
} as const;
export const AN = {
  number: 6,
  location: 7,
  type: 9,
  heightM: 11,
  model: 13,
  polarization: 15,
  beamwidth: 16,
  gain: 17,
  azimuth: 18,
  diversityHeightM: 20,
  path: 32,
  lineLoss: 33,
} as const;
export const PA = {
  number: 6,
  txLocation: 7,
  txAntenna: 8,
  rxLocation: 9,
  rxAntenna: 10,
  type: 12,
  isPassive: 13,
  country: 14,
  status: 20,
} as const;
export const SG = { path: 6, txLocation: 7, txAntenna: 8, rxLocation: 9, rxAntenna: 10, number: 11 } as const;
export const FR = {
  location: 6,
  antenna: 7,
  lowerMHz: 10,
  upperMHz: 11,
  eirpDbm: 20,
  number: 26,
  status: 27,
} as const;
export const EM = { location: 5, antenna: 6, frequencyMHz: 7, designator: 9 } as const;

export function textAt({ fields }: UlsRecord, field: number): string {
  return fields[field]?.trim() ?? "";
}

/** Undefined for an empty field. With a column, the value must be within its range. */
export function numberAt(record: UlsRecord, field: number, column?: ColumnName): number | undefined {
  const text = textAt(record, field);
  const where = `${record.fields[0]}.dat line ${record.line}`;
  if (record.isMalformed) throw new RowFault(`${where} has a field too many or too few`);
  if (text === "") return undefined;
  if (!/^-?(\d{1,12}\.?\d*|\.\d+)$/.test(text)) throw new RowFault(`${where}: "${text}" is not a number`);
  try {
    return column === undefined ? Number(text) + 0 : checkRange(column, Number(text) + 0);
  } catch {
    throw new RowFault(`${where}: ${text} is not a possible ${column}`);
  }
}

/** A location's coordinates, where it has them. They are on NAD83, which is within 2 m of WGS84. */
export function positionOf(site: UlsRecord): LatLon | undefined {
  const [lat, lon] = [degreesAt(site, LO.lat, "NS"), degreesAt(site, LO.lon, "EW")];
  return lat === undefined || lon === undefined ? undefined : { lat, lon };
}

/** Degrees, minutes, seconds and hemisphere, from `field` on. */
function degreesAt(record: UlsRecord, field: number, hemispheres: "NS" | "EW"): number | undefined {
  const [degrees, minutes = 0, seconds = 0] = [0, 1, 2].map((offset) => numberAt(record, field + offset));
  if (degrees === undefined) return undefined;
  const hemisphere = textAt(record, field + 3);
  const value = joinDegrees(degrees, minutes, seconds, hemisphere === hemispheres[1]);
  const isValid = Math.min(degrees, minutes, seconds) >= 0 && minutes < 60 && seconds <= 60;
  if (
    isValid &&
    hemisphere.length === 1 &&
    hemispheres.includes(hemisphere) &&
    Math.abs(value) <= (hemispheres === "NS" ? 90 : 180)
  ) {
    return value + 0;
  }
  throw new RowFault(
    `LO.dat line ${record.line}: ${degrees} ${minutes} ${seconds} ${hemisphere} is not a coordinate`,
  );
}

/** A copy that does not keep its whole table in memory, as a slice of it would. */
export function ownText(latin1: string): string {
  const bytes = Buffer.from(latin1, "latin1");
  return bytes.toString(isUtf8(bytes) ? "utf8" : "latin1");
}
