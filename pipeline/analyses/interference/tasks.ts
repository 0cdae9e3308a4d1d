import { isGap } from "../../../geo/gap.js";
import type { Station } from "../../ingest/stations/station.js";
import type { TaskContext } from "../analysis.js";
import { terrainPath } from "../common/paths/path-loss.js";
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
  const [tx, rx] = [asInterferer(transmitter, rules), asVictim(receiver, rules)];
  const coupling = isGap(tx)
    ? tx
    : isGap(rx)
      ? rx
      : couple(tx, rx, await terrainPath(context, tx.station, rx.station), rules);
  if (isGap(coupling)) throw new Error(`a path was computed once, but not again: ${coupling.gap}`);
  return coupling;
}

export const tasks = { assessBatch, reportPath };
