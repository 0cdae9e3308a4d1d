import type { Bounds } from "../../geo/position.js";
import type {
  Analysis as Current,
  CommonOptions,
  Outcome,
  PlanContext,
  ResultWriter,
  Task,
  TaskContext,
} from "./analysis.js";

/** The contract that the analyses are moving from. */
export interface Analysis<
  Options extends CommonOptions = CommonOptions,
  Input = unknown,
  Result = unknown,
> extends Pick<Current<Options>, "type" | "title" | "standards" | "options" | "findingColumns" | "globe"> {
  plan(options: Options, context: PlanContext): Promise<Plan<Input, Result>>;
  run(input: Input, context: TaskContext): Promise<Result>;
}

export interface Plan<Input, Result> {
  readonly tasks: readonly Task<Input>[];
  readonly size: string;
  readonly needsTerrain?: readonly Bounds[];
  merge(results: AsyncIterable<Result>, context: MergeContext<Input, Result>): Promise<Outcome>;
}

export interface MergeContext<Input, Result> {
  readonly out: ResultWriter;
  runTasks(tasks: readonly Task<Input>[]): AsyncIterable<Result>;
}

export function adapt(former: Analysis): Current<CommonOptions, Plan<unknown, unknown>, Outcome> {
  return {
    ...former,
    tasks: { run: former.run },
    plan: async (options, context) => {
      const plan = await former.plan(options, context);
      return { ...plan, scope: plan };
    },
    judge: (plan, { out, run }) =>
      plan.merge(run(former.run, plan.tasks), { out, runTasks: (tasks) => run(former.run, tasks) }),
    present: async (outcome) => outcome,
  };
}
