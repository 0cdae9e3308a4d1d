import { fastestOverheadDegS, periodS } from "../../../../geo/orbits/index.js";
import {
  type Boresight,
  coarserClock,
  LONGEST_STEP_S,
  type ProtectedReceiver,
  type Simulation,
} from "../simulation/model.js";
import { criterionLevelsDb } from "../simulation/simulate.js";
import { longestDwellAzimuths } from "./dwell.js";
import { footprintDeg, type OpenPhase, phaseStepDeg } from "./repeats.js";

export interface PhaseSearch {
  readonly simulation: Simulation;
  /** Its aims are those to try. */
  readonly receiver: ProtectedReceiver;
  /** For each system; null for one that stays where it is. */
  readonly phases: readonly (OpenPhase | null)[];
  /** Other azimuths are tried too. */
  readonly anyAzimuth: boolean;
}

/** One system at one phase: the I/N at each criterion's percentage. */
interface Trial {
  readonly turnDeg: number;
  readonly levelsDb: readonly number[];
}

const FEWEST_PHASES = 4;
// A footprint apart, a track can pass 3 dB off the beam's axis. Each halving leaves a quarter of that: 0.05 dB at the last.
const HALVINGS = 3;
const CLOSER_LOOKS = 2;
// Results as near as this are not told apart, so that criteria can share one full simulation.
const SAME_DB = 0.03;
// Far from the beam, a satellite needs a sample only every 2°, and few are as fast as one overhead.
const SCAN_MOVE_DEG = 4;

/**
 * SF.1484-0 Annex 1 §4.2 has a satellite pass through the main beam. For each criterion, this gives the aim, with a turn
 * of each system about the Earth's axis, at which the I/N is highest. Each system's worst phase is found with that
 * system alone; the sum of them all then chooses among the azimuths.
 */
export function worstPhases({ simulation, receiver, phases, anyAzimuth }: PhaseSearch): Boresight[] {
  const { systems, clock } = simulation;
  const others = phases.flatMap((phase, i) => {
    const satellites = systems[i].satellites.filter((one) => one.kind === "circular");
    return phase && anyAzimuth ? longestDwellAzimuths(receiver, satellites, phase, clock) : [];
  });
  const aims = [...receiver.aims, ...others.map((azimuthDeg) => ({ ...receiver.aims[0], azimuthDeg }))];
  const trials = phases.map((phase, i) => {
    const alone = { ...receiver, pfds: [receiver.pfds[i]], aims };
    return phase && tryPhases({ ...simulation, systems: [systems[i]] }, alone, phase);
  });
  // Turned one by one, systems of one altitude could end up with two satellites that fly side by side for ever.
  const together = phases.map((phase) =>
    trials.filter((_, i) => phase && phases[i]?.radiusKm === phase.radiusKm),
  );
  const turned = aims.flatMap((aim, a) =>
    receiver.criteria.map((_, c) => ({
      ...aim,
      turnsDeg: together.map(
        (group) =>
          worstFirst(
            group.flatMap((byAim) => byAim?.[a] ?? []),
            c,
          ).at(0)?.turnDeg ?? 0,
      ),
    })),
  );
  const candidates = [
    ...new Map([...receiver.aims, ...turned].map((aim) => [JSON.stringify(aim), aim])).values(),
  ];
  const levelsDb = scan(simulation, receiver, candidates);
  const chosen: number[] = [];
  for (const c of receiver.criteria.keys()) {
    const all = levelsDb.map((levels) => levels[c]);
    const highestDb = Math.max(...all);
    chosen.push(chosen.find((i) => all[i] >= highestDb - SAME_DB) ?? all.indexOf(highestDb));
  }
  return chosen.map((i) => candidates[i]);
}

const worstFirst = (trials: readonly Trial[], criterion: number): Trial[] =>
  trials.toSorted((a, b) => b.levelsDb[criterion] - a.levelsDb[criterion]);

/** By aim: phases a footprint apart, and then ever closer around the worst for each criterion. */
function tryPhases(simulation: Simulation, receiver: ProtectedReceiver, phase: OpenPhase): Trial[][] {
  const trials = receiver.aims.map((): Trial[] => []);
  const round = (turnsOf: (tried: Trial[]) => number[]): void => {
    const work = trials
      .flatMap((tried, aim) =>
        [...new Set(turnsOf(tried).map((deg) => Number(deg.toFixed(3))))].map((turnDeg) => ({
          aim,
          turnDeg,
        })),
      )
      .sort((a, b) => a.turnDeg - b.turnDeg);
    if (work.length === 0) return;
    const aims = work.map(({ aim, turnDeg }) => ({ ...receiver.aims[aim], turnsDeg: [turnDeg] }));
    scan(simulation, receiver, aims).forEach((levelsDb, i) =>
      trials[work[i].aim].push({ turnDeg: work[i].turnDeg, levelsDb }),
    );
  };
  const count = Math.max(Math.ceil(phase.spanDeg / phaseStepDeg(receiver, phase)), FEWEST_PHASES);
  let stepDeg = phase.spanDeg / count;
  round(() => Array.from({ length: count }, (_, i) => i * stepDeg));
  for (let halving = 0; halving < HALVINGS; halving++, stepDeg /= 2) {
    round((tried) =>
      receiver.criteria
        .flatMap((_, c) =>
          worstFirst(tried, c)
            .slice(0, CLOSER_LOOKS)
            .filter((one) => !isLevel(tried, one, c, stepDeg)),
        )
        .flatMap(({ turnDeg }) => [turnDeg - stepDeg / 2, turnDeg + stepDeg / 2]),
    );
  }
  return trials;
}

/** A trial that is no different from those on both sides of it hides no peak. */
function isLevel(
  tried: readonly Trial[],
  { turnDeg, levelsDb }: Trial,
  criterion: number,
  stepDeg: number,
): boolean {
  const near = tried.filter((other) => Math.abs(other.turnDeg - turnDeg) < 1.5 * stepDeg);
  return (
    near.length > 2 &&
    near.every((other) => Math.abs(other.levelsDb[criterion] - levelsDb[criterion]) < 2 * SAME_DB)
  );
}

/** With long steps, and ticks of a sixteenth of the time that a satellite takes to cross the beam. */
function scan(simulation: Simulation, receiver: ProtectedReceiver, aims: readonly Boresight[]): number[][] {
  const firsts = simulation.systems.map(({ satellites }) => satellites[0]);
  const stepS = Math.min(LONGEST_STEP_S, ...firsts.map((one) => SCAN_MOVE_DEG / fastestOverheadDegS(one)));
  const crossingsS = firsts.map((one) =>
    one.kind === "circular"
      ? (periodS(one) * footprintDeg(receiver, one.radiusKm)) / 360
      : receiver.beamwidthDeg / fastestOverheadDegS(one),
  );
  const clock = coarserClock(simulation.clock, stepS, Math.min(...crossingsS) / 16);
  return criterionLevelsDb({
    simulation: { ...simulation, clock },
    receivers: [{ ...receiver, aims }],
    fromStep: 0,
    toStep: clock.steps,
  });
}
