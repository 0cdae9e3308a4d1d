import type { Plan } from "../former.js";
import { boundsAlong } from "../../../geo/bounds.js";
import { InputError } from "../../ingest/input-error.js";
import { stepsToResolve } from "../../itu/m1469/index.js";
import { formatCount, formatNumber } from "../../output/manifest/format.js";
import type { PlanContext } from "../analysis.js";
import { type Hops, indexHops } from "../common/hops.js";
import { type GridPoints, gridPoints } from "./grid-points.js";
import { merge } from "./merge.js";
import type { Options } from "./options.js";
import { planPaths, type SitePaths } from "./path-plan.js";
import { describeReceiver, type Receiver } from "./receiver.js";
import { inBand, listSubjects, type Subject } from "./subjects.js";
import type { Input, Result } from "./tasks.js";

// About a day of one core's work.
const MOST_DRAWS = 1e13;
const DRAWS_PER_STEP = 30;

export interface Study {
  readonly options: Options;
  readonly context: PlanContext;
  readonly grid: GridPoints;
  readonly hops: Hops;
  readonly sites: readonly SitePaths[];
  /** Those that will be simulated, and those that cannot be, with the reason. */
  readonly subjects: readonly Subject[];
  readonly refused: ReadonlyMap<Subject, string>;
}

export async function plan(options: Options, context: PlanContext): Promise<Plan<Input, Result>> {
  const { notes } = context;
  const grid = await gridPoints(options, context);
  const listed = listSubjects(options, context);
  const receivers = new Map<string, Receiver | string>();
  for (const station of new Set(listed.flatMap(({ stations }) => stations))) {
    const outOfBand = `${station.id} is outside the band of ${options.band_mhz.join("–")} MHz`;
    const isInBand = inBand(station, options.band_mhz);
    receivers.set(
      station.id,
      isInBand ? describeReceiver(station, options.noise_allowance_db, notes) : outOfBand,
    );
  }

  const usable = [...receivers.values()].filter((receiver) => typeof receiver !== "string");
  const named = new Set([
    ...(options.stations ? context.stations.map(({ id }) => id) : []),
    ...[...(options.objectives ?? []), ...(options.routes ?? [])].flatMap(({ receivers = [] }) => receivers),
  ]);
  const sites = planPaths(usable, grid, options).filter(
    ({ paths, pointsBeyondRange, receivers: sharing }) => {
      if (paths > 0 || pointsBeyondRange === 0 || sharing.some(({ station }) => named.has(station.id)))
        return true;
      for (const { station } of sharing) {
        notes.assume(`No grid point within ${options.max_distance_km} km: not studied`, station.id);
        receivers.delete(station.id);
      }
      return false;
    },
  );

  const inRange = listed.filter(({ stations }) => stations.every(({ id }) => receivers.has(id)));
  const refused = new Map<Subject, string>();
  for (const subject of inRange) {
    const reason = subject.stations
      .map(({ id }) => receivers.get(id))
      .find((receiver) => typeof receiver === "string");
    if (reason !== undefined) refused.set(subject, reason);
  }
  const subjects = inRange.filter((subject) => !refused.has(subject));
  const study = { options, context, grid, hops: indexHops(context.register), sites, subjects, refused };
  checkSize(study);
  noteMethod(study);

  const tasks = sites.flatMap(({ parts }) => parts.map(({ task }) => task));
  const hopBounds = sites.flatMap((site) =>
    site.receivers.flatMap(({ station }) => {
      const transmitter = study.hops.wantedTransmitter(station);
      return typeof transmitter === "string" ? [] : boundsAlong(transmitter, station);
    }),
  );
  const paths = sites.reduce((sum, site) => sum + site.paths, 0);
  return {
    tasks,
    needsTerrain: [...tasks.flatMap(({ reads }) => reads), ...hopBounds],
    size:
      `${formatCount(grid.cells.length)} grid points, ${formatCount(paths)} paths, and ` +
      `${formatCount(options.steps * options.deployments)} steps for each of ${formatCount(subjects.length)} receivers and routes`,
    merge: (results, mergeContext) => merge(study, results, mergeContext),
  };
}

function checkSize({ options, grid, subjects }: Study): void {
  const perStep = grid.areas.reduce(
    (sum, { population }) => sum + population.busyHourCarriers + 2,
    DRAWS_PER_STEP,
  );
  const hops = subjects.reduce((sum, { stations }) => sum + stations.length, 0);
  const draws = options.steps * options.deployments * hops * perStep;
  if (draws <= MOST_DRAWS) return;
  const problem = `the study needs ${draws.toExponential(1)} random draws, and the limit is ${MOST_DRAWS.toExponential(0)}`;
  throw new InputError(problem, "give fewer steps, deployments or receivers", { field: "steps" });
}

function noteMethod({ options, context: { notes }, grid, sites, subjects }: Study): void {
  const [lowestMHz, highestMHz] = options.band_mhz;
  if (lowestMHz < 1000 || highestMHz > 3000)
    notes.warn("M.1469 is meant for 1–3 GHz, and has no rain fading");
  if (grid.areas.length === 0) notes.warn("No area has any traffic");
  notes.assume(
    `Every carrier is co-channel with every receiver in ${lowestMHz}–${highestMHz} MHz, with no polarization discrimination`,
  );
  notes.assume(
    `Fading on the interfering paths is ${options.interference_fading}, and independent of the wanted signal's`,
  );
  for (const { station } of sites.flatMap((site) => (site.pointsBeyondRange > 0 ? site.receivers : []))) {
    notes.assume(
      `Grid points beyond max_distance_km, ${options.max_distance_km} km, are left out`,
      station.id,
    );
  }
  const floor = options.min_loss_db === undefined ? "the line-of-sight loss" : `${options.min_loss_db} dB`;
  notes.assume(
    `P.452's loss is mirrored above 50 % of the worst month, and continued below 0.001 % of the year down to ${floor}`,
  );
  for (const percent of new Set(
    subjects.flatMap(({ objectives }) => objectives.map(({ timePercent }) => timePercent)),
  )) {
    const steps = Math.ceil(stepsToResolve(percent) / options.deployments);
    if (steps > options.steps)
      notes.warn(`Resolving ${formatNumber(percent, 9)} % of the time needs steps: ${steps} or more`);
  }
}
