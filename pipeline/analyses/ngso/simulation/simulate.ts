import { Arcs, type Failure, LONGEST_ARC_S } from "../../../../geo/orbits/arcs.js";
import { clamp } from "../../../../geo/position.js";
import { fromDb } from "../../../itu/radio.js";
import { beamsOf } from "./beam.js";
import { type Exposure, Recorder } from "./exposure.js";
import type { Link } from "./link.js";
import type { Clock, Model } from "./model.js";
import { Sampler } from "./sampler.js";
import { Sky, View } from "./sky.js";
import { Summit } from "./summit.js";

export interface Stretch {
  /** A multiple of `blockSteps`. */
  readonly fromStep: number;
  readonly toStep: number;
  /** Leaves out the events, each system's own part, and the refinement of the highest samples. */
  readonly levelsOnly?: boolean;
}

export interface Simulated {
  /** By link, then by aim: the exposure to all the systems, followed where there are several by that to each. */
  readonly exposures: Exposure[][][];
  readonly failures: Failure[];
}

// Bounds the memory of a span's sightings when the step is short.
const MOST_SPAN_STEPS = 240;

const spanSteps = ({ stepS }: Clock): number => clamp(Math.floor(LONGEST_ARC_S / stepS), 1, MOST_SPAN_STEPS);

/** Each block of steps is sampled with no regard to the others, so it does not matter how tasks share them out. */
export const blockSteps = (clock: Clock): number => 30 * spanSteps(clock);

/** Propagates each satellite once for all the links, and samples every beam at every step. */
export function simulate(model: Model, links: readonly Link[], stretch: Stretch): Simulated {
  const { clock, systems } = model;
  const { fromStep, toStep, levelsOnly = false } = stretch;
  const satellites = systems.flatMap((system) => system.satellites);
  const arcs = new Arcs(satellites);
  const sky = new Sky(satellites.length, spanSteps(clock));
  const sampler = new Sampler(sky, clock.ticksPerStep, satellites.length);
  const parts = [undefined, ...(systems.length > 1 && !levelsOnly ? systems.keys() : [])];
  const listeners = links.map((link) => {
    const beams = beamsOf(link);
    const watched = levelsOnly ? [] : link.receiver.criteria.map(({ iOverNDb }) => fromDb(iOverNDb));
    const channel = (): { recorder: Recorder; summit: Summit } => ({
      recorder: new Recorder(watched, fromStep * clock.ticksPerStep),
      summit: new Summit(),
    });
    return { view: new View(link, beams[0].widthRad), beams, channels: beams.map(() => parts.map(channel)) };
  });

  const timeMs = (step: number): number => clock.startMs + step * clock.stepS * 1000;
  for (let step = fromStep; step < toStep; step += spanSteps(clock)) {
    const steps = Math.min(spanSteps(clock), toStep - step);
    arcs.cover(timeMs(step), timeMs(step + steps));
    for (const { view, beams, channels } of listeners) {
      for (const [part, onlySystem] of parts.entries()) {
        sky.look(view, arcs, steps, onlySystem);
        for (const [aim, beam] of beams.entries()) {
          const { recorder, summit } = channels[aim][part];
          sampler.sample(beam);
          if (step % blockSteps(clock) === 0) summit.reset();
          if (!levelsOnly) summit.refine(sampler, beam, steps);
          recorder.record(sampler, steps);
        }
      }
    }
  }
  return {
    exposures: listeners.map(({ channels }) =>
      channels.map((aim) => aim.map(({ recorder }) => recorder.build())),
    ),
    failures: [...arcs.failures.values()],
  };
}
