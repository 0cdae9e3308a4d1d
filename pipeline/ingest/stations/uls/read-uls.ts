import type { LatLon } from "../../../../geo/position.js";
import { InputError } from "../../input-error.js";
import { attachPattern } from "../attach-pattern.js";
import type { Reading } from "../reading.js";
import { orNothing, RowFault } from "../register.js";
import { questionValues } from "../plausibility.js";
import { isInBand, isInBox, isNearBox, selectionNote, selects } from "../selection.js";
import type { StationList } from "../station-source.js";
import { joinTwins } from "../twins.js";
import type { Unexamined } from "../unexamined.js";
import { latestLicences } from "./latest.js";
import { LicenceIndex } from "./licence-index.js";
import { type Licence, licencesIn, TABLES, type UlsRecord } from "./licences.js";
import { pathStations } from "./path-stations.js";
import { ownText, PA, positionOf, textAt } from "./records.js";
import { openUls, type UlsArchive } from "./uls-archive.js";

const NO_STATION =
  "ULS: a path that is not in force, or is mobile or temporary with no coordinates, is no fixed station, and is held against no verdict";

/** Adds both ends of each active path in the FCC's microwave downloads, one hop for each frequency. Returns the lists that gave any. */
export async function readUls(lists: readonly StationList[], reading: Reading): Promise<StationList[]> {
  const filled: StationList[] = [];
  const archives: UlsArchive[] = [];
  for (const list of lists) {
    const file = reading.nameOf(list.path);
    if (list.where ?? list.values)
      throw new InputError(
        "where and values do not apply to a ULS download",
        "narrow it with within_deg and band_mhz",
        { file },
      );
    archives.push(await openUls(list.path, file));
  }
  const latest = await latestLicences(archives, reading);
  const first = reading.stations.length;
  reading.assumptions.add(
    "ULS: each antenna points at the far end of its path, from the filed coordinates and heights",
  );

  for (const [at, archive] of archives.entries()) {
    for (const file of archive.files) reading.files.add(file);
    const ids: number[] = [];
    for (const [id, licence] of latest)
      if (licence.archive === at && licence.callSign !== undefined) ids.push(id);
    const lacking = ["LO", "PA", "AN", "FR"].filter((table) => !archive.has(table));
    if (ids.length > 0 && lacking.length > 0) {
      const problem = `this ULS download has no ${lacking.map((table) => `${table}.dat`).join(", ")}`;
      throw new InputError(problem, "use a whole microwave licence file: l_micro.zip or l_mw_DAY.zip", {
        file: archive.name,
      });
    }
    const progress = reading.options.onProgress;
    const onTable = (done: number): void => progress?.(`${archive.name}, tables`, done, TABLES.length);
    const before = reading.stations.length;
    let done = 0;
    for await (const [id, licence] of licencesIn(archive, ids, onTable)) {
      const callSign = latest.get(id)?.callSign ?? "";
      await addLicence(licence, callSign, archive, lists[at], reading);
      if (++done % 500 === 0 || done === ids.length)
        progress?.(`${archive.name}, licences`, done, ids.length);
    }
    if (reading.stations.length > before) filled.push(lists[at]);
    if (selects(lists[at])) reading.assumptions.add(selectionNote(lists[at]), archive.name, "files");
  }
  const stations = reading.stations.slice(first);
  joinTwins(stations, "ULS", reading);
  questionValues(stations, reading);
  return filled;
}

async function addLicence(
  licence: Licence,
  callSign: string,
  archive: UlsArchive,
  list: StationList,
  reading: Reading,
): Promise<void> {
  const sites = sitesOf(licence);
  const isOutside = list.within_deg !== undefined && sites?.every((site) => !isInBox(site, list)) === true;
  if (isOutside && !sites.some((site) => isNearBox(site, list, reading))) return;
  const index = new LicenceIndex(licence);
  const reject = (
    { fields, line }: UlsRecord,
    id: string,
    reason: string,
    known: Omit<Unexamined, "doubt">[],
  ): void => {
    const isKept = ({ station }: (typeof known)[number]): boolean => isInBand(station, list);
    // The faults of what the filter drops are not the study's, but its stations may still matter.
    if (isOutside || (known.length > 0 && !known.some(isKept))) {
      const doubt = { kind: "left-out", id, by: isOutside ? "within_deg" : "band_mhz" } as const;
      for (const one of known) reading.unexamined.push({ ...one, station: { id, ...one.station }, doubt });
      return;
    }
    if (known.length === 0) reading.assumptions.add(NO_STATION, id, "paths");
    reading.reject(
      { file: `${archive.name}/${fields[0]}.dat`, line, id, reason, text: ownText(fields.join("|")) },
      known,
    );
  };
  for (const path of licence.PA) {
    const name = `${callSign}/${textAt(path, PA.number)}`;
    try {
      const { stations, lacking } = await pathStations(path, name, index, list, reading);
      for (const station of stations) {
        if (station.pattern !== undefined) await attachPattern(station, reading.baseDir, reading);
      }
      reading.stations.push(...stations.map((station) => reading.withOwnTexts(station)));
      if (lacking === undefined) continue;
      const reason = `its ${lacking === "rx" ? "receivers" : "transmitters"} have no fixed position, so only its other end is read`;
      reject(path, name, reason, index.salvage(path, [lacking === "rx" ? PA.rxLocation : PA.txLocation]));
    } catch (error) {
      if (!(error instanceof RowFault)) throw error;
      const isTerminated = !path.isMalformed && textAt(path, PA.status) === "T";
      reject(path, name, error.message, isTerminated ? [] : index.salvage(path));
    }
  }
  const pathless = index.pathlessFrequencies();
  if (pathless.length > 0) {
    reject(
      pathless[0],
      callSign,
      `${pathless.length} of its frequency records belong to no path, as at point-to-multipoint sites`,
      index.salvage(),
    );
  }
}

/** The positions of all its sites, where it has some and each can be read. */
function sitesOf({ LO: sites }: Licence): LatLon[] | undefined {
  const positions = sites.map((site) => orNothing(() => positionOf(site)));
  return positions.length > 0 && positions.every((position) => position !== undefined)
    ? positions
    : undefined;
}
