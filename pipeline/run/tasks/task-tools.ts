import { randomUUID } from "node:crypto";
import os from "node:os";
import type { PlannedStudy } from "../plan-study.js";
import { Cache } from "./cache.js";
import { FileHashes } from "./file-hashes.js";
import { localExecutor } from "./local-executor.js";
import type { TaskTools } from "./task-runner.js";

interface Choices {
  readonly cache: string | false;
  readonly jobs?: number;
  readonly queue?: string;
  readonly onWait?: (reason: string) => void;
}

export async function openTaskTools(planned: PlannedStudy, choices: Choices): Promise<TaskTools> {
  const { ground, air, sources } = planned;
  const cache = new Cache(choices.cache === false ? undefined : choices.cache);
  const hashes = new FileHashes(cache);
  for (const file of planned.files.keys()) hashes.of(file);
  const executor =
    choices.queue === undefined
      ? localExecutor(ground, choices.jobs ?? os.availableParallelism())
      : await (await import("../queue/queue-executor.js")).queueExecutor(choices.queue, choices.onWait);
  return { setting: { runId: randomUUID(), settings: sources.ground, air }, ground, cache, hashes, executor };
}
