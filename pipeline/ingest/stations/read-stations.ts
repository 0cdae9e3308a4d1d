import path from "node:path";
import { InputError } from "../input-error.js";
import { LinkNames, withUniqueIds } from "./identity.js";
import { warnOfDoubtfulValues, warnOfStationsAtSea, warnOfStrays } from "./plausibility.js";
import { readList } from "./read-list.js";
import { Reading } from "./reading.js";
import type { Register, RegisterOptions, Rejected } from "./register.js";
import { select, selectionNote, selects } from "./selection.js";
import { looksLikeUls, stationFiles } from "./station-files.js";
import type { StationList, StationSource } from "./station-source.js";

export type { Register, RegisterOptions, Rejected };

/** Reads station lists and FCC ULS downloads as one register. A fault in a whole file is an `InputError`. */
export async function readStations(
  sources: readonly StationSource[],
  options: RegisterOptions = {},
): Promise<Register> {
  const reading = new Reading(options);
  const linkNames = new LinkNames(reading);
  const downloads: StationList[] = [];
  for (const list of await listsOf(sources, reading)) {
    if (await looksLikeUls(list.path)) downloads.push(list);
    else await addList(list, reading, linkNames);
  }
  // Together, since a later day's file replaces a licence of an earlier one.
  if (downloads.length > 0) await (await import("./uls/read-uls.js")).readUls(downloads, reading);

  const stations = withUniqueIds(reading.stations, reading);
  warnOfDoubtfulValues(stations, reading);
  await warnOfStationsAtSea(stations, reading);
  return {
    stations,
    rejected: reading.rejected,
    warnings: reading.warnings.lines(),
    assumptions: reading.assumptions.lines(),
    files: [
      ...[...reading.files].map((file) => ({ path: file, role: "stations" as const })),
      ...reading.patterns.files().map((file) => ({ path: file, role: "pattern" as const })),
    ],
  };
}

/** One entry for each file, with the options that hold for all merged in. */
async function listsOf(sources: readonly StationSource[], reading: Reading): Promise<StationList[]> {
  const { columns, defaults, crs } = reading.options;
  const lists: StationList[] = [];
  for (const source of sources) {
    const own = typeof source === "string" ? { path: source } : source;
    const absolute = path.resolve(reading.baseDir, own.path);
    const name = reading.nameOf(absolute);
    const files = await stationFiles(absolute, name);
    if (files.length === 0) {
      throw new InputError(
        "the folder holds no station list",
        "put CSV, TSV, xlsx, GeoJSON or ULS files in it",
        { file: name },
      );
    }
    const merged = {
      ...own,
      columns: { ...columns, ...own.columns },
      defaults: { ...defaults, ...own.defaults },
      crs: own.crs ?? crs,
    };
    for (const file of files) lists.push({ ...merged, path: file });
  }
  return lists;
}

async function addList(list: StationList, reading: Reading, linkNames: LinkNames): Promise<void> {
  const file = reading.nameOf(list.path);
  reading.files.add(list.path);
  const { links, antennas } = await readList(list, reading);
  for (const ends of links) linkNames.claim(ends);
  linkNames.claim(antennas);
  const all = antennas.concat(links.flat());
  warnOfStrays(all, file, reading);
  const kept = select(all, list);
  if (selects(list)) reading.assumptions.add(selectionNote(list), file, "files");
  for (const station of kept) reading.stations.push(station);
}
