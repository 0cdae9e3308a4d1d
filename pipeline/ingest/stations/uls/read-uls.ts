import { InputError } from "../../input-error.js";
import { attachPattern } from "../attach-pattern.js";
import { siteOf } from "../identity.js";
import type { Reading } from "../reading.js";
import { type Draft, RowFault } from "../register.js";
import { selectionNote, selects } from "../selection.js";
import type { StationList } from "../station-source.js";
import { LicenceIndex } from "./licence-index.js";
import { type Licence, licenceIdOf, licencesIn, TABLES, type UlsRecord } from "./licences.js";
import { pathStations } from "./path-stations.js";
import { HD, ownText, PA, textAt } from "./records.js";
import { openUls, type UlsArchive } from "./uls-archive.js";

/** A licence as the newest download has it. */
interface Latest {
  readonly archive: number;
  /** Absent unless it is active. */
  readonly callSign?: string;
  /** Of its last action, as yyyymmdd. */
  readonly date: number;
}

const MONTHS = "JanFebMarAprMayJunJulAugSepOctNovDec";

/** Adds both ends of each active path in the FCC's microwave downloads, one hop for each frequency. */
export async function readUls(lists: readonly StationList[], reading: Reading): Promise<void> {
  const archives: UlsArchive[] = [];
  for (const list of lists) archives.push(await openUls(list.path, reading.nameOf(list.path)));
  const latest = await latestLicences(archives, reading);
  const hopNames = new Map<string, string | undefined>();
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
    let [done, leftOut] = [0, 0];
    for await (const [id, licence] of licencesIn(archive, ids, onTable)) {
      const callSign = latest.get(id)?.callSign ?? "";
      leftOut += await addLicence(licence, callSign, { archive, list: lists[at], reading, hopNames });
      if (++done % 500 === 0 || done === ids.length)
        progress?.(`${archive.name}, licences`, done, ids.length);
    }
    if (selects(lists[at])) reading.assumptions.add(selectionNote(archive.name, leftOut, lists[at]));
  }
}

async function latestLicences(
  archives: readonly UlsArchive[],
  { assumptions }: Reading,
): Promise<Map<number, Latest>> {
  const made: number[] = [];
  for (const archive of archives) {
    const [, month = "Jan", day = 0, year = 0] =
      /(\w{3}) +(\d+) [\d:]+ \w+ (\d{4})/.exec(await archive.firstLineOfCounts()) ?? [];
    made.push(Number(year) * 1e4 + (MONTHS.indexOf(month) / 3 + 1) * 100 + Number(day));
  }
  const latest = new Map<number, Latest>();
  for (const [at, archive] of archives.entries()) {
    await archive.eachRecord("HD", (record, line) => {
      const [id, fields] = [licenceIdOf(record), record.split("|")];
      if (!(id > 0) || fields.length <= HD.status) {
        const place = { file: `${archive.name}/HD.dat`, line };
        throw new InputError(
          "this is not a licence's header",
          "use the files as the FCC publishes them",
          place,
        );
      }
      const [month = 0, day = 0, year = 0] = (fields[HD.lastAction] ?? "").split("/").map(Number);
      const date = year * 1e4 + month * 100 + day || 0;
      const callSign = ownText(fields[HD.callSign].trim()) || `ULS${id}`;
      const earlier = latest.get(id);
      if (earlier)
        assumptions.add(
          "ULS: a licence that is in several files is read from the newest",
          callSign,
          "licences",
        );
      if (earlier && (date - earlier.date || made[at] - made[earlier.archive]) < 0) return;
      latest.set(id, { archive: at, date, callSign: fields[HD.status] === "A" ? callSign : undefined });
    });
  }
  let inactive = 0;
  for (const { callSign } of latest.values()) if (callSign === undefined) inactive++;
  if (inactive > 0) {
    const counts = [inactive, latest.size].map((count) => count.toLocaleString("en"));
    assumptions.add(`ULS: ${counts[0]} of ${counts[1]} licences are not active, and are left out`);
  }
  return latest;
}

interface Context {
  readonly archive: UlsArchive;
  readonly list: StationList;
  readonly reading: Reading;
  readonly hopNames: Map<string, string | undefined>;
}

/** Returns how many stations the source's selection left out. */
async function addLicence(licence: Licence, callSign: string, context: Context): Promise<number> {
  const { archive, list, reading } = context;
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
  let leftOut = 0;
  for (const path of licence.PA) {
    const name = `${callSign}/${textAt(path, PA.number)}`;
    try {
      const found = await pathStations(path, name, index, list, reading);
      const stations = found.hops.flat();
      for (const station of stations) {
        if (station.pattern !== undefined) await attachPattern(station, reading.baseDir, reading);
      }
      for (const hop of found.hops) joinTwin(hop, context);
      reading.stations.push(...stations);
      if (found.shortfall) reject(path, name, found.shortfall);
      leftOut += found.leftOut;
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
  return leftOut;
}

/**
 * One licensee's hops between the same two sites on the same frequency are one radio: its two polarizations, or
 * its two directions in time. They share a link id, so that it is not found to interfere with itself.
 */
function joinTwin(hop: readonly Draft[], { hopNames, reading }: Context): void {
  if (hop.length < 2 || hop[0].operator === undefined) return;
  const key = [...hop.map(siteOf).sort(), hop[0].frequencyMHz, hop[0].operator.toLowerCase()].join();
  const twin = hopNames.get(key);
  if (twin === undefined) return void hopNames.set(key, hop[0].linkId);
  reading.assumptions.add(
    "ULS: one licensee's hops between the same sites on one frequency are one link",
    hop[0].linkId,
    "hops",
  );
  for (const station of hop) station.linkId = twin;
}
