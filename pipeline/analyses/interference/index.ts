import type { Station } from "../../ingest/stations/station.js";
import { formatCount } from "../../output/manifest/format.js";
import type { Analysis, PlanContext } from "../analysis.js";
import { indexHops } from "../common/hops.js";
import { narrowStations } from "../common/stations/narrow.js";
import { noteDefaults, receives, transmits } from "../common/station-values.js";
import { type Assessed, assessBatch, type Batch } from "./assess.js";
import { planBatches } from "./batches.js";
import { asTransmitter } from "./budget.js";
import { explain, type Explanation, type Question } from "./explain.js";
import { type Options, options, rulesOf } from "./options.js";
import { FINDING_COLUMNS } from "./rows.js";

export type Input = Batch | Question;
export type Result = Assessed[] | Explanation;

export const analysis: Analysis<Options, Input, Result> = {
  type: "interference",
  title: "Interference between fixed links",
  standards: ["ITU-R P.452-18", "ITU-R P.676-11", "ITU-R F.699-8", "ITU-R F.1245-3"],
  options,
  findingColumns: FINDING_COLUMNS,

  async plan(given, context) {
    const rules = rulesOf(given);
    const receivers = narrowStations(
      context.stations.filter(receives),
      given.receivers,
      "receivers",
      "receiver",
    );
    const transmitters = narrowStations(
      context.stations.filter(transmits),
      given.transmitters,
      "transmitters",
      "transmitter",
    );
    noteStations(receivers, transmitters, context);
    const leftOut = context.register.filter(transmits).length - transmitters.length;
    if (leftOut > 0)
      context.notes.assume(
        `The study leaves out ${leftOut} of the register's transmitters: no verdict or sum includes them`,
      );
    const hops = indexHops(context.register);
    const { tasks, pairs } = planBatches(receivers, transmitters, hops, rules);
    return {
      tasks,
      size: `${formatCount(receivers.length)} receivers, ${formatCount(transmitters.length)} transmitters, ${formatCount(pairs)} candidate pairs`,
      async merge(results, mergeContext) {
        const { merge } = await import("./merge.js");
        const job = {
          rules,
          batches: tasks.map(({ input }) => input),
          receivers,
          transmitters,
          maxDetails: given.max_details,
        };
        return merge(job, results, mergeContext, context);
      },
    };
  },

  run: (input, context) => (input.kind === "batch" ? assessBatch(input, context) : explain(input, context)),
};

function noteStations(
  receivers: readonly Station[],
  transmitters: readonly Station[],
  { notes }: PlanContext,
): void {
  for (const station of receivers) noteDefaults(station, "rx", notes);
  for (const station of transmitters) {
    noteDefaults(station, "tx", notes);
    const usable = asTransmitter(station);
    if (typeof usable === "string")
      notes.warn(`As a transmitter, it${usable.slice(station.id.length)}`, station.id);
    if (station.polarization === undefined)
      notes.assume("No polarization: the lower of the two losses is taken", station.id);
  }
}
