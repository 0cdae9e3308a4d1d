import { fastestOverheadDegS } from "../../../geo/orbits/index.js";
import { wrapAzimuth } from "../../../geo/position.js";
import type { RunContext } from "../analysis.js";
import { inBatches } from "../common/batches.js";
import { coarserClock, LONGEST_STEP_S, type ProtectedReceiver, type Simulation } from "./simulation/model.js";
import { tasks } from "./tasks.js";

/** By azimuth, the I/N at each criterion's percentage. */
export type AzimuthScan = { readonly azimuthDeg: number; readonly levelsDb: readonly number[] }[];

const AZIMUTHS_PER_TASK = 100;
const WIDEST_SPACING_DEG = 10;

// Half a beamwidth apart, a track can pass 0.75 dB off the nearest beam. The second round cuts that to 0.05 dB.
const CLOSER_LOOKS = 3;
const CLOSER_OFFSETS = [-0.5, -0.25, 0.25, 0.5];

/** Half a beamwidth apart, or closer. A sector is narrowest in elevation, which does not count here. */
export function azimuthCount({ beamwidthDeg, station }: ProtectedReceiver): number {
  if (station.pattern === "f1336-omni") return 1;
  const widthDeg = (station.pattern === "f1336-sector" ? station.beamwidthDeg : undefined) ?? beamwidthDeg;
  return Math.ceil(360 / Math.min(widthDeg / 2, WIDEST_SPACING_DEG));
}

export const worstAzimuths = (scan: AzimuthScan, criterion: number): number[] =>
  scan.toSorted((a, b) => b.levelsDb[criterion] - a.levelsDb[criterion]).map(({ azimuthDeg }) => azimuthDeg);

const turnedTo = (receiver: ProtectedReceiver, azimuthsDeg: number[]): ProtectedReceiver => ({
  ...receiver,
  aims: [...new Set(azimuthsDeg)].map((azimuthDeg) => ({ ...receiver.aims[0], azimuthDeg })),
});

/** Scans each receiver all round, and then closer around the worst azimuths for each criterion. */
export async function searchAzimuths(
  simulation: Simulation,
  receivers: readonly ProtectedReceiver[],
  context: RunContext,
): Promise<AzimuthScan[]> {
  const scans = receivers.map((): AzimuthScan => []);
  const fastestDegS = simulation.systems
    .flatMap((system) => system.satellites)
    .reduce((fastest, satellite) => Math.max(fastest, fastestOverheadDegS(satellite)), 0);
  const round = async (azimuthsOf: (count: number, scan: AzimuthScan) => number[]): Promise<void> => {
    const work = receivers.flatMap((receiver, i) => {
      const coarse = forScan(simulation, receiver.beamwidthDeg / fastestDegS);
      const time = { simulation: coarse, fromStep: 0, toStep: coarse.clock.steps };
      return inBatches(azimuthsOf(azimuthCount(receiver), scans[i]), AZIMUTHS_PER_TASK).map((azimuths) => ({
        task: { input: { ...time, receivers: [turnedTo(receiver, azimuths)] }, reads: [] },
        take: (levels: number[][]) =>
          scans[i].push(...azimuths.map((azimuthDeg, aim) => ({ azimuthDeg, levelsDb: levels[aim] }))),
      }));
    });
    const list = work.map(({ task }) => task);
    let next = 0;
    for await (const levels of context.run(tasks.scanAzimuths, list)) work[next++].take(levels);
  };
  await round((count) => Array.from({ length: count }, (_, i) => (360 * i) / count));
  await round((count, scan) => {
    if (count < 2) return [];
    const worst = scan[0].levelsDb.flatMap((_, i) => worstAzimuths(scan, i).slice(0, CLOSER_LOOKS));
    const near = worst.flatMap((azimuth) => CLOSER_OFFSETS.map((share) => azimuth + (360 * share) / count));
    return [...new Set(near.map((azimuthDeg) => Number(wrapAzimuth(azimuthDeg).toFixed(4))))];
  });
  return scans.map((scan) => scan.sort((a, b) => a.azimuthDeg - b.azimuthDeg));
}

/** A scan only ranks azimuths. Its step is the least time to cross a beamwidth, and its tick an eighth of that. */
function forScan({ clock, ...rest }: Simulation, leastCrossingS: number): Simulation {
  const crossingS = Math.min(leastCrossingS, LONGEST_STEP_S);
  return { ...rest, clock: coarserClock(clock, crossingS, crossingS / 8) };
}
