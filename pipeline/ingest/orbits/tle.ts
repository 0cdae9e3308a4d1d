import { DAY_MS } from "../../../geo/orbits/satellite.js";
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

interface Line {
  readonly text: string;
  readonly file: string;
  readonly line: number;
}

const LINE_LENGTH = 69;

// A name may start with a digit and a space too, but is never this long.
const isElementLine = ({ text }: Line, digit: "1" | "2"): boolean =>
  text.startsWith(`${digit} `) && text.length > 30;

/** Two-line and three-line element sets, in any mix. Blank lines and lines that start with # are passed over. */
export function parseTle(text: string, file: string): Entry[] {
  const lines = text
    .split(/\r\n|\r|\n/)
    .map((raw, index) => ({ text: raw.replaceAll("\u00a0", " ").trim(), file, line: index + 1 }))
    .filter((line) => line.text !== "" && !line.text.startsWith("#"));
  const entries: Entry[] = [];
  let at = 0;
  const next = (digit: "1" | "2"): Line => {
    const line = lines.at(at++);
    if (line && isElementLine(line, digit)) return checked(line);
    throw new InputError(
      `found ${line ? quoted(line.text) : "the end of the file"}; expected line ${digit} of an element set`,
      "give each satellite as an optional name, then its lines 1 and 2; or use OMM",
      { file, line: (line ?? lines[lines.length - 1]).line },
    );
  };
  while (at < lines.length) {
    const named = !isElementLine(lines[at], "1") && !isElementLine(lines[at], "2");
    const name = named ? lines[at++].text.replace(/^0 +/, "") : "";
    entries.push(entry(name, next("1"), next("2")));
  }
  return entries;
}

function checked(source: Line): Line {
  const { text, file, line } = source;
  if (text.length !== LINE_LENGTH) {
    throw new InputError(
      `the line has ${text.length} characters; expected ${LINE_LENGTH}, in fixed columns`,
      FETCH_AGAIN,
      { file, line },
    );
  }
  let sum = 0;
  for (const character of text.slice(0, -1)) sum += character === "-" ? 1 : Number(character) || 0;
  if (String(sum % 10) === text.slice(-1)) return source;
  throw new InputError(
    `found ${quoted(text.slice(-1))}, but the line sums to ${sum % 10}`,
    `${FETCH_AGAIN}; after a deliberate edit, end the line with ${sum % 10}`,
    { file, line, field: "checksum" },
  );
}

/** The text and place of a field, by the format's columns, which count from 1. */
function field({ text, file, line }: Line, name: string, from: number, to: number): [string, Place] {
  return [text.slice(from - 1, to), { file, line, field: `${name} (columns ${from}–${to})` }];
}

function entry(name: string, first: Line, second: Line): Entry {
  const number = catalogueNumber(...field(first, "catalogue number", 3, 7));
  const [otherNumber, otherPlace] = field(second, "catalogue number", 3, 7);
  if (catalogueNumber(otherNumber, otherPlace) !== number) {
    throw new InputError(
      `found ${quoted(otherNumber)}, but line 1 is of satellite ${number}`,
      FETCH_AGAIN,
      otherPlace,
    );
  }
  checkEphemerisType(...field(first, "ephemeris type", 63, 63));
  // A field that slipped a column keeps the checksum, and would lose a digit unnoticed.
  checkBlanks(first, [9, 18, 33, 44, 53, 62, 64]);
  checkBlanks(second, [8, 17, 26, 34, 43, 52]);
  const value = (element: Element, label: string, from: number, to: number): number =>
    elementValue(element, ...field(second, label, from, to));
  return {
    place: { file: first.file, line: first.line },
    satellite: {
      kind: "sgp4",
      name,
      catalogueNumber: number,
      epochMs: epochMs(...field(first, "epoch", 19, 32)),
      meanMotionRevPerDay: value("meanMotionRevPerDay", "mean motion", 53, 63),
      eccentricity: eccentricity(...field(second, "eccentricity", 27, 33)),
      inclinationDeg: value("inclinationDeg", "inclination", 9, 16),
      ascendingNodeDeg: value("ascendingNodeDeg", "right ascension of the node", 18, 25),
      argumentOfPerigeeDeg: value("argumentOfPerigeeDeg", "argument of perigee", 35, 42),
      meanAnomalyDeg: value("meanAnomalyDeg", "mean anomaly", 44, 51),
      bstar: bstar(...field(first, "drag term", 54, 61)),
    },
  };
}

function checkBlanks({ text, file, line }: Line, columns: readonly number[]): void {
  const filled = columns.find((column) => text[column - 1] !== " ");
  if (filled === undefined) return;
  throw new InputError(
    `found ${quoted(text[filled - 1])}; expected the blank between two fields`,
    FETCH_AGAIN,
    {
      file,
      line,
      field: `column ${filled}`,
    },
  );
}

function epochMs(text: string, place: Place): number {
  const match = /^(\d\d)( {0,2}\d{1,3}\.\d+) *$/.exec(text);
  const day = Number(match?.[2]);
  if (!match || day < 1 || day >= 367) {
    throw new InputError(
      `found ${quoted(text)}; expected a year and its day, as in 26116.90808589`,
      FETCH_AGAIN,
      place,
    );
  }
  // Two-digit years start with the first satellite's.
  const year = Number(match[1]);
  return Date.UTC(year + (year < 57 ? 2000 : 1900), 0, 1) + (day - 1) * DAY_MS;
}

function eccentricity(text: string, place: Place): number {
  if (/^ *\d+$/.test(text)) return elementValue("eccentricity", `.${text.replaceAll(" ", "0")}`, place);
  throw new InputError(
    `found ${quoted(text)}; expected seven digits, with no decimal point`,
    FETCH_AGAIN,
    place,
  );
}

/** " 14190-3" is 0.14190e-3, and "87000-10" is 0.87e-10. */
function bstar(text: string, place: Place): number {
  const match = /^([ +-]?)(\d{5})([ +-]\d{1,2})$/.exec(text);
  if (match) return elementValue("bstar", `${match[1]}.${match[2]}e${match[3].trim()}`, place);
  throw new InputError(
    `found ${quoted(text)}; expected five digits and an exponent, as in 14190-3`,
    FETCH_AGAIN,
    place,
  );
}
