import { EventCounter, type Events, joinEvents } from "./events.js";
import { type Histogram, HistogramBuilder } from "./histogram.js";
import type { Sampler } from "./sampler.js";

/** What one beam received during a stretch of time. It is small, and joins onto the next stretch. */
export interface Exposure {
  readonly histogram: Histogram;
  /** The middle of the highest sample. */
  readonly peakTick: number;
  /** The sum of level × ticks. */
  readonly energy: number;
  /** For each of the levels watched. */
  readonly events: readonly Events[];
  /** The most samples that any step needed. */
  readonly mostNeeded: number;
}

export class Recorder {
  private readonly histogram = new HistogramBuilder();
  private readonly counters: EventCounter[];
  private readonly lowestWatched: number;
  private peakTick = 0;
  private energy = 0;
  private mostNeeded = 0;

  /** `watched` are the levels, as ratios, whose events are counted. */
  constructor(
    private readonly watched: readonly number[],
    private tick: number,
  ) {
    this.counters = watched.map(() => new EventCounter(tick));
    this.lowestWatched = Math.min(...watched);
  }

  record(sampler: Sampler, steps: number): void {
    const { levels, firsts, counts, ticksPerStep } = sampler;
    this.mostNeeded = Math.max(this.mostNeeded, sampler.mostNeeded);
    for (let step = 0; step < steps; step++) {
      const count = counts[step];
      if (count === 1) {
        this.add(levels[firsts[step]], ticksPerStep);
        continue;
      }
      for (let i = 0; i < count; i++) {
        this.add(levels[firsts[step] + i], sampler.startTick(i + 1, count) - sampler.startTick(i, count));
      }
    }
  }

  build(): Exposure {
    const { peakTick, energy, mostNeeded } = this;
    const events = this.counters.map((counter) => counter.build(this.tick));
    return { histogram: this.histogram.build(), peakTick, energy, events, mostNeeded };
  }

  private add(level: number, ticks: number): void {
    if (level > this.histogram.peak) this.peakTick = this.tick + ticks / 2;
    this.histogram.add(level, ticks);
    this.energy += level * ticks;
    if (level > this.lowestWatched) {
      for (let i = 0; i < this.watched.length; i++) {
        if (level > this.watched[i]) this.counters[i].add(this.tick, ticks);
      }
    }
    this.tick += ticks;
  }
}

/** `b` starts where `a` ends. */
export function joinExposures(a: Exposure, b: Exposure): Exposure {
  const histogram = new HistogramBuilder();
  histogram.join(a.histogram);
  histogram.join(b.histogram);
  return {
    histogram: histogram.build(),
    peakTick: b.histogram.peak > a.histogram.peak ? b.peakTick : a.peakTick,
    energy: a.energy + b.energy,
    events: a.events.map((events, i) => joinEvents(events, b.events[i])),
    mostNeeded: Math.max(a.mostNeeded, b.mostNeeded),
  };
}
