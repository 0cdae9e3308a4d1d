import { Arcs, type Failure, LONGEST_ARC_S } from "../../../../geo/orbits/arcs.js";
import { clamp } from "../../../../geo/position.js";
import { fromDb } from "../../../itu/radio.js";
import { beamsOf } from "./beam.js";
import { Downlink } from "./downlink.js";
import { levelExceededDb } from "./histogram.js";
import type { Clock, ProtectedReceiver, Simulation } from "./model.js";
import { PeakRefiner, Sampler } from "./sampler.js";
import { type LevelStatistics, Recorder } from "./statistics.js";
import { strengthTables, VisibleSatellites } from "./visible.js";

/** Many receivers over a part of the time. */
export interface TimeSlice {
  readonly simulation: Simulation;
  readonly receivers: readonly ProtectedReceiver[];
  /** A multiple of `blockSteps`. */
  readonly fromStep: number;
  readonly toStep: number;
}

// Bounds the memory of a span's sightings when the step is short.
const MOST_SPAN_STEPS = 240;

const spanSteps = ({ stepS }: Clock): number => clamp(Math.floor(LONGEST_ARC_S / stepS), 1, MOST_SPAN_STEPS);

/** Each block of steps is sampled with no regard to the others, so it does not matter how tasks share them out. */
export const blockSteps = (clock: Clock): number => 30 * spanSteps(clock);

/**
 * Propagates each satellite once for all the receivers, and samples every beam at every step. The statistics are by
 * receiver, then by aim: those of all the systems, followed where there are several by those of each.
 * `levelsOnly` leaves out the events, each system's own part, and the refinement of the highest samples.
 */
export function simulate(
  { simulation, receivers, fromStep, toStep }: TimeSlice,
  levelsOnly = false,
): { statistics: LevelStatistics[][][]; failures: Failure[] } {
  const { clock, systems } = simulation;
  const satellites = systems.flatMap((system) => system.satellites);
  const arcs = new Arcs(satellites);
  const sky = new VisibleSatellites(satellites.length, spanSteps(clock));
  const sampler = new Sampler(sky, clock.ticksPerStep, satellites.length);
  const parts = [undefined, ...(systems.length > 1 && !levelsOnly ? systems.keys() : [])];
  const listeners = receivers.map((receiver) => {
    const link = new Downlink(simulation, receiver);
    const watched = levelsOnly ? [] : receiver.criteria.map(({ iOverNDb }) => fromDb(iOverNDb));
    const channels = receiver.aims.map(() =>
      parts.map(() => [new Recorder(watched, fromStep * clock.ticksPerStep), new PeakRefiner()] as const),
    );
    // Aims that follow each other with the same turns share one sky.
    const turns = receiver.aims.map(({ turnsDeg }) => String(turnsDeg));
    const skies = receiver.aims.map((aim, i) => (turns[i] === turns[i - 1] ? undefined : link.sitesFor(aim)));
    return { link, skies, strengths: strengthTables(link), beams: beamsOf(link), channels };
  });

  const timeMs = (step: number): number => clock.startMs + step * clock.stepS * 1000;
  for (let step = fromStep; step < toStep; step += spanSteps(clock)) {
    const steps = Math.min(spanSteps(clock), toStep - step);
    arcs.cover(timeMs(step), timeMs(step + steps));
    for (const { link, skies, strengths, beams, channels } of listeners) {
      for (const [part, onlySystem] of parts.entries()) {
        for (const [aim, beam] of beams.entries()) {
          const sites = skies[aim];
          if (sites) sky.look(link, sites, strengths, arcs, steps, onlySystem);
          const [recorder, peaks] = channels[aim][part];
          sampler.sample(beam, link.beamwidthRad);
          if (step % blockSteps(clock) === 0) peaks.reset();
          if (!levelsOnly) peaks.refine(sampler, beam, steps);
          recorder.record(sampler, steps);
        }
      }
    }
  }
  return {
    statistics: listeners.map(({ channels }) => channels.map((aim) => aim.map(([one]) => one.build()))),
    failures: [...arcs.failures.values()],
  };
}

/** For one receiver: by aim, the I/N at each criterion's percentage. */
export function criterionLevelsDb(slice: TimeSlice): number[][] {
  return simulate(slice, true).statistics[0].map(([{ histogram }]) =>
    slice.receivers[0].criteria.map(({ timePercent }) => levelExceededDb(histogram, timePercent)),
  );
}
