import { isGap } from "../../../geo/gap.js";
import { fastestOverheadDegS } from "../../../geo/orbits/index.js";
import { wrapAzimuth } from "../../../geo/position.js";
import type { Task } from "../analysis.js";
import type { Case, ScanPoint } from "./cases.js";
import { clockOf, type Model, tickS } from "./simulation/model.js";
import { chunks, type NgsoInput, type NgsoResult, taskOf } from "./tasks.js";

const AZIMUTHS_PER_TASK = 100;
const WIDEST_SPACING_DEG = 10;
const LONGEST_STEP_S = 60;

// Half a beamwidth apart, a track can pass 0.75 dB off the nearest beam. The second round cuts that to 0.05 dB.
const CLOSER_LOOKS = 3;
const CLOSER_OFFSETS = [-0.5, -0.25, 0.25, 0.5];

/** Half a beamwidth apart, or closer. A sector is narrowest in elevation, which does not count here. */
export function azimuthCount({ beamwidthDeg, receiver: { station } }: Case): number {
  if (station.pattern === "f1336-omni") return 1;
  const widthDeg = (station.pattern === "f1336-sector" ? station.beamwidthDeg : undefined) ?? beamwidthDeg;
  return Math.ceil(360 / Math.min(widthDeg / 2, WIDEST_SPACING_DEG));
}

/** Finds for each case and criterion the worst azimuth, in two rounds of tasks. */
export class AzimuthSearch {
  private readonly scans: ScanPoint[][];
  private readonly fastestDegS: number;
  /** The case and the azimuths of each task of the current round. */
  private round: { index: number; azimuthsDeg: number[] }[] = [];

  constructor(
    private readonly model: Model,
    private readonly cases: readonly Case[],
    private readonly hasTerrain: boolean,
  ) {
    this.scans = cases.map(() => []);
    const satellites = model.systems.flatMap((system) => system.satellites);
    this.fastestDegS = satellites.reduce(
      (fastest, satellite) => Math.max(fastest, fastestOverheadDegS(satellite)),
      0,
    );
  }

  allRound(): Task<NgsoInput>[] {
    return this.tasks((item) =>
      Array.from({ length: azimuthCount(item) }, (_, i) => (360 * i) / azimuthCount(item)),
    );
  }

  aroundTheWorst(): Task<NgsoInput>[] {
    return this.tasks((item, scan) => {
      if (scan.length < 2) return [];
      const worst = item.receiver.criteria.flatMap((_, criterion) =>
        ranked(scan, criterion).slice(0, CLOSER_LOOKS),
      );
      const near = worst.flatMap(({ azimuthDeg }) =>
        CLOSER_OFFSETS.map((offset) =>
          Number(wrapAzimuth(azimuthDeg + (360 * offset) / azimuthCount(item)).toFixed(4)),
        ),
      );
      return [...new Set(near)];
    });
  }

  /** Takes the results of the round last asked for. */
  async take(results: AsyncIterable<NgsoResult>): Promise<void> {
    let task = 0;
    for await (const { heard } of results) {
      const { index, azimuthsDeg } = this.round[task++];
      const [only] = heard;
      if (!isGap(only))
        this.scans[index].push(
          ...azimuthsDeg.map((azimuthDeg, i) => ({ azimuthDeg, levelsDb: only.levelsDb[i] })),
        );
    }
  }

  /** The cases, turned to their worst azimuths. */
  turned(): Case[] {
    return this.cases.map((item, index) => {
      const { receiver } = item;
      const scan = this.scans[index].toSorted((a, b) => a.azimuthDeg - b.azimuthDeg);
      if (scan.length === 0) return item;
      const worst = receiver.criteria.map((_, criterion) => ranked(scan, criterion)[0].azimuthDeg);
      const azimuthsDeg = [...new Set(worst)];
      const aims = azimuthsDeg.map((azimuthDeg) => ({ ...receiver.aims[0], azimuthDeg }));
      const aimOfCriterion = worst.map((azimuthDeg) => azimuthsDeg.indexOf(azimuthDeg));
      return { ...item, receiver: { ...receiver, aims }, aimOfCriterion, scan };
    });
  }

  private tasks(azimuthsOf: (item: Case, scan: readonly ScanPoint[]) => number[]): Task<NgsoInput>[] {
    this.round = this.cases.flatMap((item, index) =>
      chunks(azimuthsOf(item, this.scans[index]), AZIMUTHS_PER_TASK).map((azimuthsDeg) => ({
        index,
        azimuthsDeg,
      })),
    );
    return this.round.map(({ index, azimuthsDeg }) => {
      const { receiver, beamwidthDeg } = this.cases[index];
      const model = this.scanModel(beamwidthDeg);
      const aims = azimuthsDeg.map((azimuthDeg) => ({ ...receiver.aims[0], azimuthDeg }));
      const receivers = [{ ...receiver, aims }];
      return taskOf(
        { model, receivers, fromStep: 0, toStep: model.clock.steps, scan: true },
        this.hasTerrain,
      );
    });
  }

  /** A scan only ranks azimuths. Its step is the least time to cross a beamwidth, and its tick an eighth of that. */
  private scanModel(beamwidthDeg: number): Model {
    const { clock } = this.model;
    const crossingS = Math.min(beamwidthDeg / this.fastestDegS, LONGEST_STEP_S);
    const durationS = clock.steps * clock.stepS;
    const stepS = crossingS > clock.stepS ? durationS / Math.ceil(durationS / crossingS) : clock.stepS;
    return {
      ...this.model,
      clock: clockOf(clock.startMs, durationS, stepS, Math.max(crossingS / 8, tickS(clock))),
    };
  }
}

const ranked = (scan: readonly ScanPoint[], criterion: number): ScanPoint[] =>
  scan.toSorted((a, b) => b.levelsDb[criterion] - a.levelsDb[criterion]);
