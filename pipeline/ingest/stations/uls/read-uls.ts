import { InputError } from "../../input-error.js";
import { attachPattern } from "../attach-pattern.js";
import type { Reading } from "../reading.js";
import { RowFault } from "../register.js";
import { isInBox, selectionNote, selects } from "../selection.js";
import type { StationList } from "../station-source.js";
import { latestLicences } from "./latest.js";
import { LicenceIndex } from "./licence-index.js";
import { type Licence, licencesIn, TABLES, type UlsRecord } from "./licences.js";
import { pathStations } from "./path-stations.js";
import { ownText, PA, positionOf, textAt } from "./records.js";
import { joinTwins } from "./twins.js";
import { openUls, type UlsArchive } from "./uls-archive.js";

/** Adds both ends of each active path in the FCC's microwave downloads, one hop for each frequency. */
export async function readUls(lists: readonly StationList[], reading: Reading): Promise<void> {
  const archives: UlsArchive[] = [];
  for (const list of lists) archives.push(await openUls(list.path, reading.nameOf(list.path)));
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
    let done = 0;
    for await (const [id, licence] of licencesIn(archive, ids, onTable)) {
      const callSign = latest.get(id)?.callSign ?? "";
      await addLicence(licence, callSign, archive, lists[at], reading);
      if (++done % 500 === 0 || done === ids.length)
        progress?.(`${archive.name}, licences`, done, ids.length);
    }
    if (selects(lists[at])) reading.assumptions.add(selectionNote(lists[at]), archive.name, "files");
  }
  joinTwins(reading.stations.slice(first), reading);
}

async function addLicence(
  licence: Licence,
  callSign: string,
  archive: UlsArchive,
  list: StationList,
  reading: Reading,
): Promise<void> {
  if (list.within_deg && liesOutside(licence, list)) return;
  const index = new LicenceIndex(licence);
  const reject = ({ fields, line }: UlsRecord, id: string, reason: string): void => {
    reading.rejected.push({
      file: `${archive.name}/${fields[0]}.dat`,
      line,
      id,
      reason,
      text: ownText(fields.join("|")),
    });
  };
  for (const path of licence.PA) {
    const name = `${callSign}/${textAt(path, PA.number)}`;
    try {
      const found = await pathStations(path, name, index, list, reading);
      const { stations } = found;
      for (const station of stations) {
        if (station.pattern !== undefined) await attachPattern(station, reading.baseDir, reading);
      }
      reading.stations.push(...stations);
      if (found.shortfall) reject(path, name, found.shortfall);
    } catch (error) {
      if (!(error instanceof RowFault)) throw error;
      reject(path, name, error.message);
    }
  }
  const pathless = index.pathlessFrequencies();
  if (pathless.length > 0) {
    reject(
      pathless[0],
      callSign,
      `${pathless.length} of its frequency records belong to no path, as at point-to-multipoint sites`,
    );
  }
}

/** Whether all its sites are outside `within_deg`, so that not even its faults concern the study. */
function liesOutside({ LO: sites }: Licence, list: StationList): boolean {
  try {
    const positions = sites.map(positionOf);
    return (
      positions.length > 0 &&
      positions.every((position) => position !== undefined && !isInBox(position, list))
    );
  } catch (error) {
    if (error instanceof RowFault) return false;
    throw error;
  }
}
