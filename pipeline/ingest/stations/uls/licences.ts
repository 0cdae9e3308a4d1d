import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import type { UlsArchive } from "./uls-archive.js";

export const TABLES = ["EN", "LO", "AN", "PA", "SG", "FR", "EM"] as const;
export type Table = (typeof TABLES)[number];

export interface UlsRecord {
  readonly line: number;
  /** Numbered as in the FCC's definitions, from 0 for the record's type. */
  readonly fields: readonly string[];
  /** It has not as many fields as the rest of its table, so some are out of place. */
  isMalformed?: boolean;
}

export type Licence = Readonly<Record<Table, UlsRecord[]>>;

/** The text of one part, which is about a tenth of the memory that its records take once they are split. */
const PART_BYTES = 8 * 2 ** 20;
const MOST_PARTS = 1000;
const FLUSH_CHARACTERS = 2 ** 15;

export const licenceIdOf = (record: string): number => Number(record.slice(3, record.indexOf("|", 3)));

/**
 * The records of each wanted licence, in rising order of id. The tables are not sorted, so they are first dealt
 * into parts by licence: in memory for a small download, and in temporary files for a large one.
 */
export async function* licencesIn(
  archive: UlsArchive,
  ids: readonly number[],
  onTable: (done: number) => void,
  partBytes = PART_BYTES,
): AsyncGenerator<[id: number, licence: Licence]> {
  const count = Math.min(Math.ceil(archive.unpackedBytes / partBytes) || 1, MOST_PARTS);
  const sorted = ids.toSorted((a, b) => a - b);
  const partOf = new Map(sorted.map((id, i) => [id, Math.floor((i * count) / sorted.length)]));
  const pending = Array.from({ length: count }, () => "");
  const folder = count > 1 ? fs.mkdtempSync(path.join(os.tmpdir(), "isoflux-uls-")) : undefined;
  const fileOf = (part: number): string => path.join(folder ?? "", String(part));
  const remove = (): void =>
    folder === undefined ? undefined : fs.rmSync(folder, { recursive: true, force: true });
  process.once("exit", remove);
  try {
    for (const [done, table] of TABLES.entries()) {
      onTable(done);
      await archive.eachRecord(table, (record, line) => {
        const part = partOf.get(licenceIdOf(record));
        if (part === undefined) return;
        pending[part] += `${line}|${record}\n`;
        if (folder === undefined || pending[part].length < FLUSH_CHARACTERS) return;
        fs.appendFileSync(fileOf(part), pending[part], "latin1");
        pending[part] = "";
      });
    }
    let next = 0;
    for (let part = 0; part < count; part++) {
      const stored =
        folder !== undefined && fs.existsSync(fileOf(part)) ? fs.readFileSync(fileOf(part), "latin1") : "";
      const licences = groupByLicence(stored + pending[part]);
      pending[part] = "";
      for (; next < sorted.length && partOf.get(sorted[next]) === part; next++) {
        yield [sorted[next], licences.get(sorted[next]) ?? emptyLicence()];
      }
    }
  } finally {
    process.off("exit", remove);
    remove();
  }
}

const emptyLicence = (): Licence => ({ EN: [], LO: [], AN: [], PA: [], SG: [], FR: [], EM: [] });

function groupByLicence(text: string): Map<number, Licence> {
  const licences = new Map<number, Licence>();
  const byTable = emptyLicence();
  for (const stored of text.split("\n")) {
    if (stored === "") continue;
    const fields = stored.split("|");
    const record = { line: Number(fields.shift()), fields };
    const licence = licences.get(Number(fields[1])) ?? emptyLicence();
    licences.set(Number(fields[1]), licence);
    licence[fields[0] as Table].push(record);
    byTable[fields[0] as Table].push(record);
  }
  Object.values(byTable).forEach(markMalformed);
  return licences;
}

/** The FCC adds fields over the years, so the right number is whatever most records have. */
function markMalformed(records: readonly UlsRecord[]): void {
  const counts = new Map<number, number>();
  for (const { fields } of records) counts.set(fields.length, (counts.get(fields.length) ?? 0) + 1);
  if (counts.size < 2) return;
  const [usual] = [...counts].sort((a, b) => b[1] - a[1] || a[0] - b[0])[0];
  for (const record of records) if (record.fields.length !== usual) record.isMalformed = true;
}
