import { parseUtc } from "../../../geo/orbits/utc.js";
import { InputError, type Place } from "../input-error.js";
import { parseJson } from "../json.js";
import {
  catalogueNumber,
  checkEphemerisType,
  type Element,
  elementValue,
  type Entry,
  FETCH_AGAIN,
  quoted,
} from "./elements.js";

// Elements in another frame or theory would propagate without complaint, to the wrong place.
const METADATA = {
  CENTER_NAME: ["EARTH"],
  REF_FRAME: ["TEME"],
  TIME_SYSTEM: ["UTC"],
  MEAN_ELEMENT_THEORY: ["SGP4", "SGP/SGP4"],
};

/** CCSDS Orbit Mean-Elements Messages in JSON: one object or a list, with numbers as numbers or as text. */
export function parseOmm(text: string, file: string): Entry[] {
  const parsed = parseJson(text, file, "download the file again; it may have been cut short");
  const records: unknown[] = Array.isArray(parsed) ? parsed : [parsed];
  const lines = recordLines(text, Array.isArray(parsed) ? 1 : 0);
  return records.map((record, index) =>
    entry(record, { file, line: lines.at(index), field: `record ${index + 1}` }),
  );
}

/** The line on which each object at a depth of valid JSON opens. */
function recordLines(text: string, recordDepth: number): number[] {
  const lines: number[] = [];
  let [line, depth, inString] = [1, 0, false];
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (inString) {
      if (character === "\\") at++;
      else inString = character !== '"';
    } else if (character === '"') inString = true;
    else if (character === "\n") line++;
    else if (character === "}" || character === "]") depth--;
    else if ((character === "{" || character === "[") && depth++ === recordDepth) lines.push(line);
  }
  return lines;
}

function entry(record: unknown, place: Place): Entry {
  if (typeof record !== "object" || record === null || Array.isArray(record)) {
    throw new InputError(
      "this is not an OMM",
      "give a list of objects with EPOCH, MEAN_MOTION and so on",
      place,
    );
  }
  const values = new Map<string, unknown>(
    Object.entries(record).map(([key, value]) => [key.toUpperCase(), value]),
  );
  const field = (key: string, fallback?: string): [string, Place] => {
    const value = values.get(key) ?? fallback;
    const here = { ...place, field: `${key} of ${place.field}` };
    if (typeof value === "string" || typeof value === "number") return [String(value), here];
    throw new InputError(
      value === undefined ? "it is missing" : "expected a number or text",
      FETCH_AGAIN,
      here,
    );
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

function epochMs(text: string, place: Place): number {
  const timeMs = parseUtc(text);
  if (timeMs !== undefined && timeMs >= Date.UTC(1957, 0) && timeMs < Date.UTC(2200, 0)) return timeMs;
  throw new InputError(
    `found ${quoted(text)}; expected a time such as 2026-04-26T21:47:38.62`,
    FETCH_AGAIN,
    place,
  );
}
