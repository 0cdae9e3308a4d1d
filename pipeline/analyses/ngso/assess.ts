import type { Failure } from "../../../geo/orbits/arcs.js";
import type { Criterion } from "../../itu/sf1484/index.js";
import { formatNumber } from "../../output/manifest/format.js";
import type { Status } from "../../output/manifest/manifest.js";
import { atMost, type Judgement, notAssessed, worseStatus } from "../common/findings.js";
import type { Case } from "./cases.js";
import type { Events } from "./simulation/events.js";
import type { Exposure } from "./simulation/exposure.js";
import { FLOOR_DB, levelDb, levelExceededDb } from "./simulation/histogram.js";
import { type Aim, type Clock, RESOLVING_SAMPLES, tickS, totalTicks } from "./simulation/model.js";
import type { Heard } from "./tasks.js";

/** What is kept of an exposure. */
export interface Distribution {
  /** At each of the assessment's percentages. */
  readonly levelsDb: readonly number[];
  readonly peakDb: number;
  readonly peakTick: number;
  readonly meanDb: number;
  /** Of the mean interference power from all the systems. */
  readonly sharePercent: number;
}

export interface Reading {
  readonly criterion: Criterion;
  readonly aim: Aim;
  readonly judgement: Judgement;
  readonly events: Events;
  /** Of all the systems, then where there are several of each alone. */
  readonly parts: readonly Distribution[];
}

export interface Assessment {
  readonly item: Case;
  readonly altitudeKm: number;
  /** Falling. They include those of the criteria that are resolved. */
  readonly percents: readonly number[];
  readonly readings: readonly Reading[];
}

const LADDER = [
  90,
  80,
  ...[1, 0, -1, -2, -3, -4, -5, -6, -7].flatMap((power) =>
    [7, 5, 3, 2, 1.5, 1].map((digits) => Number(`${digits}e${power}`)),
  ),
];

// A step that needed this many samples for each of its ticks has a satellite move a quarter of a beamwidth in one.
const MOST_NEEDED_PER_TICK = 8;

export const rarestPercent = (clock: Clock): number => (100 * RESOLVING_SAMPLES) / totalTicks(clock);
const isResolved = (timePercent: number, clock: Clock): boolean =>
  timePercent >= rarestPercent(clock) * (1 - 1e-9);

export function assess(item: Case, heard: Heard, clock: Clock, failures: readonly Failure[]): Assessment {
  const { criteria, aims } = item.receiver;
  const percents = [...new Set([...LADDER, ...criteria.map(({ timePercent }) => timePercent)])]
    .filter((percent) => isResolved(percent, clock))
    .sort((a, b) => b - a);
  const distributions = heard.exposures.map((parts) =>
    parts.map(({ histogram, peakTick, energy }) => ({
      levelsDb: percents.map((percent) => levelExceededDb(histogram, percent)),
      peakDb: levelDb(histogram.peak),
      peakTick,
      meanDb: levelDb(energy / totalTicks(clock)),
      sharePercent:
        energy === 0
          ? 0
          : (100 * energy) /
            parts.slice(parts.length > 1 ? 1 : 0).reduce((sum, part) => sum + part.energy, 0),
    })),
  );
  const readings = criteria.map((criterion, index) => {
    const aim = item.aimOfCriterion[index];
    const [exposure] = heard.exposures[aim];
    const judgement = judge(criterion, exposure, clock, failures);
    return {
      criterion,
      aim: aims[aim],
      judgement,
      events: exposure.events[index],
      parts: distributions[aim],
    };
  });
  return { item, altitudeKm: heard.altitudeKm, percents, readings };
}

function judge(
  { iOverNDb, timePercent }: Criterion,
  exposure: Exposure,
  clock: Clock,
  failures: readonly Failure[],
): Judgement {
  if (!isResolved(timePercent, clock)) {
    const hours =
      Math.ceil(((RESOLVING_SAMPLES * tickS(clock)) / (timePercent / 100) / 3600) * 10 - 1e-9) / 10;
    return notAssessed(
      `the run is too short to resolve ${timePercent} % of the time: duration_h: ${hours} would do`,
    );
  }
  const valueDb = levelExceededDb(exposure.histogram, timePercent);
  const judgement = atMost(valueDb, iOverNDb, "dB");
  if (judgement.status !== "clear") return judgement;
  // What follows can only have made the level too low, so it overturns a clear result and no other.
  const seen = `I/N is ${formatNumber(valueDb, 1)} dB`;
  if (failures.length > 0) {
    const others = failures.length > 1 ? `, and ${failures.length - 1} more failed` : "";
    return notAssessed(
      `${seen} without the satellites that could not be propagated (${failures[0].reason}${others}): renew their elements or exclude them`,
    );
  }
  if (exposure.mostNeeded > MOST_NEEDED_PER_TICK * clock.ticksPerStep) {
    return notAssessed(
      `${seen}, but satellites cross this narrow beam too fast for the samples: shorten refined_step_s`,
    );
  }
  return valueDb === FLOOR_DB
    ? { ...judgement, reason: `no satellite is heard for that long; ${FLOOR_DB} dB stands for none` }
    : judgement;
}

export const statusOf = ({ readings }: Assessment): Status =>
  readings.map(({ judgement }) => judgement.status).reduce(worseStatus);

const marginDb = ({ judgement }: Reading): number => judgement.margin_db ?? Number.MAX_VALUE;

export const worstReading = ({ readings }: Assessment): Reading =>
  readings.reduce((worst, next) => (marginDb(next) < marginDb(worst) ? next : worst));

export const worstFirst = (a: Assessment, b: Assessment): number =>
  marginDb(worstReading(a)) - marginDb(worstReading(b));

/** One reading for each azimuth at which the case is judged, the worst first. */
export function readingsByAim({ readings }: Assessment): Reading[] {
  const sorted = readings.toSorted((a, b) => marginDb(a) - marginDb(b));
  return sorted.filter(({ aim }, i) => sorted.findIndex((other) => other.aim === aim) === i);
}
