import { toDb } from "../../itu/radio.js";

export type Convert = (value: number) => number;

/** Each unit by its name in lower case without punctuation, and how it becomes the unit that we keep. */
export type Units = ReadonlyMap<string, Convert>;

/** A half-wave dipole's gain: e.r.p. and dBd refer to it. */
export const DIPOLE_GAIN_DBI = 2.15;

const same: Convert = (value) => value;

/** Without the last-digit noise of binary arithmetic, so that 7.1 GHz is exactly 7100 MHz. */
export const tidy: Convert = (value) => (Number.isInteger(value) ? value : Number(value.toPrecision(12)));

function units(entries: Record<string, Convert>): Units {
  return new Map(
    Object.entries(entries).flatMap(([names, convert]) =>
      names.split(" ").map((name) => [name, convert === same ? same : (value) => tidy(convert(value))]),
    ),
  );
}

const METRES = "m metres meters metre meter";
const DEGREES = "deg degrees degree";
const COORDINATE = `${DEGREES} d dd dms dec decimal decimaldegrees decdeg wgs84 wgs nad83 etrs89 ddwgs84 wgs84dd wgs84deg degwgs84`;

export const UNITS = {
  none: units({}),
  length: units({ [METRES]: same, "ft feet foot": (ft) => ft * 0.3048, cm: (cm) => cm / 100 }),
  height: units({
    [`${METRES} magl aglm`]: same,
    "ft feet foot ftagl aglft": (ft) => ft * 0.3048,
  }),
  altitude: units({
    [`${METRES} masl mamsl aslm amslm`]: same,
    "ft feet foot ftasl ftamsl aslft amslft": (ft) => ft * 0.3048,
  }),
  frequency: units({ mhz: same, ghz: (f) => f * 1000, khz: (f) => f / 1000, hz: (f) => f / 1e6 }),
  power: units({
    dbw: same,
    "dbm dbmw": (dbm) => dbm - 30,
    dbkw: (dbk) => dbk + 30,
    "w watt watts": toDb,
    mw: (mw) => toDb(mw) - 30,
    kw: (kw) => toDb(kw) + 30,
  }),
  gain: units({ "dbi db": same, dbd: (dbd) => dbd + DIPOLE_GAIN_DBI }),
  ratio: units({ db: same }),
  angle: units({ [`${DEGREES} degtrue true degt`]: same, "rad radians": (rad) => (rad * 180) / Math.PI }),
  temperature: units({ "k kelvin": same }),
  // A header that names south or west makes its bare numbers count that way.
  latitude: units({ [`${COORDINATE} n north degn`]: same, "south degs": (deg) => -deg }),
  longitude: units({ [`${COORDINATE} e east dege`]: same, "w west degw": (deg) => -deg }),
  grid: units({ [METRES]: same }),
} as const;

/** Lower case without accents or punctuation: the form in which headers, units and choices are compared. */
export function squash(text: string): string {
  return text
    .replace(/[°º˚]/g, "deg")
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}
