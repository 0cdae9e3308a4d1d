import { setImmediate } from "node:timers/promises";
import type { OpenGround } from "../plan-study.js";
import { type Executor, runJob } from "./job.js";
import type { ThreadPool } from "./thread-pool.js";

/** Runs jobs on this thread, or on `jobs` worker threads, which start when the first job comes. */
export function localExecutor(ground: OpenGround, jobs: number): Executor {
  if (jobs === 1) {
    return {
      window: 1,
      async run(job) {
        // Lets Ctrl-C through between tasks.
        await setImmediate();
        return runJob(job, { ground, air: job.setting.air });
      },
      close: () => Promise.resolve(),
    };
  }
  let pool: Promise<ThreadPool> | undefined;
  return {
    // Results are merged in order, so the others must have work while one thread is on a long task.
    window: 8 * jobs,
    async run(job) {
      pool ??= import("./thread-pool.js").then(({ ThreadPool }) => new ThreadPool(jobs));
      return (await pool).run(job, ground);
    },
    close: async () => (await pool)?.close(),
  };
}
