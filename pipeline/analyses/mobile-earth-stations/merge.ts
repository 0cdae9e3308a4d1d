import type { MergeContext } from "../former.js";
import { STATUSES } from "../../output/manifest/format.js";
import type { Outcome } from "../analysis.js";
import { assess, type Assessment, type Case } from "./assess.js";
import type { Study } from "./plan.js";
import { writeResult } from "./report/write-result.js";
import type { Input, Result } from "./tasks.js";
import { type Victim, victimsOf } from "./victims.js";

// Receivers are simulated in batches, so that memory does not grow with the register.
const BATCH = { paths: 500_000, receivers: 100 };

export async function merge(
  study: Study,
  results: AsyncIterable<Result>,
  context: MergeContext<Input, Result>,
): Promise<Outcome> {
  const { subjects, grid, options } = study;
  const routes = subjects.filter(({ kind }) => kind === "route");
  const receivers = new Map(
    subjects.filter(({ kind }) => kind === "receiver").map((subject) => [subject.id, subject]),
  );
  const onRoutes = new Set(routes.flatMap(({ stations }) => stations.map(({ id }) => id)));
  const routeHops = new Map<string, Victim>();
  const highestByPoint = new Float32Array(grid.cells.length);
  const assessments: Assessment[] = [];

  const batch: Case[] = [];
  const runBatch = async (): Promise<void> => {
    for (const assessment of await assess(batch.splice(0), study, (tasks) => context.runTasks(tasks))) {
      assessment.contributions?.forEach(
        (mean, point) => (highestByPoint[point] = Math.max(highestByPoint[point], mean)),
      );
      assessments.push(assessment);
    }
    assessments.sort(worstFirst);
    for (const assessment of assessments.slice(options.max_details)) assessment.contributions = undefined;
  };

  for await (const victim of victimsOf(study, results)) {
    if (batch.length >= BATCH.receivers || batch.length * grid.cells.length >= BATCH.paths) await runBatch();
    const subject = receivers.get(victim.hop.id);
    if (subject) batch.push({ subject, victims: [victim] });
    if (onRoutes.has(victim.hop.id)) routeHops.set(victim.hop.id, victim);
  }
  for (const subject of routes)
    batch.push({ subject, victims: subject.stations.flatMap(({ id }) => routeHops.get(id) ?? []) });
  await runBatch();
  return writeResult(study, assessments, highestByPoint, context.out);
}

function worstFirst(a: Assessment, b: Assessment): number {
  const status = ({ verdicts }: Assessment): number =>
    Math.min(STATUSES.length, ...verdicts.map(({ cells }) => STATUSES.indexOf(cells.status)));
  const marginDb = ({ verdicts }: Assessment): number =>
    Math.min(Number.MAX_VALUE, ...verdicts.flatMap(({ estimate }) => estimate?.marginDb ?? []));
  return status(a) - status(b) || marginDb(a) - marginDb(b) || (a.subject.id < b.subject.id ? -1 : 1);
}
