import { parseUtc } from "../../../geo/orbits/utc.js";
import { InputError, type Place } from "../input-error.js";
import {
  catalogueNumber,
  checkEphemerisType,
  type Element,
  elementValue,
  type Entry,
  FETCH_AGAIN,
  quoted,
} from "./elements.js";

/** One keyword of a message, in any of its formats. */
export interface OmmField {
  readonly key: string;
  readonly value: unknown;
  readonly unit?: string;
  /** Where it has a line of its own. */
  readonly line?: number;
}

/** A CCSDS Orbit Mean-Elements Message, with the line on which it starts. */
export interface Omm {
  readonly fields: readonly OmmField[];
  readonly line?: number;
}

export const DOWNLOAD_AGAIN = "download the file again; it may have been cut short";

// Elements in another frame or theory would propagate without complaint, to the wrong place.
const METADATA = {
  CENTER_NAME: ["EARTH"],
  REF_FRAME: ["TEME"],
  TIME_SYSTEM: ["UTC"],
  MEAN_ELEMENT_THEORY: ["SGP4", "SGP/SGP4"],
};

/** The keywords that hold an element, each with the one unit that the standard allows. */
export const OMM_UNITS: ReadonlyMap<string, string> = new Map([
  ["MEAN_MOTION", "rev/day"],
  ["ECCENTRICITY", "n/a"],
  ["INCLINATION", "deg"],
  ["RA_OF_ASC_NODE", "deg"],
  ["ARG_OF_PERICENTER", "deg"],
  ["MEAN_ANOMALY", "deg"],
  ["BSTAR", "1/ER"],
]);

export function ommEntries(messages: readonly Omm[], file: string): Entry[] {
  return messages.map(({ fields, line }, i) => entry(fields, { file, line, field: `record ${i + 1}` }));
}

function entry(fields: readonly OmmField[], place: Place): Entry {
  const field = (key: string, fallback?: string): [string, Place] => {
    const found = fields.filter((one) => one.key === key);
    const last = found.at(-1);
    const here = { ...place, line: last?.line ?? place.line, field: `${key} of ${place.field}` };
    // Two messages that have run together would otherwise pass for one.
    if (found.length > 1) throw new InputError("it is given twice", FETCH_AGAIN, here);
    checkUnit(last?.unit, OMM_UNITS.get(key), here);
    return [textOf(last?.value === "" ? (fallback ?? "") : (last?.value ?? fallback), here), here];
  };
  const value = (element: Element, key: string): number => elementValue(element, ...field(key));
  for (const [key, expected] of Object.entries(METADATA)) {
    const [found, here] = field(key, expected[0]);
    if (!expected.includes(found.trim().toUpperCase())) {
      throw new InputError(
        `found ${quoted(found)}; expected ${expected[0]}`,
        "use standard SGP4 elements",
        here,
      );
    }
  }
  checkEphemerisType(...field("EPHEMERIS_TYPE", "0"));
  return {
    place,
    satellite: {
      kind: "sgp4",
      name: field("OBJECT_NAME", "")[0].trim(),
      epochMs: epochMs(...field("EPOCH")),
      catalogueNumber: catalogueNumber(...field("NORAD_CAT_ID")),
      meanMotionRevPerDay: value("meanMotionRevPerDay", "MEAN_MOTION"),
      eccentricity: value("eccentricity", "ECCENTRICITY"),
      inclinationDeg: value("inclinationDeg", "INCLINATION"),
      ascendingNodeDeg: value("ascendingNodeDeg", "RA_OF_ASC_NODE"),
      argumentOfPerigeeDeg: value("argumentOfPerigeeDeg", "ARG_OF_PERICENTER"),
      meanAnomalyDeg: value("meanAnomalyDeg", "MEAN_ANOMALY"),
      bstar: value("bstar", "BSTAR"),
    },
  };
}

function textOf(value: unknown, place: Place): string {
  if (typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER)
    throw new InputError("the number is too long to keep all its digits", "give it as text", place);
  if (typeof value === "string" || typeof value === "number") return String(value);
  throw new InputError(
    value === undefined ? "it is missing" : "expected a number or text",
    FETCH_AGAIN,
    place,
  );
}

function checkUnit(found: string | undefined, expected: string | undefined, place: Place): void {
  if (found && expected && found.toLowerCase() !== expected.toLowerCase())
    throw new InputError(`the unit is ${quoted(found)}; expected ${expected}`, FETCH_AGAIN, place);
}

function epochMs(text: string, place: Place): number {
  const timeMs = parseUtc(text);
  if (timeMs !== undefined && timeMs >= Date.UTC(1957, 0) && timeMs < Date.UTC(2200, 0)) return timeMs;
  throw new InputError(
    `found ${quoted(text)}; expected a time such as 2026-04-26T21:47:38.62`,
    FETCH_AGAIN,
    place,
  );
}
