import type { TaskContext } from "../analysis.js";
import { Emitter, type Source } from "./emitter.js";
import { type Sector, type SectorResult, sweepSector } from "./sweep-sector.js";

/** Points of a border. Samples seldom fall on it, and the pfd in a country is often highest there. */
export interface Border {
  readonly kind: "border";
  readonly source: Source;
  readonly lats: Float64Array;
  readonly lons: Float64Array;
}

export interface BorderResult {
  readonly kind: "border";
  /** NaN where the path has a gap. */
  readonly pfds: Float64Array;
  /** The first such gap. */
  readonly gap?: string;
}

export type Input = Sector | Border;
export type Result = SectorResult | BorderResult;

export function runTask(input: Input, context: TaskContext): Promise<Result> {
  return input.kind === "sector" ? sweepSector(input, context) : probeBorder(input, context);
}

async function probeBorder({ source, lats, lons }: Border, context: TaskContext): Promise<BorderResult> {
  const emitter = new Emitter(source);
  const pfds = new Float64Array(lats.length).fill(NaN);
  let gap: string | undefined;
  for (let i = 0; i < lats.length; i++) {
    const probe = await emitter.probe(context, { lat: lats[i], lon: lons[i] });
    if ("gap" in probe) gap ??= probe.gap;
    else pfds[i] = probe.pfd;
  }
  return { kind: "border", pfds, gap };
}
