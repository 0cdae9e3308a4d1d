import path from "node:path";
import { InputError } from "../input-error.js";
import { openAntennaRules } from "../patterns/antenna-models.js";
import { pairFacingRows } from "./facing.js";
import { formatOf, FORMATS } from "./formats.js";
import { withUniqueIds } from "./identity.js";
import { questionStationsAtSea } from "./plausibility.js";
import { Reading } from "./reading.js";
import type { Register, RegisterOptions, Rejected, StudyRegister } from "./register.js";
import { emptySelection, selects } from "./selection.js";
import { stationFiles } from "./station-files.js";
import type { FormatName, StationList, StationSource } from "./station-source.js";
import { misplaced, suspect } from "./unexamined.js";

export type { Register, RegisterOptions, Rejected };

/** Reads station lists and regulators' downloads as one register. A fault in a whole file is an `InputError`. */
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
  if (options.antennas?.length)
    reading.patternOfModel = await openAntennaRules(
      options.antennas,
      (file) => reading.nameOf(file),
      reading.warnings,
    );
  const folders = await listsOf(sources, reading);
  const all = folders.flatMap(({ lists }) => lists);
  const formats: FormatName[] = [];
  for (const list of all) formats.push(await formatOf(list));
  const filled = new Set<StationList>();
  // Those of one format go together, since a later day's file may replace a licence of an earlier one.
  for (const [name, format] of Object.entries(FORMATS)) {
    const lists = all.filter((_, i) => formats[i] === name);
    if (lists.length > 0) for (const list of await (await format.open())(lists, reading)) filled.add(list);
  }
  for (const { name, lists } of folders) {
    if (selects(lists[0]) && !lists.some((list) => filled.has(list))) throw emptySelection(lists[0], name);
  }

  for (const step of reading.afterwards) await step();

  const stations = withUniqueIds(reading.stations, reading);
  pairFacingRows(stations, reading);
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
        "put CSV, TSV, xlsx or GeoJSON files, or a regulator's download in it",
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
