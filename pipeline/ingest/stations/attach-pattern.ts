import { BUILT_IN_PATTERNS } from "../../itu/antennas/built-in.js";
import { InputError } from "../input-error.js";
import { nearest } from "../nearest.js";
import type { Reading } from "./reading.js";
import { type Draft, RowFault } from "./register.js";
import { squash } from "./units.js";

const BUILT_IN = new Map<string, string>(
  BUILT_IN_PATTERNS.flatMap((name) => [
    [name, name],
    [squash(name), name],
  ]),
);

/** "ITU-R F.699-8" is f699. */
export const builtInNamed = (typed: string): string | undefined =>
  BUILT_IN.get(typed) ?? BUILT_IN.get(squash(typed.replace(/^(Rec\.? )?ITU-?R? ?|(?<=\d{3})-\d\d?$/gi, "")));

export function notAPattern(typed: string, beside: string): [problem: string, fix: string] {
  const guess = nearest(typed, BUILT_IN_PATTERNS);
  const fix = guess ? `did you mean ${guess}?` : `built in are ${BUILT_IN_PATTERNS.join(", ")}`;
  return [`"${typed}" is neither built in nor a file beside ${beside}`, fix];
}

/** Resolves a station's pattern to a built-in name or to a file's table. One that is neither rejects the row. */
export async function attachPattern(station: Draft, listFolder: string, reading: Reading): Promise<void> {
  const typed = station.pattern ?? "";
  const builtIn = builtInNamed(typed);
  if (builtIn !== undefined) {
    station.pattern = builtIn;
    return;
  }

  const found = await reading.patterns.find(typed, [listFolder, reading.baseDir]);
  if (found === undefined)
    throw new RowFault(`pattern: ${notAPattern(typed, "the list or the study").join("; ")}`);
  if (found instanceof InputError) throw new RowFault(`pattern: ${found.message}`);

  station.pattern = found.name;
  station.patternTable = found.tableFor(station.polarization);
  if (found.assumption) reading.assumptions.add(`${found.name}: ${found.assumption}`);
  const [lowestMHz, highestMHz] = found.bandMHz ?? [0, Infinity];
  const { frequencyMHz = lowestMHz, gainDbi, id } = station;
  const tableDbi = station.patternTable.gainDbi;
  if (frequencyMHz < lowestMHz || frequencyMHz > highestMHz) {
    reading.warnings.add(
      `${found.name} is for ${lowestMHz} to ${highestMHz} MHz, and is used outside that band`,
      id,
    );
    reading.suspect(station, "pattern-band", {
      pattern: undefined,
      patternTable: undefined,
      gainDbi: gainDbi ?? tableDbi,
    });
  }
  if (Math.abs((gainDbi ?? NaN) - (tableDbi ?? NaN)) > 3) {
    reading.warnings.add(
      `${found.name} has a gain over 3 dB from the station's gain_dbi, which is the one used`,
      id,
    );
    // Only a receiver's own gain enters its budget: a transmitter has its e.i.r.p.
    if (station.role !== "tx" && Number(tableDbi) > Number(gainDbi))
      reading.suspect(station, "pattern-gain", { gainDbi: tableDbi, role: "rx" });
  }
}
