import zlib from "node:zlib";
import type { Entry, ZipFile } from "yauzl";
import { InputError } from "./input-error.js";
import { LIMITS } from "./limits.js";
import { fileError, mebibytes } from "./text.js";

export interface ZipMember {
  /** With its folders, joined by `/`. */
  readonly name: string;
  /** Unpacked. */
  readonly bytes: number;
}

export const isZip = (bytes: Uint8Array): boolean => bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 8;
export const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

/** `name` is what messages call the file, here and below. */
export function gunzip(bytes: Uint8Array, name: string): Uint8Array {
  try {
    return zlib.gunzipSync(bytes, { maxOutputLength: LIMITS.unzippedBytes });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_BUFFER_TOO_LARGE") throw damagedArchive(error, name);
    throw tooLarge(LIMITS.unzippedBytes, name);
  }
}

/** The files in a zip, from its directory alone. */
export async function listZip(file: string, name = file): Promise<ZipMember[]> {
  const { zip, entries } = await openZip(file, name);
  zip.close();
  return entries.map((entry) => ({ name: entry.fileName, bytes: entry.uncompressedSize }));
}

export interface IndexedMember extends ZipMember {
  /** All of it, or its first bytes. */
  unpack(length?: number): Promise<Uint8Array>;
}

/** For a zip of thousands of files that are wanted one at a time: its directory is read once, and it is not held open. */
export async function indexZip(file: string): Promise<IndexedMember[]> {
  const { zip, entries } = await openZip(file, file);
  zip.close();
  return entries.map((entry) => ({
    name: entry.fileName,
    bytes: entry.uncompressedSize,
    async unpack(length) {
      if (length === undefined) checkUnpackedSize([entry], LIMITS.unzippedBytes, file);
      const { zip: again } = await openZip(file, file, false);
      return unpack(again, entry, file, length).finally(() => again.close());
    },
  }));
}

/** The wanted members of a zip, by name, unpacked in memory and checked against their checksums. */
export async function readZip(
  file: string,
  wanted: (member: string) => boolean = () => true,
  name = file,
): Promise<Map<string, Uint8Array>> {
  const { zip, entries } = await openZip(file, name);
  try {
    const chosen = entries.filter((entry) => wanted(entry.fileName));
    checkUnpackedSize(chosen, LIMITS.unzippedBytes, name);
    const members = new Map<string, Uint8Array>();
    for (const entry of chosen) members.set(entry.fileName, await unpack(zip, entry, name));
    return members;
  } finally {
    zip.close();
  }
}

/** One member, piece by piece, in constant memory. */
export async function* streamZipMember(file: string, member: string, name = file): AsyncGenerator<Buffer> {
  const { zip, entries } = await openZip(file, name);
  try {
    checkUnpackedSize(entries, LIMITS.streamedBytes, name);
    const entry = entries.find(({ fileName }) => fileName === member);
    if (!entry) throw new InputError(`the archive holds no ${member}`, "download it again", { file: name });
    yield* chunksOf(zip, entry, name);
  } finally {
    zip.close();
  }
}

async function unpack(zip: ZipFile, entry: Entry, name: string, length = Infinity): Promise<Uint8Array> {
  // An array of its own, so that a caller may lay a wider view over its buffer.
  const bytes = new Uint8Array(Math.min(entry.uncompressedSize, length));
  let at = 0;
  for await (const chunk of chunksOf(zip, entry, name)) {
    bytes.set(chunk.subarray(0, bytes.length - at), at);
    at += chunk.length;
    if (at > bytes.length) break;
  }
  return bytes;
}

async function openZip(
  file: string,
  name: string,
  listed = true,
): Promise<{ zip: ZipFile; entries: Entry[] }> {
  const { openPromise } = await import("yauzl");
  let zip: ZipFile | undefined;
  try {
    zip = await openPromise(file, { autoClose: false });
    const entries: Entry[] = [];
    for await (const entry of listed ? zip.eachEntry() : []) {
      if (!/\/$|^__MACOSX\/|(^|\/)\.DS_Store$/.test(entry.fileName)) entries.push(entry);
    }
    return { zip, entries };
  } catch (error) {
    zip?.close();
    throw damagedArchive(fileError(error, name), name);
  }
}

// yauzl stops a member that unpacks to more than it declares, so the declared sizes can be trusted.
async function* chunksOf(zip: ZipFile, entry: Entry, name: string): AsyncGenerator<Buffer> {
  if (entry.isEncrypted()) {
    throw new InputError("the archive has a password", "unpack it, and name its files", { file: name });
  }
  try {
    let checksum = 0;
    for await (const chunk of (await zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
      checksum = zlib.crc32(chunk, checksum);
      yield chunk;
    }
    if (checksum !== entry.crc32) throw new Error(`${entry.fileName} fails its checksum`);
  } catch (error) {
    throw damagedArchive(error, name);
  }
}

function checkUnpackedSize(entries: readonly Entry[], limit: number, name: string): void {
  if (entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0) > limit) throw tooLarge(limit, name);
}

function tooLarge(limit: number, file: string): InputError {
  const problem = `the archive unpacks to more than the limit of ${mebibytes(limit)}`;
  return new InputError(problem, "check that it is the right file, and unpack or split it", { file });
}

export function damagedArchive(error: unknown, file: string): InputError {
  if (error instanceof InputError) return error;
  const cause = (error as Error).message.split(". ")[0];
  return new InputError(`the archive is damaged or cut short (${cause})`, "download it again", { file });
}
