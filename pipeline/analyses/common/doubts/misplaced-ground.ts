import { boundsOverlap, distinctBoxes } from "../../../../geo/bounds.js";
import type { Bounds } from "../../../../geo/position.js";
import type { Misplaced } from "../../../../geo/position-error.js";
import { groupBy } from "../batches.js";
import type { Doubt } from "./kinds.js";

export type PositionDoubt = Extract<Doubt, { kind: "position" }>;

/** Of the files where an analysis needs terrain, or where its tasks read zones, the worst for each cause. */
export function misplacedGround(
  files: readonly Misplaced[],
  terrainBounds: readonly Bounds[],
  tasks: readonly { readonly reads: readonly Bounds[] }[],
): PositionDoubt[] {
  if (files.length === 0) return [];
  const ofTerrain = distinctBoxes(terrainBounds);
  const ofZones = distinctBoxes([...ofTerrain, ...tasks.flatMap(({ reads }) => reads)]);
  const isRead = ({ bounds, givesZones }: Misplaced): boolean =>
    bounds.some((own) => (givesZones ? ofZones : ofTerrain).some((box) => boundsOverlap(own, box)));
  const worstFirst = files.toSorted((a, b) => b.error.errorM - a.error.errorM);
  return [...groupBy(worstFirst, ({ error }) => error.cause).values()].flatMap((group): PositionDoubt[] => {
    const read = group.find(isRead);
    return read ? [{ kind: "position", id: read.name, error: read.error }] : [];
  });
}
