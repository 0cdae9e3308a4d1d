import { isGap } from "../../../geo/gap.js";
import { propagator } from "../../../geo/orbits/propagate.js";
import type { Sgp4Satellite } from "../../../geo/orbits/satellite.js";
import { InputError } from "../input-error.js";
import { readText } from "../text.js";
import { type Entry, FETCH_AGAIN } from "./elements.js";
import { parseOmm } from "./omm.js";
import { parseTle } from "./tle.js";

/**
 * The satellites of a TLE or OMM JSON file, in its order: at least one, each with a name of its own.
 * Of several element sets for one satellite the newest is kept, and `warn` is told.
 */
export async function readOrbits(file: string, warn?: (text: string) => void): Promise<Sgp4Satellite[]> {
  return parseOrbits(await readText(file), file, warn);
}

/** As `readOrbits`. The content decides the format; `file` only names it in errors. */
export function parseOrbits(text: string, file: string, warn?: (text: string) => void): Sgp4Satellite[] {
  if (/^\s*(<|CCSDS_OMM_VERS|OBJECT_NAME,)/.test(text)) {
    throw new InputError("this is XML, HTML, KVN or CSV", "download the elements as TLE or as JSON", {
      file,
    });
  }
  const entries = /^\s*[[{]/.test(text) ? parseOmm(text, file) : parseTle(text, file);
  if (entries.length === 0)
    throw new InputError("it holds no satellite", "give a TLE or OMM JSON file", { file });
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
