import { boundsAlong } from "../../../geo/bounds.js";
import { type Gap, isGap } from "../../../geo/gap.js";
import { InputError } from "../../ingest/input-error.js";
import { bandBetween, mayOverlap } from "../../ingest/stations/band.js";
import type { Station } from "../../ingest/stations/station.js";
import { REFERENCE_BANDWIDTH_MHZ, stepsToResolve } from "../../itu/m1469/index.js";
import { formatCount, formatNumber } from "../../output/manifest/format.js";
import type { Notes, Plan, PlanContext } from "../analysis.js";
import { noteDefaults } from "../common/stations/ends.js";
import { lacks } from "../common/stations/values.js";
import { FARTHEST_KM, mayDisturb, RELIEF_M } from "./bound.js";
import { asFixedReceiver, type FixedReceiver } from "./fixed-hop.js";
import { type GridPoints, gridPoints } from "./grid-points.js";
import type { Options } from "./options.js";
import { planPaths, type SitePaths } from "./path-plan.js";
import { type FixedSystem, listSystems, namedIds } from "./systems.js";

// About a day of one core's work.
const MOST_DRAWS = 1e13;
const DRAWS_PER_STEP = 30;

export interface Scope {
  readonly options: Options;
  readonly grid: GridPoints;
  readonly sites: readonly SitePaths[];
  readonly paths: number;
  readonly systems: readonly FixedSystem[];
  /** Those that are not simulated: for a gap or, with none, because they lie wholly outside the band. */
  readonly skipped: ReadonlyMap<FixedSystem, Gap | undefined>;
}

export async function plan(options: Options, context: PlanContext): Promise<Plan<Scope>> {
  const grid = await gridPoints(options, context);
  const chosen = options.stations ? context.stations.map(({ id }) => id) : [];
  const named = new Set([...chosen, ...namedIds(options)]);
  const listed = listSystems(options, context).filter(({ id, isRoute, stations }) => {
    if (isRoute || named.has(id) || mayDisturb(stations[0], 0, options, grid, context)) return true;
    context.notes.assume(`No grid point within ${options.max_distance_km} km: not studied`, id);
    return false;
  });
  const stations = [...new Set(listed.flatMap((system) => system.stations))];
  const receivers = new Map(stations.map((row) => [row, inBandReceiver(row, options, context.notes)]));
  const usable = [...receivers.values()].flatMap((receiver) => (isGap(receiver) ? [] : receiver));
  const sites = planPaths(usable, grid, options);

  const systems: FixedSystem[] = [];
  const skipped = new Map<FixedSystem, Gap | undefined>();
  const band = bandBetween(options.band_mhz);
  for (const system of listed) {
    const { stations: rows, rejected = [] } = system;
    const gap = rows.map((row) => receivers.get(row)).find((receiver) => isGap(receiver));
    if (rejected.length > 0)
      skipped.set(system, { kind: "bad-value", gap: `the row of ${rejected.join(", ")} was rejected` });
    else if (gap) skipped.set(system, rows.some((row) => mayOverlap(row, band)) ? gap : undefined);
    else systems.push(system);
  }
  const paths = sites.reduce((sum, site) => sum + site.paths, 0);
  const scope = { options, grid, sites, paths, systems, skipped };
  checkSize(scope);
  noteMethod(scope, context.notes);

  const tasks = sites.flatMap(({ parts }) => parts.map(({ task }) => task));
  const hopBounds = usable.flatMap(({ station }) => {
    const transmitter = context.hops.wantedTransmitter(station);
    return isGap(transmitter) ? [] : boundsAlong(transmitter, station);
  });
  const size =
    `${formatCount(grid.cells.length)} grid points, ${formatCount(paths)} paths before refinement, and ` +
    `${formatCount(options.steps * options.deployments)} steps for each of ${formatCount(systems.length)} receivers and routes`;
  return { scope, tasks, size, needsTerrain: [...sites.flatMap(({ terrain }) => terrain), ...hopBounds] };
}

function inBandReceiver(row: Station, options: Options, notes: Notes): FixedReceiver | Gap {
  const { id, frequencyMHz, bandwidthMHz = REFERENCE_BANDWIDTH_MHZ } = row;
  const band = bandBetween(options.band_mhz);
  if (!mayOverlap(row, band))
    return { kind: "out-of-range", gap: `${id} is outside the band of ${options.band_mhz.join("–")} MHz` };
  // Beside the band, only its width can tell whether it is co-channel.
  if (!mayOverlap({ frequencyMHz, bandwidthMHz }, band)) return lacks(row, "bandwidth_mhz");
  const receiver = asFixedReceiver(row, options.noise_allowance_db);
  noteDefaults(receiver, notes);
  if (row.bandwidthMHz === undefined) notes.assume("No bandwidth_mhz: taken as at least 1 MHz", id);
  if (bandwidthMHz < REFERENCE_BANDWIDTH_MHZ)
    notes.assume("Channel under 1 MHz: taken as the reference bandwidth, with every carrier inside it", id);
  return receiver;
}

function checkSize({ options, grid: { areas }, systems }: Scope): void {
  const perStep = areas.reduce((sum, area) => sum + area.population.busyHourCarriers + 2, DRAWS_PER_STEP);
  const hops = systems.reduce((sum, { stations }) => sum + stations.length, 0);
  const draws = options.steps * options.deployments * hops * perStep;
  if (draws <= MOST_DRAWS) return;
  const problem = `the study needs ${draws.toExponential(1)} random draws, and the limit is ${MOST_DRAWS.toExponential(0)}`;
  throw new InputError(problem, "give fewer steps, deployments or receivers", { field: "steps" });
}

function noteMethod({ options, grid, systems }: Scope, notes: Notes): void {
  const [lowestMHz, highestMHz] = options.band_mhz;
  const floor = options.min_loss_db === undefined ? "the line-of-sight loss" : `${options.min_loss_db} dB`;
  if (lowestMHz < 1000 || highestMHz > 3000)
    notes.assume("M.1469 is meant for 1–3 GHz, and has no rain fading");
  if (grid.areas.length === 0) notes.warn("No area has any traffic");
  for (const text of [
    `Every carrier is co-channel with every receiver in ${lowestMHz}–${highestMHz} MHz, with no polarization discrimination`,
    `Fading on the interfering paths is ${options.interference_fading}, and independent of the wanted signal's`,
    `P.452's loss is mirrored above 50 % of the worst month, and continued below 0.001 % of the year down to ${floor}`,
    "Mobile stations are spread evenly over each area, stand anywhere in it at each step, and have one e.i.r.p. in every direction",
    "A wanted hop is in free space at its filed e.i.r.p., and fades only by flat multipath",
    `A path that is not computed is no better than one over sea with both ends ${RELIEF_M} m higher, and is silent beyond ${FARTHEST_KM} km`,
  ])
    notes.assume(text);
  for (const { timePercent } of systems.flatMap(({ criteria }) => criteria)) {
    const steps = Math.ceil(stepsToResolve(timePercent) / options.deployments);
    if (steps > options.steps)
      notes.warn(`Resolving ${formatNumber(timePercent, 9)} % of the time needs steps: ${steps} or more`);
  }
}
