import fs from "node:fs";
import { csvLine, csvRow } from "./csv.js";
import { FileSink, writeFile } from "./file-sink.js";
import { type Finding, sortingMarginDb } from "./manifest/finding.js";
import { STATUSES } from "./manifest/format.js";
import type { Status } from "./manifest/manifest.js";

const COPY_BYTES = 1 << 20;

/** Where a status's rows lie in the spool, and their margins. */
interface Index {
  readonly starts: number[];
  readonly lengths: number[];
  readonly margins: number[];
}

/** findings.csv, worst first. Rows are spooled to disk as they come, and only their places are sorted. */
export class FindingsFile {
  private readonly spoolFile: string;
  private spool: FileSink | undefined;
  private spooledBytes = 0;
  private readonly indexes = STATUSES.map((): Index => ({ starts: [], lengths: [], margins: [] }));

  constructor(
    private readonly file: string,
    readonly columns: readonly string[],
  ) {
    this.spoolFile = `${file}.unsorted`;
    this.spool = new FileSink(this.spoolFile);
  }

  add(finding: Finding): void {
    const { status, margin_db: marginDb } = finding;
    if (status === "clear" && marginDb !== undefined && marginDb < 0) {
      throw new RangeError(`${finding.subject} is marked clear with a margin of ${marginDb} dB`);
    }
    const line = csvRow(this.columns, finding);
    const length = Buffer.byteLength(line);
    const index = this.indexes[STATUSES.indexOf(status)];
    index.starts.push(this.spooledBytes);
    index.lengths.push(length);
    index.margins.push(sortingMarginDb(finding));
    this.spooledBytes += length;
    this.spool?.write(line);
  }

  get counts(): Record<Status, number> {
    const [exceeds, notAssessed, clear] = this.indexes.map(({ starts }) => starts.length);
    return { exceeds, "not-assessed": notAssessed, clear };
  }

  get verdict(): Status | null {
    return STATUSES.find((_, rank) => this.indexes[rank].starts.length > 0) ?? null;
  }

  /** Writes the file. Rows of equal margin keep the order in which they came. */
  finish(): void {
    this.closeSpool();
    const spool = fs.openSync(this.spoolFile, "r");
    try {
      writeFile(this.file, (sink) => {
        sink.write(csvLine(this.columns));
        for (const index of this.indexes) copySorted(spool, index, sink);
      });
    } finally {
      fs.closeSync(spool);
    }
  }

  /** Drops the spool, whether or not the file was written. */
  close(): void {
    try {
      this.closeSpool();
    } finally {
      fs.rmSync(this.spoolFile, { force: true });
    }
  }

  private closeSpool(): void {
    const { spool } = this;
    this.spool = undefined;
    spool?.close();
  }
}

function copySorted(spool: number, { starts, lengths, margins }: Index, sink: FileSink): void {
  const order = Uint32Array.from(starts.keys()).sort((a, b) => margins[a] - margins[b] || a - b);
  let buffer = Buffer.allocUnsafe(COPY_BYTES);
  let filled = 0;
  for (const row of order) {
    if (filled + lengths[row] > buffer.length) {
      sink.writeBytes(buffer.subarray(0, filled));
      filled = 0;
      if (lengths[row] > buffer.length) buffer = Buffer.allocUnsafe(lengths[row]);
    }
    filled += fs.readSync(spool, buffer, filled, lengths[row], starts[row]);
  }
  sink.writeBytes(buffer.subarray(0, filled));
}
