import type { Plan } from "../former.js";
import { InputError } from "../../ingest/input-error.js";
import type { PlanContext } from "../analysis.js";
import { counted } from "../../output/manifest/format.js";
import { startTimeMs } from "../common/options/start-time.js";
import { planCases } from "./cases.js";
import { loadConstellations } from "./constellations.js";
import { chooseMask } from "./mask.js";
import { mergeTimeline } from "./merge.js";
import type { NgsoOptions } from "./options.js";
import { receivingStations } from "./receivers.js";
import { azimuthCount, AzimuthSearch } from "./search.js";
import { clockOf, type Model } from "./simulation/model.js";
import { type NgsoInput, type NgsoResult, satelliteCount } from "./tasks.js";
import { Timeline } from "./timeline.js";

// The work is that of 10,000 satellites against 10,000 receivers for ten days at 1 s.
const LIMITS = { steps: 1e8, beams: 1e7, work: 1e14 };

export async function planNgso(
  options: NgsoOptions,
  context: PlanContext,
): Promise<Plan<NgsoInput, NgsoResult>> {
  const { notes } = context;
  const { hasTerrain } = context.ground;
  const mask = chooseMask(options);
  const constellations = await loadConstellations(options, mask, context);
  const durationS = options.duration_h * 3600;
  const startMs = startTimeMs(
    options.start,
    constellations.flatMap(({ satellites }) => satellites),
    notes,
    durationS,
  );
  const model: Model = {
    clock: clockOf(startMs, durationS, options.step_s, options.refined_step_s),
    systems: constellations.map(({ satellites, pfd }) => ({ satellites, pfd })),
    minElevationDeg: options.min_elevation_deg,
    gaseousLoss: options.gaseous_loss,
    polarizationLossEverywhere: options.polarization_loss_everywhere,
  };
  noteModel(options, context);
  const { cases, skipped } = planCases(receivingStations(options, context), options, mask, notes);
  const beams = cases.reduce((sum, item) => sum + (options.worst_azimuth ? azimuthCount(item) : 1), 0);
  const size = checkedSize(satelliteCount(model), model.clock.steps, beams);
  const setting = { options, model, mask, constellations, skipped, notes };

  if (!options.worst_azimuth) {
    const timeline = new Timeline(model, cases, hasTerrain);
    return {
      tasks: timeline.tasks,
      size,
      merge: (results, { out }) => mergeTimeline(setting, timeline, results, out),
    };
  }
  const search = new AzimuthSearch(model, cases, hasTerrain);
  return {
    tasks: search.allRound(),
    size,
    async merge(results, { out, runTasks }) {
      await search.take(results);
      await search.take(runTasks(search.aroundTheWorst()));
      const timeline = new Timeline(model, search.turned(), hasTerrain);
      return mergeTimeline(setting, timeline, runTasks(timeline.tasks), out);
    },
  };
}

function checkedSize(satellites: number, steps: number, beams: number): string {
  const size = `${counted(satellites, "satellite")} × ${counted(steps, "step")} × ${counted(beams, "beam")}`;
  if (steps <= LIMITS.steps && beams <= LIMITS.beams && satellites * steps * beams <= LIMITS.work)
    return size;
  throw new InputError(
    `the job is ${size}; the limits are 10⁸ steps, 10⁷ beams and a product of 10¹⁴`,
    "shorten duration_h, lengthen step_s, or narrow the stations",
    { field: "duration_h" },
  );
}

function noteModel(options: NgsoOptions, { notes, ground }: PlanContext): void {
  notes.assume(
    `Every satellite above ${options.min_elevation_deg}° of elevation radiates its full pfd at the receiver, over the whole channel, with no refraction and no shielding by terrain`,
  );
  if (!ground.hasTerrain)
    notes.assume("No terrain: the ground is at sea level, where the gaseous loss is highest");
  if (typeof options.mask !== "string" && !options.band_mhz) {
    notes.assume("No band_mhz: the satellites transmit on every receiver's frequency");
  }
  if (options.duration_h < 24) {
    notes.warn(
      "The run is shorter than a day, so passes that come later are not counted. SF.1484 simulates 48 h",
    );
  }
}
