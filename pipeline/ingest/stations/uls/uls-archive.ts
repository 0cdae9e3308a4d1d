import { createReadStream } from "node:fs";
import fs from "node:fs/promises";
import path from "node:path";
import { listZip, streamZipMember } from "../../archive.js";
import { InputError } from "../../input-error.js";

/** A ULS download, zipped or unpacked. */
export interface UlsArchive {
  /** What messages call it. */
  readonly name: string;
  /** The files on disk that are read. */
  readonly files: readonly string[];
  readonly unpackedBytes: number;
  has(table: string): boolean;
  /** Calls `take` with each record of a table and its line. Bytes come as Latin-1 characters, one for one. */
  eachRecord(table: string, take: (record: string, line: number) => void): Promise<void>;
  /** The first line of `counts`, which dates the download. */
  firstLineOfCounts(): Promise<string>;
}

interface Member {
  readonly name: string;
  readonly bytes: number;
}

const TABLE = /(?:^|\/)(?:(HD|EN|LO|PA|AN|FR|EM|SG)\.dat|(counts))$/i;
const LONGEST_RECORD = 2 ** 16;

export async function openUls(source: string, name: string): Promise<UlsArchive> {
  const members = await membersOf(source);
  if (!members.has("HD"))
    throw new InputError("this is not a ULS download: it has no HD.dat", "give l_micro.zip or l_mw_DAY.zip", {
      file: name,
    });
  const isFolder = (await fs.stat(source)).isDirectory();
  const chunks = (table: string): AsyncIterable<Buffer> | Buffer[] => {
    const member = members.get(table)?.name;
    if (member === undefined) return [];
    return isFolder ? createReadStream(path.join(source, member)) : streamZipMember(source, member, name);
  };
  return {
    name,
    files: isFolder ? [...members.values()].map((member) => path.join(source, member.name)).sort() : [source],
    unpackedBytes: [...members.values()].reduce((sum, { bytes }) => sum + bytes, 0),
    has: (table) => members.has(table),
    eachRecord: (table, take) => splitRecords(chunks(table), table, `${name}/${table}.dat`, take),
    async firstLineOfCounts() {
      for await (const chunk of chunks("COUNTS")) return chunk.toString("latin1").split("\n", 1)[0];
      return "";
    },
  };
}

async function membersOf(source: string): Promise<Map<string, Member>> {
  let all: Member[] = [];
  if ((await fs.stat(source)).isDirectory()) {
    for (const name of (await fs.readdir(source)).filter((entry) => TABLE.test(entry))) {
      all.push({ name, bytes: (await fs.stat(path.join(source, name))).size });
    }
  } else if (!/\.(csv|tsv|txt|xlsx|geojson|json)$/i.test(source)) all = await listZip(source);
  return new Map(
    all.flatMap((member) => {
      const match = TABLE.exec(member.name);
      return match ? [[(match[1] ?? match[2]).toUpperCase(), member]] : [];
    }),
  );
}

/** A record starts with its table's name. Any other line continues the one before, as text with a line break does. */
async function splitRecords(
  chunks: AsyncIterable<Buffer> | Buffer[],
  table: string,
  file: string,
  take: (record: string, line: number) => void,
): Promise<void> {
  const start = `${table}|`;
  let [rest, record, recordLine, line] = ["", "", 0, 0];
  const refuse = (): never => {
    throw new InputError(`this is not a ULS ${table} record`, "use the files as the FCC publishes them", {
      file,
      line,
    });
  };
  const addLine = (raw: string): void => {
    const text = (++line === 1 ? raw.replace(/^\xef\xbb\xbf/, "") : raw).trimEnd();
    if (text.startsWith(start)) {
      if (record !== "") take(record, recordLine);
      [record, recordLine] = [text, line];
    } else if (text !== "")
      record = record === "" || record.length > LONGEST_RECORD ? refuse() : `${record} ${text}`;
  };
  for await (const chunk of chunks) {
    const lines = (rest + chunk.toString("latin1")).split("\n");
    rest = lines.pop() ?? "";
    lines.forEach(addLine);
    if (rest.length > LONGEST_RECORD) refuse();
  }
  addLine(rest);
  if (record !== "") take(record, recordLine);
}
