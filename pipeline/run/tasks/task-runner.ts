import path from "node:path";
import v8 from "node:v8";
import type { Task } from "../../analyses/analysis.js";

import type { OpenedGround, RasterSource } from "../../ingest/ground/open-ground.js";
import { codeVersion } from "../version.js";
import type { Cache } from "./cache.js";
import { digest } from "./digest.js";
import type { FileHashes } from "./file-hashes.js";
import type { Executor, Job, Setting } from "./job.js";

type Work = Pick<Job, "type" | "task">;

export interface TaskTools {
  readonly setting: Setting;
  readonly ground: OpenedGround;
  readonly cache: Cache;
  readonly hashes: FileHashes;
  readonly executor: Executor;
}

/** Takes each task's result from the cache, or has it computed and stores it. */
export class TaskRunner {
  readonly counts = { computed: 0, cached: 0 };
  /** The ground's files that any task has read. */
  readonly groundFiles = new Set<string>();
  private readonly commonKey: string;

  constructor(private readonly tools: TaskTools) {
    this.commonKey = digest([codeVersion(), withoutPaths(tools.setting)]);
  }

  /** The results in the order of the tasks, however the work was shared out. */
  async *run(
    work: Work,
    tasks: readonly Task<unknown>[],
    onDone: (done: number) => void,
  ): AsyncGenerator<unknown> {
    const pending: Promise<Uint8Array>[] = [];
    let started = 0;
    for (let done = 0; done < tasks.length; done++) {
      onDone(done);
      while (started < tasks.length && pending.length < this.tools.executor.window) {
        const result = this.resultOf(work, tasks[started++], tasks.length === 1);
        // A failure is thrown when its turn comes.
        result.catch(() => undefined);
        pending.push(result);
      }
      const [next] = pending.splice(0, 1);
      const result: unknown = v8.deserialize(await next);
      if (done === tasks.length - 1) onDone(tasks.length);
      yield result;
    }
  }

  private async resultOf(work: Work, { input, reads }: Task<unknown>, alone: boolean): Promise<Uint8Array> {
    const { setting, ground, cache, hashes, executor } = this.tools;
    const paths = ground.filesFor(reads);
    for (const file of paths) this.groundFiles.add(file);
    const files = paths.map((file) => ({ path: file, sha256: hashes.of(file).sha256 }));
    // A tile's name gives its place, so it counts as content.
    const key = digest([
      this.commonKey,
      work,
      input,
      files.map((file) => [path.basename(file.path), file.sha256]),
    ]);
    const stored = cache.get(key);
    if (stored !== undefined) {
      this.counts.cached++;
      return stored;
    }
    const result = await executor.run({ setting, ...work, input, reads, files }, ground, alone);
    hashes.checkUnchanged(paths);
    cache.put(key, result);
    this.counts.computed++;
    return result;
  }
}

/** The settings that decide results. Files enter by their content, so a study can move without losing its cache. */
function withoutPaths({ settings, air }: Setting): unknown {
  const name = (file?: string): string | undefined => file && path.basename(file);
  const named = (sources: readonly RasterSource[] = []): unknown =>
    sources.map((source) => ({ ...source, path: name(source.path) }));
  return {
    ...air,
    ...settings,
    terrain: named(settings.terrain),
    cover: named(settings.cover),
    zones: name(settings.zones),
    coast: name(settings.coast),
    refractivityMaps: name(settings.refractivityMaps),
    cacheMb: undefined,
  };
}
