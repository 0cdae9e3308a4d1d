import type { MergeContext } from "../former.js";
import {
  type CellOrder,
  type Chunk,
  countCellsNeeded,
  type Distributions,
  type Objective,
  type Scenario,
  simulate,
} from "../../itu/m1469/index.js";
import type { TaskContext } from "../analysis.js";
import { type PathLevels, pathLevels, type PathsTask } from "./path-levels.js";

interface StepsTask {
  readonly kind: "steps";
  readonly scenario: Scenario;
  readonly chunk: Chunk;
}

interface SearchTask extends Omit<StepsTask, "kind"> {
  readonly kind: "search";
  readonly objectives: readonly Objective[];
  readonly order: CellOrder;
}

type Job = Omit<StepsTask, "chunk"> | Omit<SearchTask, "chunk">;

interface Results {
  readonly paths: PathLevels[];
  readonly steps: Distributions;
  readonly search: Float64Array[];
}

export type Input = PathsTask | StepsTask | SearchTask;
export type Result = Results[Input["kind"]];
export type RunTasks = MergeContext<Input, Result>["runTasks"];

export async function runTask(task: Input, context: TaskContext): Promise<Result> {
  if (task.kind === "paths") return pathLevels(task, context);
  if (task.kind === "steps") return simulate(task.scenario, task.chunk);
  return countCellsNeeded(task.scenario, task.chunk, task.objectives, task.order);
}

/** One round: every chunk of every job. `take` gets the results in order, with the job's index. */
export async function runRound<Given extends Job>(
  runTasks: RunTasks,
  jobs: readonly Given[],
  chunks: readonly Chunk[],
  take: (result: Results[Given["kind"]], job: number, chunk: Chunk) => void,
): Promise<void> {
  if (jobs.length === 0) return;
  const tasks = jobs.flatMap((job: Job) => chunks.map((chunk) => ({ input: { ...job, chunk }, reads: [] })));
  let done = 0;
  for await (const result of runTasks(tasks)) {
    take(result as Results[Given["kind"]], Math.floor(done / chunks.length), chunks[done % chunks.length]);
    done++;
  }
}
