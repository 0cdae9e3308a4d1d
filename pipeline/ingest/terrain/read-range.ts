import fs from "node:fs";
import { InputError } from "../input-error.js";
import { fileError } from "../text.js";

export interface RangeReader {
  /** What messages call it. */
  readonly file: string;
  readonly size: number;
  /** Exactly these bytes, in a buffer of their own. */
  read(offset: number, length: number): Uint8Array<ArrayBuffer>;
}

/** Runs `use` on the open file. Reads are synchronous: they are short, and a thread pool only slows them. */
export async function withFile<T>(file: string, use: (reader: RangeReader) => T | Promise<T>): Promise<T> {
  let descriptor: number;
  try {
    descriptor = fs.openSync(file, "r");
  } catch (error) {
    throw fileError(error, file);
  }
  try {
    return await use(new FileReader(file, descriptor));
  } finally {
    fs.closeSync(descriptor);
  }
}

export function memoryReader(file: string, bytes: Uint8Array): RangeReader {
  return {
    file,
    size: bytes.length,
    read(offset, length) {
      checkRange(this, offset, length);
      return new Uint8Array(bytes.subarray(offset, offset + length));
    },
  };
}

class FileReader implements RangeReader {
  readonly size: number;

  constructor(
    readonly file: string,
    private readonly descriptor: number,
  ) {
    this.size = fs.fstatSync(descriptor).size;
  }

  read(offset: number, length: number): Uint8Array<ArrayBuffer> {
    checkRange(this, offset, length);
    const bytes = new Uint8Array(length);
    for (let at = 0; at < length;) {
      const count = fs.readSync(this.descriptor, bytes, at, length - at, offset + at);
      if (count === 0) throw cutShort(this.file);
      at += count;
    }
    return bytes;
  }
}

function checkRange({ file, size }: RangeReader, offset: number, length: number): void {
  if (!(offset >= 0 && length >= 0 && offset + length <= size)) throw cutShort(file);
}

export function cutShort(file: string): InputError {
  return new InputError("the file ends before its data does", "delete it, and download it again", { file });
}

export function changedInUse(file: string): InputError {
  return new InputError("the file changed while it was in use", "run again", { file });
}
