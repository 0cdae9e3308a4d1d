import fs from "node:fs";
import { pipeline } from "node:stream";
import zlib from "node:zlib";
import { damagedArchive, isGzip, isZip, listZip, streamZipMember } from "../archive.js";
import { decodeText, isWideText } from "../encoding.js";
import { InputError } from "../input-error.js";
import { LIMITS } from "../limits.js";
import { fileError, mebibytes } from "../text.js";
import { DelimitedText } from "./delimited.js";
import { tableInZip } from "./read-table.js";
import type { Sheet, TableOptions } from "./table.js";

const FIRST_BATCH_BYTES = 2 ** 16;
const BATCH_BYTES = 2 ** 19;
const [LINE_FEED, RETURN] = [0x0a, 0x0d];

/**
 * As `readTable`, some rows at a time and in constant memory. `member` names one file of a zip that holds several.
 * A workbook's rows end at their last value.
 */
export async function* streamTable(
  file: string,
  options: TableOptions & { member?: string },
): AsyncGenerator<Sheet> {
  const { name = file, encoding } = options;
  const start = await firstBytes(file, name);
  const member = options.member ?? (isZip(start) ? await tableInZip(file, name) : undefined);
  if (isZip(start) && member === undefined) {
    for (const sheet of await (await import("./workbook.js")).openWorkbook(file, name)) {
      let isFilled = false;
      for await (const rows of sheet.batches()) yield ((isFilled = true), { name: sheet.name, rows });
      if (isFilled) return;
    }
    return;
  }
  const chunks =
    member === undefined ? chunksOf(file, isGzip(start), name) : streamZipMember(file, member, name);
  const text = new DelimitedText(name, options.separator);
  for await (const [bytes, isLast] of wholeLines(chunks, name)) {
    const decoded = await decodeText(bytes, name, encoding);
    yield { ...(await text.parse(decoded.text, isLast)), guessedEncoding: decoded.guessedEncoding };
  }
}

/** The files in a zip or directly in a folder. None for any other file. */
export async function membersOf(source: string): Promise<string[]> {
  if ((await fs.promises.stat(source)).isDirectory()) return fs.promises.readdir(source);
  if (/\.(csv|tsv|txt|xlsx|geojson|json)$/i.test(source)) return [];
  return (await listZip(source).catch(() => [])).map(({ name }) => name);
}

async function firstBytes(file: string, name: string): Promise<Uint8Array> {
  const handle = await fs.promises
    .open(file)
    .catch((error: unknown) => Promise.reject(fileError(error, name)));
  return (await handle.read(Buffer.alloc(4), 0, 4, 0).finally(() => handle.close())).buffer;
}

async function* chunksOf(file: string, isPacked: boolean, name: string): AsyncGenerator<Buffer> {
  const stored = fs.createReadStream(file);
  // An error in either stream ends the loop over the last.
  const chunks: AsyncIterable<Buffer> = isPacked
    ? pipeline(stored, zlib.createGunzip(), () => undefined)
    : stored;
  try {
    yield* chunks;
  } catch (error) {
    throw isPacked ? damagedArchive(error, name) : error;
  }
}

/** Cuts at the ends of lines. UTF-16 and UTF-32 cannot be cut by their bytes, and come whole. */
async function* wholeLines(
  chunks: AsyncIterable<Buffer>,
  file: string,
): AsyncGenerator<[Buffer, isLast: boolean]> {
  let held: Buffer[] = [];
  let [heldBytes, dueBytes] = [0, FIRST_BATCH_BYTES];
  let isWide: boolean | undefined;
  for await (const chunk of chunks) {
    isWide ??= isWideText(chunk);
    const limit = isWide ? LIMITS.fileBytes : LIMITS.recordBytes;
    if ((heldBytes += chunk.length) > limit) {
      const problem = `${isWide ? "the file is in UTF-16 or UTF-32, and" : "a line"} has over ${mebibytes(limit)}`;
      throw new InputError(problem, "check that it is the right file, and save it in UTF-8", { file });
    }
    // A return at the very end may have its line feed in the next chunk.
    const end = chunk.lastIndexOf(LINE_FEED) + 1 || chunk.subarray(0, -2).lastIndexOf(RETURN) + 1;
    if (isWide || heldBytes < dueBytes || end === 0) held.push(chunk);
    else {
      yield [Buffer.concat([...held, chunk.subarray(0, end)]), false];
      [held, heldBytes, dueBytes] = [[chunk.subarray(end)], chunk.length - end, BATCH_BYTES];
    }
  }
  yield [Buffer.concat(held), true];
}
