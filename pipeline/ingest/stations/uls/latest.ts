import { InputError } from "../../input-error.js";
import type { Reading } from "../reading.js";
import { licenceIdOf } from "./licences.js";
import { HD, ownText } from "./records.js";
import type { UlsArchive } from "./uls-archive.js";

/** A licence as the newest download has it. */
interface Latest {
  readonly archive: number;
  /** Absent unless it is active. */
  readonly callSign?: string;
  /** Of its last action, as yyyymmdd. */
  readonly date: number;
}

const MONTHS = "JanFebMarAprMayJunJulAugSepOctNovDec";

/** Each licence by its id. Its last action decides which file is newest, and then the files' own dates. */
export async function latestLicences(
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
