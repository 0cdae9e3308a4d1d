import { setTimeout } from "node:timers/promises";
import v8 from "node:v8";
import { type Job as QueuedJob, Queue } from "bullmq";
import { RunError } from "../run-error.js";
import { type Executor, type Job, type Reply, valueOf } from "../tasks/job.js";
import { codeVersion } from "../version.js";
import { connect, QUEUE_NAME, type QueueMessage, shownAddress, unreachable } from "./redis.js";

const POLL_MS = 25;
const SILENCE_MS = 10_000;
const IDLE_NOTICE_MS = 5000;
const WINDOW = 256;
// What a killed run leaves behind is dropped after this.
const KEEP = { age: 3600 };

interface Waiting {
  readonly queued: QueuedJob<QueueMessage, string>;
  resolve(reply: string): void;
  reject(error: Error): void;
}

/** Sends jobs to the workers on a Redis queue. */
export async function queueExecutor(url: string, onWait?: (reason: string) => void): Promise<Executor> {
  const redis = await connect(url);
  const queue = new Queue<QueueMessage, string>(QUEUE_NAME, { connection: redis });
  queue.on("error", () => undefined);
  const waiting = new Map<string, Waiting>();
  let closed = false;

  // Commands wait for ever while Redis is away, so each has a time limit.
  const inTime = async <T>(command: Promise<T>): Promise<T> => {
    const timer = new AbortController();
    const late = setTimeout(SILENCE_MS, undefined, { signal: timer.signal }).then(() => {
      throw unreachable(url, `no answer for ${SILENCE_MS / 1000} s`);
    });
    return Promise.race([command, late]).finally(() => timer.abort());
  };

  // Polling cannot miss a result, as a stream of events can once it is trimmed.
  async function collect(): Promise<number> {
    const ids = await queue.getRanges(["completed", "failed"]);
    const mine = ids.filter((id) => waiting.has(id));
    for (const id of mine) {
      const finished = await queue.getJob(id);
      const waiter = waiting.get(id);
      waiting.delete(id);
      if (finished?.returnvalue) waiter?.resolve(finished.returnvalue);
      else waiter?.reject(new RunError(finished?.failedReason ?? "A task was removed from the queue."));
      await finished?.remove();
    }
    return mine.length;
  }

  async function watch(): Promise<void> {
    let newsAtMs = performance.now();
    while (!closed) {
      await setTimeout(POLL_MS);
      if (waiting.size === 0 || (await inTime(collect())) > 0) newsAtMs = performance.now();
      if (performance.now() - newsAtMs < IDLE_NOTICE_MS) continue;
      newsAtMs = performance.now();
      const [[oldest]] = waiting;
      if ((await inTime(queue.getJobState(oldest))) === "unknown") {
        throw new RunError("Redis has lost this run's tasks, perhaps in a restart. Run again to resume.");
      }
      if ((await inTime(queue.getActiveCount())) === 0) {
        onWait?.(`Waiting for a worker. Start one with: isoflux worker --queue ${shownAddress(url)}`);
      }
    }
  }

  const watching = watch();
  watching.catch(() => undefined);

  return {
    window: WINDOW,
    async run(job: Job) {
      const message = { codeVersion: codeVersion(), job: v8.serialize(job).toString("base64") };
      const queued = await inTime(
        queue.add(job.type, message, { removeOnComplete: KEEP, removeOnFail: KEEP }),
      );
      const answered = new Promise<string>((resolve, reject) => {
        waiting.set(String(queued.id), { queued, resolve, reject });
        watching.catch(reject);
      });
      return valueOf(v8.deserialize(Buffer.from(await answered, "base64")) as Reply<Uint8Array>);
    },
    async close() {
      closed = true;
      // After a failure, the workers are spared the rest.
      if (redis.status === "ready")
        await Promise.allSettled([...waiting.values()].map(({ queued }) => inTime(queued.remove())));
      await watching.catch(() => undefined);
      redis.disconnect();
    },
  };
}
