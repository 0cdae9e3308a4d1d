import fs from "node:fs";
import path from "node:path";
import type { ReadableStream } from "node:stream/web";
import { setTimeout as sleep } from "node:timers/promises";
import { type Dispatcher, fetch } from "undici";

export interface DownloadOptions {
  readonly retries: number;
  /** Before the first retry. It doubles with each further one. */
  readonly pauseMs: number;
  /** How long the server may stay silent. */
  readonly stallMs: number;
  /** Without one, requests go straight to the server. */
  readonly dispatcher?: Dispatcher;
  /** Throws where what arrived is not what was wanted. */
  verify(file: string): Promise<void>;
}

/** A bucket that may not be listed answers 403 for a file that it lacks, as it does to anyone whom it shuts out. */
type Absence = 403 | 404;

export type Download =
  { readonly bytes: number } | { readonly absent: Absence } | { readonly failure: string };

/** Ten times the largest tile. */
const MAX_BYTES = 2 ** 29;
const MAX_PAUSE_MS = 30_000;

class Refusal extends Error {}

/** The file appears only once it is whole. Until then it grows under a hidden name, from which a later run resumes. */
export async function download(url: string, file: string, options: DownloadOptions): Promise<Download> {
  const part = path.join(path.dirname(file), `.${path.basename(file)}.part`);
  for (let attempt = 0; ; attempt++) {
    try {
      const absent = await receive(url, part, options);
      if (absent === 404) discard(part);
      if (absent) return { absent };
      await options.verify(part).catch((error: unknown) => {
        discard(part);
        throw error;
      });
      fs.renameSync(part, file);
      discard(part);
      return { bytes: fs.statSync(file).size };
    } catch (error) {
      // A full or locked disk is no fault of the server's.
      if (error instanceof Error && "syscall" in error) throw error;
      if (error instanceof Refusal || attempt >= options.retries) return { failure: describe(error) };
      await sleep(Math.min(options.pauseMs * 2 ** attempt, MAX_PAUSE_MS));
    }
  }
}

/** Whether the server gives the start of a file. */
export async function serves(
  url: string,
  { dispatcher, stallMs }: Omit<DownloadOptions, "verify">,
): Promise<boolean> {
  try {
    const headers = { range: "bytes=0-0" };
    const { ok, body } = await fetch(url, { headers, dispatcher, signal: AbortSignal.timeout(stallMs) });
    await body?.cancel();
    return ok;
  } catch {
    return false;
  }
}

async function receive(
  url: string,
  part: string,
  { dispatcher, stallMs }: DownloadOptions,
): Promise<Absence | undefined> {
  const held = fs.statSync(part, { throwIfNoEntry: false })?.size ?? 0;
  const headers: Record<string, string> = { "accept-encoding": "identity" };
  if (held > 0) headers.range = `bytes=${held}-`;
  // If the file has changed since the first part came, the server sends the whole of the new one.
  if (held > 0 && fs.existsSync(tagOf(part))) headers["if-range"] = fs.readFileSync(tagOf(part), "latin1");

  const controller = new AbortController();
  const timer = setTimeout(() => controller.abort(new Error(`no data for ${stallMs / 1000} s`)), stallMs);
  try {
    const response = await fetch(url, { headers, dispatcher, signal: controller.signal });
    const { status, body } = response;
    if (status === 403 || status === 404) return status;
    const resumed = status === 206 && response.headers.get("content-range")?.startsWith(`bytes ${held}-`);
    if (!resumed && [200, 206, 416].includes(status)) discard(part);
    if (!body || (status !== 200 && !resumed)) {
      const passing = status >= 500 || [206, 408, 416, 429].includes(status);
      throw new (passing ? Error : Refusal)(`the server answered ${status} ${response.statusText}`.trim());
    }
    const tag = response.headers.get("etag");
    if (tag !== null) fs.writeFileSync(tagOf(part), tag, "latin1");
    await append(body as ReadableStream<Uint8Array>, part, resumed ? held : 0, () => timer.refresh());
    return undefined;
  } finally {
    clearTimeout(timer);
    controller.abort();
  }
}

async function append(
  body: ReadableStream<Uint8Array>,
  part: string,
  held: number,
  onData: () => void,
): Promise<void> {
  const descriptor = fs.openSync(part, "a");
  try {
    const reader = body.getReader();
    for (let read = await reader.read(), bytes = held; !read.done; read = await reader.read()) {
      onData();
      if ((bytes += read.value.length) > MAX_BYTES) {
        discard(part);
        throw new Refusal(`the file is larger than the limit of ${MAX_BYTES / 2 ** 20} MiB`);
      }
      fs.appendFileSync(descriptor, read.value);
    }
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

const tagOf = (part: string): string => `${part}.etag`;

function discard(part: string): void {
  for (const file of [part, tagOf(part)]) fs.rmSync(file, { force: true });
}

function describe(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  // The innermost cause says the most: a proxy's answer lies two deep.
  return (error.cause instanceof Error && describe(error.cause)) || error.message;
}
