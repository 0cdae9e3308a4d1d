import { plainCharacters } from "../table/number.js";
import { RowFault } from "./register.js";

export type Axis = "lat" | "lon";

const HEMISPHERES = { lat: "NS", lon: "EW" } as const;
const WHOLE = String.raw`(\d{1,3})`;
const PART = String.raw`(\d{1,2}(?:\.\d+)?)`;

// Each gives degrees, and then minutes and seconds where it has them.
const SPELLINGS = [
  /^(\d+\.?\d*(?:E[+-]?\d+)?|\.\d+) ?°?$/,
  new RegExp(`^${WHOLE} ?[°:\\- ] ?${PART} ?'?$`),
  new RegExp(`^${WHOLE} ?[°:\\- ] ?(\\d{1,2}) ?[':\\- ] ?${PART} ?"?$`),
  /^(\d{1,3})\.(\d\d)\.(\d\d(?:\.\d+)?)$/,
];

/** A latitude or longitude in decimal degrees, or in degrees, minutes and seconds in their usual spellings. */
export function parseCoordinate(cell: string, axis: Axis): number {
  const fault = (why: string): RowFault => new RowFault(`"${cell}" ${why}`);
  const text = normalised(cell.slice(0, 60));
  const [, before, letter = "", after = ""] =
    /^([^NSEW]*|[\d.+-]+E[+-]\d+)(?:([NSEW])([^NSEW]*))?$/.exec(text) ?? [];
  const isExponent = /^[+-]?[\d.]+E[+-]\d+$/.test(text);
  const hemisphere = isExponent ? "" : letter;
  if (before === undefined || cell.length > 60) throw fault("is not a coordinate");
  if (hemisphere !== "" && !HEMISPHERES[axis].includes(hemisphere)) {
    throw fault(`is a ${axis === "lat" ? "longitude" : "latitude"}: the two are swapped`);
  }

  // In 15E44'12" and 015E4412 the hemisphere stands for the degree sign.
  const isInfix = !isExponent && before.trim() !== "" && after.trim() !== "";
  const body = isExponent
    ? text
    : isInfix
      ? `${before.trim().replace(/°$/, "")}°${after.trim().replace(/^(\d\d)(\d\d(\.\d+)?)$/, "$1'$2")}`
      : (before + after).trim();
  const isNegative = body.startsWith("-");
  if (isNegative && /[NE]/.test(hemisphere)) throw fault("has a minus sign that its hemisphere contradicts");

  const digits = body.replace(/^[+-] ?/, "");
  const parts = (hemisphere === "" ? undefined : unpacked(digits, axis)) ?? spelt(digits);
  if (!parts) throw fault("is not a coordinate");
  const [degrees, minutes = 0, seconds = 0] = parts;
  if (minutes >= 60 || seconds > 60) throw fault("has minutes or seconds of 60 or more");
  return joinDegrees(degrees, minutes, seconds, isNegative || /[SW]/.test(hemisphere));
}

/** To a billionth of a degree, a tenth of a millimetre, where there are minutes or seconds. */
export function joinDegrees(degrees: number, minutes: number, seconds: number, isNegative: boolean): number {
  const sum =
    minutes + seconds === 0 ? degrees : Math.round((degrees + minutes / 60 + seconds / 3600) * 1e9) / 1e9;
  return isNegative ? -sum : sum;
}

/** Both coordinates in one cell: latitude first, unless their hemispheres say otherwise. */
export function parseCoordinatePair(cell: string): { lat: number; lon: number } {
  const text = cell.slice(0, 130).replace(/^\((.*)\)$/, "$1");
  const splits = [
    /\s*[;/]\s*/,
    /,\s+/,
    /\s+/,
    /,/,
    /(?<=^\d.*[NSEW])[\s,]*(?=\d)/i,
    /(?<=[\d"'])[\s,]+(?=[NSEW])/i,
  ];
  const halves = splits.map((at) => text.split(at)).find(isPair);
  if (!halves) throw new RowFault(`"${cell}" is not a latitude and a longitude`);
  const [lat, lon] = /[EW]/i.test(halves[0]) ? halves.toReversed() : halves;
  return { lat: parseCoordinate(lat, "lat"), lon: parseCoordinate(lon, "lon") };
}

// A lone "50,5" is one number with a decimal comma, not two.
const isPair = (parts: readonly string[]): boolean =>
  parts.length === 2 && parts.every((part) => /\d\D|\D\d/.test(part));

function normalised(cell: string): string {
  return plainCharacters(cell)
    .toUpperCase()
    .replace(/NORTH|SOUTH|EAST|WEST/, (word) => word[0])
    .replace(/^(.*\d ?)D( ?\d+ ?)M( ?[\d.,]+ ?)S/, "$1°$2'$3\"")
    .replace(/(?<=\d) ?(DEG|D|\*|Â°|O(?= ?\d))/, "°")
    .replace(/''/, '"')
    .replace(/"([.,]\d+)/, '$1"')
    .replace(/,/, ".")
    .replace(/\s+/g, " ")
    .trim();
}

function spelt(digits: string): number[] | undefined {
  const match = SPELLINGS.map((spelling) => spelling.exec(digits)).find((found) => found !== null);
  return match?.slice(1).map(Number);
}

/** DDMMSS and DDMM.m, as in 504412N and 01544.2E. A longitude of five digits could be either: it is DDDMM. */
function unpacked(digits: string, axis: Axis): number[] | undefined {
  const [, whole, fraction = ""] = /^(\d{4,7})(\.\d+)?$/.exec(digits) ?? [];
  if (whole === undefined) return undefined;
  const hasSeconds = whole.length > (axis === "lat" ? 4 : 5);
  const last = Number(whole.slice(-2) + fraction);
  if (!hasSeconds) return [Number(whole.slice(0, -2)), last];
  return [Number(whole.slice(0, -4)), Number(whole.slice(-4, -2)), last];
}
