import { setImmediate } from "node:timers/promises";
import type { OpenGround } from "../plan-study.js";
import { type Executor, type Job, runJob } from "./job.js";
import type { ThreadPool } from "./thread-pool.js";

/** Runs jobs on this thread, or on `jobs` worker threads, which start when there is work to share. */
export function localExecutor(ground: OpenGround, jobs: number): Executor {
  let pool: Promise<ThreadPool> | undefined;
  const runHere = async (job: Job): Promise<Uint8Array> => {
    // Lets Ctrl-C through between tasks.
    await setImmediate();
    return runJob(job, { ground, air: job.setting.air });
  };
  return {
    // Results are merged in order, so the others must have work while one thread is on a long task.
    window: jobs === 1 ? 1 : 8 * jobs,
    async run(job, alone) {
      if (jobs === 1 || (alone && pool === undefined)) return runHere(job);
      pool ??= import("./thread-pool.js").then(({ ThreadPool }) => new ThreadPool(jobs));
      return (await pool).run(job, ground);
    },
    close: async () => (await pool)?.close(),
  };
}
