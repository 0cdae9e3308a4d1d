import type { Analysis, Plan } from "../former.js";
import { boundsAround } from "../../../geo/bounds.js";
import { InputError } from "../../ingest/input-error.js";
import { formatCount } from "../../output/manifest/format.js";
import type { PlanContext } from "../analysis.js";
import { COASTAL_ASSUMPTION } from "../common/paths/zone-runs.js";
import { FINDING_COLUMNS } from "./finding.js";
import { merge, zoneReads } from "./merge.js";
import { type Options, options } from "./options.js";
import { planRefinement } from "./refine-plan.js";
import { screen } from "./screening.js";
import { readServiceArea } from "./service-area.js";
import { collect, inBatches, type Input, type Result, run } from "./tasks.js";

const TRANSMITTERS_PER_TASK = 16;

export const analysis: Analysis<Options, Input, Result> = {
  type: "bss-border",
  title: "Broadcasting-satellite service area",
  standards: ["Radio Regulations Appendix 30 Annex 3", "Radio Regulations Appendix 7", "ITU-R P.452-18"],
  options,
  findingColumns: FINDING_COLUMNS,
  plan,
  run,
};

async function plan(keys: Options, context: PlanContext): Promise<Plan<Input, Result>> {
  const { notes, ground } = context;
  if (keys.refine && !ground.hasTerrain) {
    throw new InputError("the study has no terrain", "add terrain, or remove this key", { field: "refine" });
  }
  const target = await readServiceArea(keys, context);
  const screening = await screen(keys, target, context);
  const { service, edge } = target;
  const { candidates, settled } = screening;
  notes.assume(COASTAL_ASSUMPTION);
  return {
    tasks: inBatches(candidates, TRANSMITTERS_PER_TASK).map((batch) => ({
      input: { kind: "verdicts", service, edge, candidates: batch },
      reads: batch.flatMap(zoneReads),
    })),
    size:
      `${formatCount(candidates.length)} of ${formatCount(candidates.length + settled.length)} transmitters ` +
      `against ${formatCount(edge.lats.length)} points of the edge`,
    needsTerrain: [
      ...candidates.flatMap(({ station, horizon }) =>
        horizon && "rangeKm" in horizon ? boundsAround(station, horizon.rangeKm) : [],
      ),
      ...(keys.refine ? planRefinement(candidates, edge, keys) : []),
    ],
    merge: async (results, mergeContext) =>
      merge({ ...screening, options: keys, target, notes }, await collect(results, "verdicts"), mergeContext),
  };
}
