import fs from "node:fs";
import path from "node:path";

const FLUSH_CHARACTERS = 1 << 18;

/** A file written in pieces, so that a large table never has to be one string. */
export class FileSink {
  private readonly descriptor: number;
  private pending = "";

  constructor(file: string) {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    this.descriptor = fs.openSync(file, "wx");
  }

  write(text: string): void {
    this.pending += text;
    if (this.pending.length >= FLUSH_CHARACTERS) this.flush();
  }

  writeBytes(bytes: Uint8Array): void {
    this.flush();
    fs.writeFileSync(this.descriptor, bytes);
  }

  flush(): void {
    if (this.pending !== "") fs.writeFileSync(this.descriptor, this.pending);
    this.pending = "";
  }

  close(): void {
    try {
      this.flush();
    } finally {
      fs.closeSync(this.descriptor);
    }
  }
}

/** Creates a file and its folders, and closes it whatever happens. */
export function writeFile<T>(file: string, fill: (sink: FileSink) => T): T {
  const sink = new FileSink(file);
  try {
    return fill(sink);
  } finally {
    sink.close();
  }
}
