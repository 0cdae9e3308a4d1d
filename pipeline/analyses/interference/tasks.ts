import { isGap } from "../../../geo/gap.js";
import type { Station } from "../../ingest/stations/station.js";
import type { TaskContext } from "../analysis.js";
import { assessBatch } from "./assess.js";
import { asInterferer, asVictim, couple, type Coupling } from "./budget.js";
import type { Rules } from "./options.js";

export interface PathInput {
  readonly rules: Rules;
  readonly transmitter: Station;
  readonly receiver: Station;
}

/** Profiles are too large to keep for every pair, so those that are reported are computed again. */
async function reportPath(
  { rules, transmitter, receiver }: PathInput,
  context: TaskContext,
): Promise<Coupling> {
  const [tx, rx] = [asInterferer(transmitter), asVictim(receiver)];
  const coupling = isGap(tx) ? tx : isGap(rx) ? rx : await couple(tx, rx, rules, context);
  if (isGap(coupling)) throw new Error(`a path was computed once, but not again: ${coupling.gap}`);
  return coupling;
}

export const tasks = { assessBatch, reportPath };
