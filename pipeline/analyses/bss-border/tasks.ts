import type { Gap } from "../../../geo/gap.js";
import type { TaskContext } from "../analysis.js";
import type { Edge } from "./edge.js";
import { findFootprint, type Footprint } from "./footprint.js";
import { type TerrainJob, type TerrainPfd, terrainPfds } from "./terrain-pfd.js";
import { type Candidate, prepare, type Service } from "./transmitter.js";
import { findWorstPoint, type Verdict } from "./worst-point.js";

export type Input = { readonly service: Service } & (
  | { readonly kind: "verdicts"; readonly edge: Edge; readonly candidates: readonly Candidate[] }
  | {
      readonly kind: "footprint";
      readonly edge: Edge;
      readonly candidate: Candidate;
      readonly levelsDbwM2: readonly number[];
    }
  | ({ readonly kind: "terrain"; readonly candidate: Candidate } & TerrainJob)
);

/** The list that matches the input's kind is filled. */
export interface Result {
  readonly verdicts?: readonly Verdict[];
  readonly footprints?: readonly Footprint[];
  readonly terrain?: readonly (TerrainPfd | Gap)[];
}

export async function run(input: Input, context: TaskContext): Promise<Result> {
  const { service } = input;
  const { ground } = context;
  if (input.kind === "verdicts") {
    const verdicts = [];
    for (const candidate of input.candidates) {
      const transmitter = await prepare(candidate, service, ground);
      verdicts.push(await findWorstPoint(transmitter, input.edge, service.satellite, ground));
    }
    return { verdicts };
  }
  const transmitter = await prepare(input.candidate, service, ground);
  if (input.kind === "terrain") return { terrain: await terrainPfds(transmitter, service, input, context) };
  return {
    footprints: [await findFootprint(transmitter, input.edge, service.satellite, input.levelsDbwM2, ground)],
  };
}

/** One kind of result from a round of tasks, in their order. */
export async function collect<Kind extends keyof Result>(
  results: AsyncIterable<Result>,
  kind: Kind,
): Promise<NonNullable<Result[Kind]>[number][]> {
  const items: NonNullable<Result[Kind]>[number][] = [];
  for await (const result of results) items.push(...(result[kind] ?? []));
  return items;
}

export function inBatches<T>(items: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, i) =>
    items.slice(i * size, (i + 1) * size),
  );
}
