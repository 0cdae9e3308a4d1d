import type { TaskContext } from "../analysis.js";
import { drawMap, type MapInput, type MapResult } from "./map.js";
import { assessNeighbour, type NeighbourInput, type NeighbourResult } from "./neighbour.js";
import { assessReceivers, type ReceiversInput, type ReceiversResult } from "./receivers.js";
import { type Relief, surveyTile } from "./relief.js";

/** It knows nothing of the platform, so the cache keeps it when the platform changes. */
interface ReliefInput {
  readonly kind: "relief";
  readonly tile: number;
  readonly stepArcsec: number;
}

export type HapsInput = ReliefInput | NeighbourInput | MapInput | ReceiversInput;
export type HapsResult =
  ({ readonly kind: "relief" } & Relief) | NeighbourResult | MapResult | ReceiversResult;

export async function runTask(input: HapsInput, { ground }: TaskContext): Promise<HapsResult> {
  switch (input.kind) {
    case "relief":
      return { kind: "relief", ...(await surveyTile(input.tile, input.stepArcsec, ground)) };
    case "neighbour":
      return assessNeighbour(input, ground);
    case "map":
      return drawMap(input);
    case "receivers":
      return assessReceivers(input, ground);
  }
}
