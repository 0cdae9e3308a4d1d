import { copyPaths, type Hop, silentTable } from "../../itu/m1469/index.js";
import type { PathLevels } from "./path-levels.js";
import type { Study } from "./plan.js";
import type { Receiver } from "./receiver.js";
import type { Result } from "./tasks.js";
import { type WantedLink, wantedLink } from "./wanted-link.js";

/** A receiver with its wanted signal and its paths from the whole grid. */
export interface Victim {
  readonly receiver: Receiver;
  readonly link: WantedLink | string;
  readonly hop: Hop;
  /** The grid points whose paths could not be assessed, and why. */
  readonly gaps: ReadonlyMap<number, string>;
  readonly pointsBeyondRange: number;
}

/** Joins the results of the path tasks, one receiver at a time. */
export async function* victimsOf(study: Study, results: AsyncIterable<Result>): AsyncGenerator<Victim> {
  const stream = results[Symbol.asyncIterator]();
  for (const { receivers, parts, pointsBeyondRange } of study.sites) {
    const tables = receivers.map(() => silentTable(study.grid.cells.length));
    const gaps = receivers.map(() => new Map<number, string>());
    for (const { points } of parts) {
      const result = (await stream.next()).value as PathLevels[];
      result.forEach((part, i) => {
        copyPaths(part.levels, tables[i], points);
        for (const { index, reason } of part.gaps) gaps[i].set(points[index], reason);
      });
    }
    for (const [i, receiver] of receivers.entries()) {
      const link = await wantedLink(receiver, study.hops, study.options, study.context);
      const hop = {
        id: receiver.station.id,
        levels: tables[i],
        wanted: typeof link === "string" ? undefined : link.signal,
      };
      yield { receiver, link, hop, gaps: gaps[i], pointsBeyondRange };
    }
  }
  await stream.next();
}
