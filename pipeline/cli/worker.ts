import os from "node:os";
import { Command } from "commander";
import { withJobsFlag } from "./study-flags.js";

export function command(): Command {
  const worker = new Command("worker")
    .description("Run the tasks that `isoflux run --queue` sends, until stopped")
    .requiredOption("--queue <url>", "the Redis server: redis://HOST:PORT");
  return withJobsFlag(worker)
    .addHelpText("after", "\nExample:\n  isoflux worker --queue redis://127.0.0.1:6379 --jobs 8")
    .action(async ({ queue, jobs = os.availableParallelism() }: { queue: string; jobs?: number }) => {
      const { startWorker } = await import("../run/queue/queue-worker.js");
      const log = (line: string): void => void process.stderr.write(`${line}\n`);
      await startWorker(queue, jobs, log);
      log(`Ready for tasks, on ${jobs} ${jobs === 1 ? "thread" : "threads"}`);
    });
}
