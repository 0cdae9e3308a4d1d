import { type Gap, isGap } from "../../../geo/gap.js";
import type { LatLon } from "../../../geo/position.js";
import type { TaskContext } from "../analysis.js";
import { Emitter, type PfdSource } from "./emitter.js";
import { sweepSector } from "./sweep.js";

/** Samples seldom fall on a border, and the pfd in a country is often highest there. */
async function probeBorder(
  { source, points }: { readonly source: PfdSource; readonly points: readonly LatLon[] },
  context: TaskContext,
): Promise<(number | Gap)[]> {
  const emitter = new Emitter(source);
  const pfds = [];
  for (const point of points) {
    const probe = await emitter.probe(context, point);
    pfds.push(isGap(probe) ? probe : probe.pfd);
  }
  return pfds;
}

export const tasks = { sweepSector, probeBorder };
