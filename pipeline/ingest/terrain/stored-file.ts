import fs from "node:fs";
import path from "node:path";
import { gunzip, type IndexedMember, indexZip } from "../archive.js";
import { fileError, readBytes } from "../text.js";
import { memoryReader, type RangeReader, withFile } from "./read-range.js";

/** A file on disk, in a zip or gzipped. The readers of the formats do not know which. */
export interface StoredFile {
  /** On disk. */
  readonly file: string;
  /** Its path, which goes on into the zip that holds it. */
  readonly name: string;
  size(): Promise<number>;
  /** Its first bytes, or all of a shorter file. */
  head(length: number): Promise<Uint8Array>;
  /** A copy that the caller may change. */
  whole(): Promise<Uint8Array>;
  open<T>(use: (reader: RangeReader) => T | Promise<T>): Promise<T>;
  /** Another file on the same disk or in the same zip, by a path like `name`. */
  find(name: string): StoredFile | undefined;
}

/** A packed file cannot be read in parts, so the last ones stay unpacked for their other blocks. */
const KEPT_BYTES = 2 ** 27;

export function statOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false });
  } catch (error) {
    throw fileError(error, file);
  }
}

export function onDisk(file: string): StoredFile {
  const find: StoredFile["find"] = (name) => (statOf(name)?.isFile() ? onDisk(name) : undefined);
  if (/\.gz$/i.test(file)) {
    // A gzip file ends with the size that it unpacks to.
    const size: StoredFile["size"] = () =>
      withFile(file, (reader) => new DataView(reader.read(reader.size - 4, 4).buffer).getUint32(0, true));
    return packed({ file, name: file, size, find, whole: async () => gunzip(await readBytes(file), file) });
  }
  return {
    file,
    name: file,
    size: async () => statOf(file)?.size ?? 0,
    head: (length) => withFile(file, (reader) => reader.read(0, Math.min(length, reader.size))),
    whole: () => readBytes(file),
    open: (use) => withFile(file, use),
    find,
  };
}

export async function inZip(file: string): Promise<StoredFile[]> {
  const byName = new Map<string, StoredFile>();
  const stored = (member: IndexedMember): StoredFile => {
    const name = path.join(file, member.name);
    const found = {
      ...packed({
        file,
        name,
        size: async () => member.bytes,
        whole: () => member.unpack(),
        find: (other) => byName.get(other.toLowerCase()),
      }),
      head: (length: number) => member.unpack(length),
    };
    byName.set(name.toLowerCase(), found);
    return found;
  };
  return (await indexZip(file)).map(stored);
}

const kept = new Map<object, { readonly size: number; readonly bytes: Promise<Uint8Array> }>();

function packed(stored: Omit<StoredFile, "head" | "open">): StoredFile {
  const unpacked = async (): Promise<Uint8Array> => {
    const size = await stored.size();
    const entry = kept.get(stored) ?? { size, bytes: stored.whole() };
    kept.delete(stored);
    let total = [...kept.values()].reduce((sum, other) => sum + other.size, size);
    // The one before stays whatever its size, since a path along a seam reads two files by turns.
    for (const [key, other] of kept) {
      if (kept.size === 1 || (total <= KEPT_BYTES && kept.size < 64)) break;
      kept.delete(key);
      total -= other.size;
    }
    kept.set(stored, entry);
    return entry.bytes;
  };
  return {
    ...stored,
    head: async (length) => (await unpacked()).subarray(0, length),
    open: async (use) => use(memoryReader(stored.name, await unpacked())),
  };
}
