import os from "node:os";
import v8 from "node:v8";
import { UnrecoverableError, Worker } from "bullmq";
import { type OpenedGround, openGround } from "../../ingest/ground/open-ground.js";
import { Cache } from "../tasks/cache.js";
import { FileHashes } from "../tasks/file-hashes.js";
import { type Job, replyOf } from "../tasks/job.js";
import { Recent } from "../tasks/recent.js";
import { ThreadPool } from "../tasks/thread-pool.js";
import { codeVersion } from "../version.js";
import { connect, QUEUE_NAME, type QueueMessage } from "./redis.js";

// A killed worker's tasks go to the others after about this long.
const LOCK_MS = 10_000;

interface RunInputs {
  readonly ground: OpenedGround;
  readonly hashes: FileHashes;
}

/** Takes tasks from a Redis queue until the process ends. They run on threads, so that its locks are always renewed. */
export async function startWorker(url: string, jobs: number, log: (line: string) => void): Promise<void> {
  const connection = await connect(url);
  const ownVersion = codeVersion();
  const pool = new ThreadPool(jobs);
  const runs = new Recent<Promise<RunInputs>>(2);

  async function accept(message: QueueMessage): Promise<{ job: Job } & RunInputs> {
    if (message.codeVersion !== ownVersion) {
      throw new Error("its code version differs from the run's. Install the same isoflux on every machine.");
    }
    const job = v8.deserialize(Buffer.from(message.job, "base64")) as Job;
    const inputs = await runs.get(job.setting.runId, async () => ({
      ground: await openGround(job.setting.settings),
      hashes: new FileHashes(new Cache()),
    }));
    checkFiles(job, inputs);
    return { job, ...inputs };
  }

  const worker = new Worker<QueueMessage, string>(
    QUEUE_NAME,
    async ({ data, name, id }) => {
      const { job, ground } = await accept(data).catch((error: unknown) => {
        throw new UnrecoverableError(
          `The worker on ${os.hostname()} refused a task: ${(error as Error).message}`,
        );
      });
      log(`task ${id} (${name}) started`);
      return v8.serialize(await replyOf(() => pool.run(job, ground))).toString("base64");
    },
    {
      connection,
      concurrency: jobs + 1,
      lockDuration: LOCK_MS,
      stalledInterval: LOCK_MS / 2,
      maxStalledCount: 3,
    },
  );
  worker.on("failed", (_, error) => log(error.message));
  let lastError = "";
  worker.on("error", ({ message }) => {
    if (message !== lastError) log(`Redis: ${(lastError = message)}`);
  });
  await worker.waitUntilReady();
}

function checkFiles(job: Job, { ground, hashes }: RunInputs): void {
  const expected = new Map(job.files.map(({ path, sha256 }) => [path, sha256]));
  const seen = ground.filesFor(job.reads);
  const advice = "Every machine must see the same inputs under the same paths.";
  const unseen = [...expected.keys()].find((file) => !seen.includes(file));
  if (unseen !== undefined) throw new Error(`it does not see ${unseen}. ${advice}`);
  const different = seen.find((file) => hashes.of(file).sha256 !== expected.get(file));
  if (different !== undefined) throw new Error(`the hash of ${different} differs from the run's. ${advice}`);
  hashes.checkUnchanged(seen);
}
