import { setImmediate } from "node:timers/promises";
import { type Executor, runJob } from "./job.js";
import type { ThreadPool } from "./thread-pool.js";

/** Runs jobs on this thread, or on `jobs` worker threads, which start when there is work to share. */
export function localExecutor(jobs: number): Executor {
  let pool: Promise<ThreadPool> | undefined;
  const threads = (): Promise<ThreadPool> =>
    (pool ??= import("./thread-pool.js").then(({ ThreadPool }) => new ThreadPool(jobs)));
  return {
    // Results are merged in order, so the others must have work while one thread is on a long task.
    window: jobs === 1 ? 1 : 8 * jobs,
    async run(job, ground, alone) {
      if (jobs > 1 && !(alone && pool === undefined)) return (await threads()).run(job, ground);
      // Lets Ctrl-C through between tasks.
      await setImmediate();
      return runJob(job, { ground, air: job.setting.air });
    },
    close: async () => (await pool)?.close(),
  };
}
