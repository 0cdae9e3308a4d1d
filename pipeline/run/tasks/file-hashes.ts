import { createHash } from "node:crypto";
import fs from "node:fs";
import { InputError } from "../../ingest/input-error.js";
import type { Cache } from "./cache.js";
import { sha256 } from "./digest.js";

const ABSENT = "absent";
const REMEMBER_ABOVE_BYTES = 1 << 20;

export interface FileHash {
  readonly sha256: string;
  readonly bytes: number;
}

/** Changes whenever the file does: the change time cannot be set back, as the modification time can. */
export function stampOf(file: string): string {
  // A name that runs through a file, as a.csv/b does, makes statSync throw.
  const stats = fs.existsSync(file) ? fs.statSync(file, { bigint: true, throwIfNoEntry: false }) : undefined;
  return stats ? `${stats.ino} ${stats.size} ${stats.mtimeNs} ${stats.ctimeNs}` : ABSENT;
}

/** The SHA-256 of input files, each read once. Those of large files are remembered in the cache. */
export class FileHashes {
  private readonly known = new Map<string, FileHash & { readonly stamp: string }>();

  private readonly sought = new Map<string, string>();

  constructor(private readonly cache: Cache) {}

  of(file: string): FileHash {
    let entry = this.known.get(file);
    if (entry === undefined) {
      const stamp = stampOf(file);
      const bytes = fs.statSync(file).size;
      entry = {
        stamp,
        bytes,
        sha256: bytes > REMEMBER_ABOVE_BYTES ? this.remembered(file, stamp) : hashFile(file),
      };
      this.known.set(file, entry);
    }
    return entry;
  }

  /** For a file whose presence decides something. Whether it is there or not is recorded with the stamps. */
  exists(file: string): boolean {
    this.sought.set(file, stampOf(file));
    return this.sought.get(file) !== ABSENT;
  }

  /** Records files that were looked for and not found, so that one that appears later ends the short cut. */
  noteAbsent(files: Iterable<string>): void {
    for (const file of files) this.sought.set(file, ABSENT);
  }

  /** A result made from a file that changed under it must reach neither the cache nor the user. */
  checkUnchanged(files: Iterable<string> = this.known.keys()): void {
    for (const file of files) {
      if (stampOf(file) === this.known.get(file)?.stamp) continue;
      throw new InputError("the file changed during the run", "run the study again", { file });
    }
  }

  get stamps(): [file: string, stamp: string][] {
    return [...[...this.known].map(([file, { stamp }]): [string, string] => [file, stamp]), ...this.sought];
  }

  private remembered(file: string, stamp: string): string {
    const key = sha256(`file ${file} ${stamp}`);
    const stored = this.cache.get(key)?.toString();
    if (stored !== undefined) return stored;
    const hash = hashFile(file);
    this.cache.put(key, Buffer.from(hash));
    return hash;
  }
}

function hashFile(file: string): string {
  const hash = createHash("sha256");
  const buffer = Buffer.allocUnsafe(1 << 20);
  const descriptor = fs.openSync(file, "r");
  try {
    for (let size; (size = fs.readSync(descriptor, buffer)) > 0;) hash.update(buffer.subarray(0, size));
  } finally {
    fs.closeSync(descriptor);
  }
  return hash.digest("hex");
}
