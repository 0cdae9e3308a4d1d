import { type Gap, isGap } from "../../../geo/gap.js";
import { boundsAround } from "../../../geo/bounds.js";
import type { Failure } from "../../../geo/orbits/arcs.js";
import type { Task, TaskContext } from "../analysis.js";
import type { Exposure } from "./simulation/exposure.js";
import { levelExceededDb } from "./simulation/histogram.js";
import { type Link, openLink } from "./simulation/link.js";
import type { Model, Receiver } from "./simulation/model.js";
import { simulate } from "./simulation/simulate.js";

/** Many receivers over part of the time; or, to scan azimuths, one receiver over all of it. */
export interface NgsoInput {
  readonly model: Model;
  readonly receivers: readonly Receiver[];
  readonly fromStep: number;
  readonly toStep: number;
  readonly scan: boolean;
}

export interface Heard {
  readonly altitudeKm: number;
  /** By aim: the exposure to all the systems, then where there are several to each. Empty for a scan. */
  readonly exposures: readonly (readonly Exposure[])[];
  /** Of a scan: by aim, the I/N at each criterion's percentage. */
  readonly levelsDb: readonly (readonly number[])[];
}

export interface NgsoResult {
  /** In the order of the task's receivers. */
  readonly heard: readonly (Heard | Gap)[];
  readonly failures: readonly Failure[];
}

// Takes in the posts around a site, even those of the next tile.
const SITE_REACH_KM = 0.2;

export function taskOf(input: NgsoInput, hasTerrain: boolean): Task<NgsoInput> {
  const sites = hasTerrain ? input.receivers : [];
  return { input, reads: sites.flatMap(({ station }) => boundsAround(station, SITE_REACH_KM)) };
}

export async function runTask(input: NgsoInput, { ground }: TaskContext): Promise<NgsoResult> {
  const { model, receivers, fromStep, toStep, scan } = input;
  const opened: (Link | Gap)[] = [];
  for (const receiver of receivers) opened.push(await openLink(model, receiver, ground));
  const links = opened.filter((link): link is Link => !isGap(link));
  const { exposures, failures } = simulate(model, links, { fromStep, toStep, levelsOnly: scan });
  const heard = opened.map((link): Heard | Gap => {
    if (isGap(link)) return link;
    const { altitudeKm, receiver } = link;
    const own = exposures[links.indexOf(link)];
    if (!scan) return { altitudeKm, exposures: own, levelsDb: [] };
    const levelsDb = own.map(([{ histogram }]) =>
      receiver.criteria.map(({ timePercent }) => levelExceededDb(histogram, timePercent)),
    );
    return { altitudeKm, exposures: [], levelsDb };
  });
  return { heard, failures };
}

export function chunks<T>(items: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, i) =>
    items.slice(i * size, (i + 1) * size),
  );
}

export const satelliteCount = (model: Model): number =>
  model.systems.reduce((sum, { satellites }) => sum + satellites.length, 0);
