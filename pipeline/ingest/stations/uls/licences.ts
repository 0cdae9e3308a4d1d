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
  readonly isMalformed: boolean;
}

export type Licence = Readonly<Record<Table, UlsRecord[]>>;

const PART_BYTES = 8 * 2 ** 20;
const RECORDS_SAMPLED = 100;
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
  const widths = new Map<string, number>();
  process.once("exit", remove);
  try {
    for (const [done, table] of TABLES.entries()) {
      onTable(done);
      const sample: number[] = [];
      await archive.eachRecord(table, (record, line) => {
        if (sample.length < RECORDS_SAMPLED) sample.push(record.split("|").length);
        const part = partOf.get(licenceIdOf(record));
        if (part === undefined) return;
        pending[part] += `${record}|${line}\n`;
        if (folder === undefined || pending[part].length < FLUSH_CHARACTERS) return;
        fs.appendFileSync(fileOf(part), pending[part], "latin1");
        pending[part] = "";
      });
      widths.set(table, commonest(sample));
    }
    let next = 0;
    for (let part = 0; part < count; part++) {
      const stored =
        folder !== undefined && fs.existsSync(fileOf(part)) ? fs.readFileSync(fileOf(part), "latin1") : "";
      const licences = linesByLicence(stored + pending[part]);
      pending[part] = "";
      for (; next < sorted.length && partOf.get(sorted[next]) === part; next++) {
        yield [sorted[next], parseLicence(licences.get(sorted[next]) ?? [], widths)];
      }
    }
  } finally {
    process.off("exit", remove);
    remove();
  }
}

function linesByLicence(text: string): Map<number, string[]> {
  const licences = new Map<number, string[]>();
  for (const stored of text.split("\n")) {
    const id = licenceIdOf(stored);
    const lines = licences.get(id);
    if (lines) lines.push(stored);
    else licences.set(id, [stored]);
  }
  return licences;
}

/** Each stored line is a record with its line number added as a last field. */
function parseLicence(lines: readonly string[], widths: ReadonlyMap<string, number>): Licence {
  const licence: Licence = { EN: [], LO: [], AN: [], PA: [], SG: [], FR: [], EM: [] };
  for (const stored of lines) {
    const fields = stored.split("|");
    const line = Number(fields.pop());
    licence[fields[0] as Table].push({ line, fields, isMalformed: fields.length !== widths.get(fields[0]) });
  }
  return licence;
}

/** The FCC adds fields over the years, so the right number is whatever most records have. */
function commonest(widths: readonly number[]): number {
  const count = (width: number): number => widths.filter((other) => other === width).length;
  return [...new Set(widths)].sort((a, b) => count(b) - count(a) || a - b)[0];
}
