import { randomUUID } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { InputError } from "../ingest/input-error.js";
import type { Manifest, Stage } from "../output/manifest/manifest.js";
import { type PlannedStudy, planStudy } from "./plan-study.js";
import type { OnProgress } from "./progress.js";
import { checkRoom, finishPublishing, publish, resultFiles } from "./result/publish.js";
import { recordRun, requestKey, unchangedResult } from "./result/last-run.js";
import { MANIFEST, privatePath } from "./result/layout.js";
import { waitForLock } from "./result/lock.js";
import { writeResult } from "./result/write-result.js";
import { readStudy, type Study } from "./study/read-study.js";
import { resolveSources, sourcePaths } from "./study/sources.js";
import { Cache } from "./tasks/cache.js";
import { FileHashes } from "./tasks/file-hashes.js";
import type { Executor } from "./tasks/job.js";
import { localExecutor } from "./tasks/local-executor.js";
import { TaskRunner } from "./tasks/task-runner.js";

export interface RunOptions {
  /** The result folder; `out/NAME` by default, after the study file. */
  readonly out?: string;
  /** Files or folders in place of the study's, relative to the working folder. */
  readonly terrain?: readonly string[];
  readonly stations?: readonly string[];
  /** The ids of the analyses to run; all by default. */
  readonly only?: readonly string[];
  /** The last stage whose files are written. */
  readonly until?: Stage;
  /** Stop on a station row that cannot be used. */
  readonly strict?: boolean;
  /** Worker threads; one for each core by default. With 1, all runs on the calling thread. */
  readonly jobs?: number;
  /** A redis:// address: the tasks go to `isoflux worker` processes. */
  readonly queue?: string;
  /** A folder for the cache, in place of the one inside the result folder; false for none. */
  readonly cache?: string | false;
  readonly onProgress?: OnProgress;
  /** Told why the run is waiting. */
  readonly onWait?: (reason: string) => void;
}

export interface RunResult {
  readonly dir: string;
  readonly manifest: Manifest;
  /** Both 0 where nothing had changed, and the result was left as it stood. */
  readonly tasks: { readonly computed: number; readonly cached: number };
}

/** What a cache inside a result folder keeps of earlier runs, for going back to an earlier variant of the study. */
const SPARE_CACHE_BYTES = 2 ** 30;

function defaultOut(file: string): string {
  const { name, dir } = path.parse(path.resolve(file));
  return path.join("out", name === "study" ? path.basename(dir) : name);
}

/** Runs a study into its result folder. An earlier result there stays whole until the new one is complete. */
export async function runStudy(file: string, options: RunOptions = {}): Promise<RunResult> {
  const study = await readStudy(file);
  const sources = explaining(study, () => resolveSources(study, options));
  const dir = options.out ?? defaultOut(file);
  if (fs.statSync(dir, { throwIfNoEntry: false })?.isDirectory() === false) {
    throw new InputError("this is a file", "give a folder for the result", { file: dir });
  }
  const asked = {
    ...study,
    analyses: study.analyses.map((entry) => entry.options),
    refusal: null,
    explain: null,
    file: null,
  };
  const request = requestKey(
    [asked, sources, options.only, options.until, options.strict],
    sourcePaths(sources),
  );
  const unchanged = options.cache === false ? undefined : unchangedResult(dir, request);
  if (unchanged) return { dir, manifest: unchanged, tasks: { computed: 0, cached: 0 } };
  // Before planning, so that a queue that cannot be reached shows at once.
  const executor = await openExecutor(options);
  try {
    return await runPlanned(await planStudy(study, options), executor, { dir, request }, options);
  } finally {
    await executor.close();
  }
}

function explaining<T>(study: Study, step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw study.explain(error);
  }
}

async function openExecutor({ queue, jobs, onWait }: RunOptions): Promise<Executor> {
  if (queue === undefined) return localExecutor(jobs ?? os.availableParallelism());
  return (await import("./queue/queue-executor.js")).queueExecutor(queue, onWait);
}

async function runPlanned(
  planned: PlannedStudy,
  executor: Executor,
  { dir, request }: { dir: string; request: string },
  options: RunOptions,
): Promise<RunResult> {
  const release = await waitForLock(privatePath(dir, "locks"), () =>
    options.onWait?.(`Waiting for another run on ${dir}`),
  );
  const staging = privatePath(dir, "staging");
  const cleanUp = (): void => {
    fs.rmSync(staging, { recursive: true, force: true });
    release();
  };
  process.once("exit", cleanUp);
  try {
    finishPublishing(dir);
    checkInputsAreSafe(dir, planned.files.keys());
    const findings = planned.analyses.map((entry) => `${entry.options.id}/findings.csv`);
    checkRoom(dir, [MANIFEST, "index.html", "report.html", "stations.csv", "rejected.csv", ...findings]);
    fs.rmSync(staging, { recursive: true, force: true });
    const { ground, air, sources } = planned;
    const cache = new Cache(
      options.cache === false ? undefined : (options.cache ?? privatePath(dir, "cache")),
    );
    const hashes = new FileHashes(cache);
    for (const file of planned.files.keys()) hashes.of(file);
    hashes.noteAbsent(planned.absentFiles);
    const setting = { runId: randomUUID(), settings: sources.ground, air };
    const runner = new TaskRunner({ setting, ground, cache, hashes, executor });
    const manifest = await writeResult(staging, planned, { ...options, runner, hashes });
    hashes.checkUnchanged();
    publish(dir);
    fs.writeFileSync(privatePath(dir, "ground.json"), JSON.stringify({ settings: sources.ground, air }));
    recordRun(dir, request, hashes.stamps, manifest);
    if (options.cache === undefined) cache.prune(SPARE_CACHE_BYTES);
    return { dir, manifest, tasks: runner.counts };
  } finally {
    process.off("exit", cleanUp);
    cleanUp();
  }
}

function checkInputsAreSafe(dir: string, inputs: Iterable<string>): void {
  const own = resultFiles(dir);
  for (const file of inputs) {
    if (!own.has(path.relative(fs.realpathSync(dir), fs.realpathSync(file)).replaceAll(path.sep, "/")))
      continue;
    const fix = "copy it out of the result folder, or give another folder with --out";
    throw new InputError("this input is part of the result that the run would replace", fix, { file });
  }
}
