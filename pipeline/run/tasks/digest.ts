import { createHash } from "node:crypto";

export function sha256(data: string | Uint8Array): string {
  return createHash("sha256").update(data).digest("hex");
}

/** A hash of plain data. What JSON would blur or drop (NaN, infinities, typed arrays, maps, sets) is spelled out. */
export function digest(data: unknown): string {
  return sha256(JSON.stringify([data], spelledOut));
}

// Thousands of stations may share one pattern, so it is hashed once and stands in a task's key by that hash.
const patternHashes = new WeakMap<object, string>();

function spelledOut(key: string, value: unknown): unknown {
  if (typeof value === "number") return Number.isFinite(value) ? value : { $number: String(value) };
  if (typeof value === "function") throw new TypeError(`${key} is a function; a task holds only plain data`);
  if (typeof value !== "object" || value === null) return value;
  if (key === "patternTable") {
    if (!patternHashes.has(value)) patternHashes.set(value, digest(value));
    return { $pattern: patternHashes.get(value) };
  }
  if (ArrayBuffer.isView(value)) {
    return {
      [`$${value.constructor.name}`]: sha256(
        new Uint8Array(value.buffer, value.byteOffset, value.byteLength),
      ),
    };
  }
  return value instanceof Map || value instanceof Set ? { $entries: [...value.entries()] } : value;
}
