import { isGap } from "../../../geo/gap.js";
import { propagator } from "../../../geo/orbits/propagate.js";
import type { Sgp4Satellite } from "../../../geo/orbits/satellite.js";
import { InputError } from "../input-error.js";
import { parseDelimited } from "../table/delimited.js";
import { readContent } from "../table/read-table.js";
import { type Entry, FETCH_AGAIN } from "./elements.js";
import { type Omm, ommEntries } from "./omm.js";
import { parseOmmJson } from "./omm-json.js";
import { parseOmmKvn } from "./omm-kvn.js";
import { parseOmmTable } from "./omm-table.js";
import { parseTle } from "./tle.js";

type Warn = (text: string) => void;

const TLE_LIMIT =
  "A TLE file cannot hold the newest satellites: its catalogue numbers end at 99999, or at 339999 in Alpha-5. " +
  "For a whole constellation, download the elements as OMM";

/**
 * The satellites of a TLE or OMM file, in its order: at least one, each with a name of its own.
 * Of several element sets for one satellite the newest is kept, and `warn` is told.
 */
export async function readOrbits(file: string, warn?: Warn): Promise<Sgp4Satellite[]> {
  const content = await readContent(file, {});
  if ("text" in content) return parseOrbits(content.text, file, warn);
  const rows = content.sheets.find((sheet) => sheet.rows.length > 0)?.rows ?? [];
  return satellitesOf(ommEntries(parseOmmTable(rows, file), file), file, warn);
}

/** As `readOrbits`. The content decides the format; `file` only names it in errors. */
export async function parseOrbits(text: string, file: string, warn?: Warn): Promise<Sgp4Satellite[]> {
  const messages = await parseOmm(text, file);
  if (!messages) warn?.(TLE_LIMIT);
  return satellitesOf(messages ? ommEntries(messages, file) : parseTle(text, file), file, warn);
}

/** Undefined for text in none of OMM's formats. */
async function parseOmm(text: string, file: string): Promise<Omm[] | undefined> {
  const first = /\S/.exec(text)?.[0];
  if (first === "[" || first === "{") return parseOmmJson(text, file);
  if (first === "<") return (await import("./omm-xml.js")).parseOmmXml(text, file);
  if (/^[ \t]*(CCSDS_OMM_VERS|MEAN_MOTION)[ \t]*=/im.test(text)) return parseOmmKvn(text, file);
  if (/^[^#\r\n]*\bMEAN[ _-]MOTION\b/im.test(text))
    return parseOmmTable((await parseDelimited(text, file)).rows, file);
  return undefined;
}

function satellitesOf(entries: readonly Entry[], file: string, warn?: Warn): Sgp4Satellite[] {
  if (entries.length === 0) throw new InputError("it holds no satellite", "give a TLE or OMM file", { file });
  const newest = new Map<string, Entry>();
  for (const entry of entries) {
    const { catalogueNumber, epochMs } = entry.satellite;
    if (epochMs > (newest.get(catalogueNumber)?.satellite.epochMs ?? -Infinity))
      newest.set(catalogueNumber, entry);
  }
  const repeats = entries.length - newest.size;
  if (repeats > 0)
    warn?.(`Element sets that repeat a catalogue number: ${repeats}. The newest of each is used`);
  const named = withOwnNames([...newest.values()]);
  named.forEach(checkOrbit);
  return named.map(({ satellite }) => satellite);
}

function withOwnNames(entries: readonly Entry[]): Entry[] {
  const nameOf = ({ satellite }: Entry): string => satellite.name || satellite.catalogueNumber;
  const uses = new Map<string, number>();
  for (const entry of entries) uses.set(nameOf(entry), (uses.get(nameOf(entry)) ?? 0) + 1);
  return entries.map((entry) => {
    const suffix = uses.get(nameOf(entry)) === 1 ? "" : ` (${entry.satellite.catalogueNumber})`;
    return { ...entry, satellite: { ...entry.satellite, name: nameOf(entry) + suffix } };
  });
}

/** Each element may be in range while together they describe an orbit inside the Earth. */
function checkOrbit({ satellite, place }: Entry): void {
  const state = propagator(satellite)(satellite.epochMs);
  if (isGap(state)) throw new InputError(`at its own epoch, ${state.gap}`, FETCH_AGAIN, place);
}
