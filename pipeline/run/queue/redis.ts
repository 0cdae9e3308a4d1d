import { Redis } from "ioredis";
import { InputError } from "../../ingest/input-error.js";
import { RunError } from "../run-error.js";

export const QUEUE_NAME = "isoflux";

const CONNECT_MS = 3000;

/** What travels through Redis. The job is v8-serialised, in base64, as is the reply. */
export interface QueueMessage {
  readonly codeVersion: string;
  readonly job: string;
}

/** The address without its password, for messages. */
export function shownAddress(url: string): string {
  const parsed = URL.parse(url);
  if (parsed === null || !/^rediss?:$/.test(parsed.protocol) || parsed.hostname === "") {
    throw new InputError("this is not a Redis address", "write redis://HOST:PORT", { field: "--queue" });
  }
  return `${parsed.protocol}//${parsed.host}`;
}

export function unreachable(url: string, cause: string): RunError {
  return new RunError(
    `Redis at ${shownAddress(url)} is unreachable (${cause}). Start it, or correct --queue.`,
  );
}

/** Connects at the first attempt or fails. A connection that is lost later is made again. */
export async function connect(url: string): Promise<Redis> {
  shownAddress(url);
  let connected = false;
  let cause = "no answer";
  const redis = new Redis(url, {
    lazyConnect: true,
    // BullMQ asks for this.
    maxRetriesPerRequest: null,
    disconnectTimeout: 0,
    retryStrategy: () => (connected ? 500 : null),
  });
  redis.on("error", (error: Error) => (cause = error.message || cause));
  const timer = setTimeout(() => redis.disconnect(), CONNECT_MS);
  try {
    await redis.connect();
    await redis.ping();
    connected = true;
    return redis;
  } catch {
    redis.disconnect();
    throw unreachable(url, cause);
  } finally {
    clearTimeout(timer);
  }
}
