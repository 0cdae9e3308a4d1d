import { randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { sha256 } from "./digest.js";

const CHECKSUM_BYTES = 64;
const ENTRY = /^[0-9a-f]{64}(\.[0-9a-f-]{36})?$/;

/** Bytes under the hash of what made them. Any number of processes may share a folder. */
export class Cache {
  private readonly used = new Set<string>();

  /** With no folder, nothing is kept. */
  constructor(private readonly folder?: string) {
    if (folder !== undefined) fs.mkdirSync(folder, { recursive: true });
  }

  /** Undefined where the entry is absent or damaged. */
  get(key: string): Buffer | undefined {
    if (this.folder === undefined) return undefined;
    this.used.add(key);
    try {
      const entry = fs.readFileSync(path.join(this.folder, key));
      const payload = entry.subarray(CHECKSUM_BYTES);
      return entry.toString("latin1", 0, CHECKSUM_BYTES) === checksum(key, payload) ? payload : undefined;
    } catch {
      return undefined;
    }
  }

  put(key: string, payload: Uint8Array): void {
    if (this.folder === undefined) return;
    this.used.add(key);
    const file = path.join(this.folder, key);
    const partial = `${file}.${randomUUID()}`;
    try {
      fs.writeFileSync(partial, checksum(key, payload));
      fs.appendFileSync(partial, payload);
      fs.renameSync(partial, file);
    } catch (error) {
      fs.rmSync(partial, { force: true });
      throw error;
    }
  }

  /** Keeps the entries that this run used, and of the others the newest that fit in `spareBytes`. */
  prune(spareBytes: number): void {
    const { folder } = this;
    if (folder === undefined) return;
    const others = fs
      .readdirSync(folder)
      .filter((name) => ENTRY.test(name) && !this.used.has(name))
      .map((name) => ({ file: path.join(folder, name), stats: fs.statSync(path.join(folder, name)) }))
      .sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs);
    let keptBytes = 0;
    for (const { file, stats } of others) {
      keptBytes += stats.size;
      if (keptBytes > spareBytes) fs.rmSync(file, { force: true });
    }
  }
}

// The key is part of it, so that an entry under the wrong name is damaged too.
const checksum = (key: string, payload: Uint8Array): string => sha256(key + sha256(payload));
