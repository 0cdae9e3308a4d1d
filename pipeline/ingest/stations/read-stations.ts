import path from "node:path";
import { InputError } from "../input-error.js";
import { LinkNames, withUniqueIds } from "./identity.js";
import { questionStationsAtSea, questionValues, questionStrays } from "./plausibility.js";
import { readList } from "./read-list.js";
import { Reading } from "./reading.js";
import type { Register, RegisterOptions, Rejected, StudyRegister } from "./register.js";
import { emptySelection, select, selectionNote, selects } from "./selection.js";
import { looksLikeUls, stationFiles } from "./station-files.js";
import type { StationList, StationSource } from "./station-source.js";

import { misplaced, suspect } from "./unexamined.js";

export type { Register, RegisterOptions, Rejected };

/** Reads station lists and FCC ULS downloads as one register. A fault in a whole file is an `InputError`. */
export async function readStations(
  sources: readonly StationSource[],
  options: RegisterOptions = {},
): Promise<Register> {
  const { stations, rejected, warnings, assumptions, files } = await readRegister(sources, options);
  return { stations, rejected, warnings, assumptions, files };
}

export async function readRegister(
  sources: readonly StationSource[],
  options: RegisterOptions,
): Promise<StudyRegister> {
  const reading = new Reading(options);
  const linkNames = new LinkNames(reading);
  const downloads: StationList[] = [];
  const folders = await listsOf(sources, reading);
  const filled = new Set<StationList>();
  for (const list of folders.flatMap(({ lists }) => lists)) {
    if (await looksLikeUls(list.path)) downloads.push(list);
    else if (await addList(list, reading, linkNames)) filled.add(list);
  }
  // Together, since a later day's file replaces a licence of an earlier one.
  if (downloads.length > 0) {
    const { readUls } = await import("./uls/read-uls.js");
    for (const list of await readUls(downloads, reading)) filled.add(list);
  }
  for (const { name, lists } of folders) {
    if (selects(lists[0]) && !lists.some((list) => filled.has(list))) throw emptySelection(lists[0], name);
  }

  const stations = withUniqueIds(reading.stations, reading);
  await questionStationsAtSea(stations, reading);
  const suspects = stations.flatMap((station) =>
    (reading.suspicions.get(station) ?? []).map(([suspicion, instead]) =>
      suspect(station, suspicion, instead),
    ),
  );
  const unsure = stations.flatMap((station) =>
    (reading.misplacements.get(station) ?? []).map((one) => misplaced(station, one)),
  );
  return {
    stations,
    unexamined: reading.unexamined.concat(suspects, unsure),
    absentFiles: [...reading.patterns.absent],
    rejected: reading.rejected,
    warnings: reading.warnings.lines(),
    assumptions: reading.assumptions.lines(),
    files: [
      ...[...reading.files].map((file) => ({ path: file, role: "stations" as const })),
      ...reading.patterns.files().map((file) => ({ path: file, role: "pattern" as const })),
    ],
  };
}

/** For each source, a list for each of its files, with the options that hold for all merged in. */
async function listsOf(
  sources: readonly StationSource[],
  reading: Reading,
): Promise<{ name: string; lists: StationList[] }[]> {
  const { columns, defaults, crs } = reading.options;
  const found = [];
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
    found.push({ name, lists: files.map((file) => ({ ...merged, path: file })) });
  }
  return found;
}

/** Whether any of its stations is kept. */
async function addList(list: StationList, reading: Reading, linkNames: LinkNames): Promise<boolean> {
  const file = reading.nameOf(list.path);
  reading.files.add(list.path);
  const { links, antennas } = await readList(list, reading);
  for (const ends of links) linkNames.claim(ends);
  linkNames.claim(antennas);
  const all = antennas.concat(links.flat());
  questionStrays(all, file, reading);
  questionValues(all, reading);
  const kept = select(all, list, reading);
  if (selects(list)) reading.assumptions.add(selectionNote(list), file, "files");
  for (const station of kept) reading.stations.push(station);
  return kept.length > 0;
}
