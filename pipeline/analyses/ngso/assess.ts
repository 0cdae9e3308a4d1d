import type { Failure } from "../../../geo/orbits/arcs.js";
import { formatUtc } from "../../../geo/orbits/index.js";
import { clamp, wrapLongitude } from "../../../geo/position.js";
import type { Station } from "../../ingest/stations/station.js";
import { noisePowerDbw } from "../../itu/radio.js";
import type { Criterion } from "../../itu/sf1484/index.js";
import type { Finding } from "../../output/manifest/finding.js";
import type { RunContext, Task } from "../analysis.js";
import { inBatches } from "../common/batches.js";
import { atMost, type Judgement, notAssessed, worstFirst } from "../common/findings.js";
import { phasesFor } from "./phase/repeats.js";
import type { Scope } from "./plan.js";
import type { AzimuthScan } from "./search.js";
import { Downlink } from "./simulation/downlink.js";
import { FLOOR_DB, levelDb, levelExceededDb } from "./simulation/histogram.js";
import type { Boresight, Clock, ProtectedReceiver } from "./simulation/model.js";
import { rarestPercent, tickS, tickTimeMs, totalTicks } from "./simulation/model.js";
import { blockSteps, type TimeSlice } from "./simulation/simulate.js";
import { joinStatistics, type LevelStatistics } from "./simulation/statistics.js";
import { tasks } from "./tasks.js";
import { aimAtWorst, type AimedReceiver } from "./worst-aims.js";

/** What is kept of a histogram: the I/N at each of the receiver's percentages. */
export type LevelCurve = Omit<LevelStatistics, "histogram"> & { readonly levelsDb: readonly number[] };

export interface CriterionResult {
  readonly criterion: Criterion;
  readonly aim: Boresight;
  /** Of all the systems, then where there are several of each alone. */
  readonly curves: readonly LevelCurve[];
  readonly finding: Finding;
}

export interface SimulatedReceiver {
  readonly link: Downlink;
  readonly scan?: AzimuthScan;
  /** Falling. They include those of the criteria that are resolved. */
  readonly percents: readonly number[];
  readonly results: readonly CriterionResult[];
}

const RECEIVERS_PER_TASK = 100;
/** Satellites × steps × beams: a second or two of work. */
const WORK_PER_TASK = 2e8;
// Every task carries all the satellites, so more tasks than this would only add to the cost of sending them.
const MOST_SLICES = 96;

const LADDER = [1, 0, -1, -2, -3, -4, -5, -6, -7].flatMap((power) =>
  [7, 5, 3, 2, 1.5, 1].map((digits) => Number(`${digits}e${power}`)),
);

/** Simulates the receivers and judges each criterion, with no regard to doubts. The order is kept. */
export async function assess(
  planned: readonly ProtectedReceiver[],
  scope: Scope,
  context: RunContext,
): Promise<{ simulated: SimulatedReceiver[]; failures: Failure[] }> {
  const { simulation } = scope;
  const aimed = await aimAtWorst(planned, scope, context);
  const slices = inBatches(
    aimed.map(({ receiver }) => receiver),
    RECEIVERS_PER_TASK,
  ).flatMap((group) => timeSlices(group, scope));

  const simulated: SimulatedReceiver[] = [];
  const failures = new Map<number, Failure>();
  let joined: LevelStatistics[][][] = [];
  let next = 0;
  for await (const { statistics, failures: failed } of context.run(tasks.simulateSlice, slices)) {
    const { receivers, fromStep, toStep } = slices[next++].input;
    for (const failure of failed)
      if (!failures.has(failure.satellite)) failures.set(failure.satellite, failure);
    joined = statistics.map((aims, i) =>
      aims.map((parts, aim) =>
        parts.map((part, p) => (fromStep > 0 ? joinStatistics(joined[i][aim][p], part) : part)),
      ),
    );
    if (toStep < simulation.clock.steps) continue;
    for (const i of receivers.keys()) simulated.push(readOff(aimed[simulated.length], joined[i], scope));
  }
  return { simulated, failures: [...failures.values()] };
}

/** The work is split by time, so that one propagation serves many receivers. */
function timeSlices(
  receivers: ProtectedReceiver[],
  { simulation, satelliteCount }: Scope,
): Task<TimeSlice>[] {
  const [{ steps }, block] = [simulation.clock, blockSteps(simulation.clock)];
  const work = satelliteCount * steps * receivers.flatMap(({ aims }) => aims).length;
  const slices = clamp(Math.ceil(work / WORK_PER_TASK), 1, MOST_SLICES);
  const length = Math.ceil(Math.ceil(steps / block) / slices) * block;
  return Array.from({ length: Math.ceil(steps / length) }, (_, i) => ({
    input: { simulation, receivers, fromStep: i * length, toStep: Math.min((i + 1) * length, steps) },
    reads: [],
  }));
}

function readOff(
  { receiver, aimOf, scan }: AimedReceiver,
  statistics: LevelStatistics[][],
  scope: Scope,
): SimulatedReceiver {
  const link = new Downlink(scope.simulation, receiver);
  const { station, criteria, aims } = link.receiver;
  const { clock } = link.simulation;
  const percents = [...new Set([90, 80, ...LADDER, ...criteria.map(({ timePercent }) => timePercent)])]
    .filter((percent) => percent >= rarestPercent(clock) * (1 - 1e-9))
    .sort((a, b) => b - a);
  const curves = statistics.map((parts) =>
    parts.map(({ histogram, ...rest }) => ({
      ...rest,
      levelsDb: percents.map((percent) => levelExceededDb(histogram, percent)),
    })),
  );
  const noiseDbw = station.bandwidthMHz && noisePowerDbw(station.bandwidthMHz, link.radio.noiseFigureDb);
  const results = criteria.map((criterion, i) => {
    // The search chose with longer steps, so another criterion's phase may prove worse by a little.
    const levelAt = (aim: number): number => curves[aim][0].levelsDb[percents.indexOf(criterion.timePercent)];
    const at = [...aims.keys()]
      .filter((aim) => aims[aim].azimuthDeg === aims[aimOf[i]].azimuthDeg)
      .reduce((worst, aim) => (levelAt(aim) > levelAt(worst) ? aim : worst), aimOf[i]);
    const { ticksOver, count, longest, longestFrom } = curves[at][0].events[i];
    const valueDb: number | undefined = curves[at][0].levelsDb[percents.indexOf(criterion.timePercent)];
    const finding = {
      ...criterionFinding(station, criterion, judgeLevel(valueDb, criterion, clock)),
      azimuth_deg: aims[at].azimuthDeg,
      elevation_deg: aims[at].elevationDeg,
      first_node_deg: firstNodes(receiver, aims[at], scope),
      failing_time_percent: (100 * ticksOver) / totalTicks(clock),
      events: count,
      longest_event_s: longest * tickS(clock),
      longest_event_start: count > 0 ? formatUtc(tickTimeMs(clock, longestFrom)) : undefined,
      peak_i_over_n_db: levelDb(statistics[at][0].histogram.peak),
      interference_dbw: noiseDbw && valueDb !== undefined ? noiseDbw + valueDb : undefined,
    };
    return { criterion, aim: aims[at], curves: curves[at], finding };
  });
  return { link, scan, percents, results };
}

/** Of the systems whose phase was searched: a number where the study has one system, and else "leo-v2=3.1 leo-v3=12". */
function firstNodes(
  receiver: ProtectedReceiver,
  { turnsDeg }: Boresight,
  scope: Scope,
): number | string | undefined {
  const nodesDeg = phasesFor(receiver, scope.constellations).map((phase, i) =>
    phase ? Number(wrapLongitude(phase.firstNodeDeg + (turnsDeg?.[i] ?? 0)).toFixed(3)) : undefined,
  );
  if (nodesDeg.length === 1) return nodesDeg[0];
  const named = nodesDeg.flatMap((deg, i) =>
    deg === undefined ? [] : `${scope.constellations[i].name}=${deg}`,
  );
  return named.join(" ") || undefined;
}

function judgeLevel(
  valueDb: number | undefined,
  { iOverNDb, timePercent }: Criterion,
  clock: Clock,
): Judgement {
  if (valueDb === undefined) {
    const hours = ((clock.steps * clock.stepS) / 3600) * (rarestPercent(clock) / timePercent);
    const gap = `the run is too short to resolve ${timePercent} % of the time: duration_h: ${Math.ceil(10 * hours - 1e-9) / 10} would do`;
    return notAssessed({ kind: "out-of-range", gap });
  }
  const none = `no satellite is heard for that long; ${FLOOR_DB} dB stands for none`;
  return { ...atMost(valueDb, iOverNDb, "dB"), reason: valueDb === FLOOR_DB ? none : undefined };
}

export function criterionFinding(station: Station, criterion: Criterion, judgement: Judgement): Finding {
  const { id: subject, frequencyMHz: frequency_mhz, lat, lon } = station;
  const { name: counterpart, iOverNDb: limit, timePercent: time_percent } = criterion;
  return { subject, counterpart, limit, unit: "dB", ...judgement, time_percent, frequency_mhz, lat, lon };
}

/** The worst result at each azimuth and phase at which the receiver is judged, the worst first. */
export function worstByAim({ results }: SimulatedReceiver): CriterionResult[] {
  const sorted = results.toSorted((a, b) => worstFirst(a.finding, b.finding));
  return sorted.filter(({ aim }, i) => sorted.findIndex((other) => other.aim === aim) === i);
}
