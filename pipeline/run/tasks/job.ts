import v8 from "node:v8";
import type { Bounds } from "../../../geo/position.js";
import type { Air, TaskContext } from "../../analyses/analysis.js";
import { type AnalysisType, loadAnalysis } from "../../analyses/registry.js";
import type { GroundSettings } from "../../ingest/ground/ground-settings.js";
import type { OpenedGround } from "../../ingest/ground/open-ground.js";
import { InputError, type Place } from "../../ingest/input-error.js";

/** What all the tasks of one run share. */
export interface Setting {
  /** Differs for every run, so that a worker never reuses terrain that it read for an earlier one. */
  readonly runId: string;
  readonly settings: GroundSettings;
  readonly air: Air;
}

/** A task, with all that another thread or machine needs to run it. */
export interface Job {
  readonly setting: Setting;
  readonly type: AnalysisType;
  /** The name of one of the analysis's task functions. */
  readonly task: string;
  readonly input: unknown;
  readonly reads: readonly Bounds[];
  readonly files: readonly { readonly path: string; readonly sha256: string }[];
}

/** Runs jobs in-process, on threads or on a queue, and gives their results serialised. */
export interface Executor {
  /** How many jobs to hand over at once. */
  readonly window: number;
  /** `alone`: it is its round's only task. */
  run(job: Job, ground: OpenedGround, alone: boolean): Promise<Uint8Array>;
  close(): Promise<void>;
}

/** Serialised even in-process, so that a fresh result and a cached one reach the merge alike. */
export async function runJob({ type, task, input }: Job, context: TaskContext): Promise<Uint8Array> {
  const analysis = await loadAnalysis(type);
  return v8.serialize(await analysis.tasks[task](input as never, context));
}

/** An error as plain data, since an InputError loses its class between threads. */
export type Failure =
  | { readonly problem: string; readonly fix: string; readonly place: Place }
  | { readonly message: string; readonly stack?: string };

export type Reply<T> = { readonly value: T } | { readonly failure: Failure };

export async function replyOf<T>(work: () => Promise<T>): Promise<Reply<T>> {
  try {
    return { value: await work() };
  } catch (error) {
    if (error instanceof InputError)
      return { failure: { problem: error.problem, fix: error.fix, place: error.place } };
    return {
      failure:
        error instanceof Error ? { message: error.message, stack: error.stack } : { message: String(error) },
    };
  }
}

export function valueOf<T>(reply: Reply<T>): T {
  if ("value" in reply) return reply.value;
  const { failure } = reply;
  if ("problem" in failure) throw new InputError(failure.problem, failure.fix, failure.place);
  throw Object.assign(new Error(failure.message), { stack: failure.stack });
}
