import type { RunContext } from "../analysis.js";
import { collect } from "../common/batches.js";
import { phasesFor } from "./phase/repeats.js";
import type { Scope } from "./plan.js";
import { type AzimuthScan, searchAzimuths, worstAzimuths } from "./search.js";
import type { Boresight, ProtectedReceiver } from "./simulation/model.js";
import { tasks } from "./tasks.js";

export interface AimedReceiver {
  /** With the aims at which it is to be judged. */
  readonly receiver: ProtectedReceiver;
  /** For each criterion, which of those. */
  readonly aimOf: readonly number[];
  readonly scan?: AzimuthScan;
}

/** Finds the azimuth, where the study asks for that, and the phases that are worst for each criterion. */
export async function aimAtWorst(
  receivers: readonly ProtectedReceiver[],
  scope: Scope,
  context: RunContext,
): Promise<AimedReceiver[]> {
  const { simulation, options } = scope;
  const scans = options.worst_azimuth ? await searchAzimuths(simulation, receivers, context) : undefined;
  const aimed = receivers.map((receiver, i) => {
    const [own] = receiver.aims;
    return withAims(
      receiver,
      receiver.criteria.map((_, c) => (scans ? { ...own, azimuthDeg: worstAzimuths(scans[i], c)[0] } : own)),
    );
  });
  const searches = aimed
    .map(({ receiver }, at) => ({ at, receiver, phases: phasesFor(receiver, scope.constellations) }))
    .filter(({ phases }) => phases.some(Boolean));
  const work = searches.map(({ receiver, phases }) => ({
    input: { simulation, receiver, phases, anyAzimuth: options.worst_azimuth },
    reads: [],
  }));
  for (const [i, aims] of (await collect(context.run(tasks.worstPhases, work))).entries())
    aimed[searches[i].at] = withAims(searches[i].receiver, aims);
  return aimed.map((one, i) => ({ ...one, scan: scans?.[i] }));
}

function withAims(receiver: ProtectedReceiver, byCriterion: readonly Boresight[]): AimedReceiver {
  const keys = byCriterion.map((aim) => JSON.stringify(aim));
  const distinct = [...new Set(keys)];
  return {
    receiver: { ...receiver, aims: distinct.map((key) => byCriterion[keys.indexOf(key)]) },
    aimOf: keys.map((key) => distinct.indexOf(key)),
  };
}
