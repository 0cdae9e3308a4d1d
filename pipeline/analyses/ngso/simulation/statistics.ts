import { type Histogram, HistogramBuilder } from "./histogram.js";
import type { Sampler } from "./sampler.js";

/** The unbroken runs over one level during a stretch of time, in ticks from the start of the simulation. */
export interface Events {
  readonly from: number;
  readonly to: number;
  readonly count: number;
  readonly ticksOver: number;
  readonly longest: number;
  readonly longestFrom: number;
  /** The runs that touch the two ends, which may go on in the neighbouring stretches. */
  readonly leading: number;
  readonly trailing: number;
}

export class EventCounter {
  private readonly tally = { count: 0, ticksOver: 0, longest: 0, longestFrom: 0, leading: 0 };
  private runFrom = -1;
  private runTo = -1;

  constructor(private readonly from: number) {}

  /** Takes a time over the level. Such times come in order. */
  add(tick: number, ticks: number): void {
    const { tally } = this;
    if (tick !== this.runTo) {
      tally.count++;
      this.runFrom = tick;
    }
    this.runTo = tick + ticks;
    tally.ticksOver += ticks;
    const length = this.runTo - this.runFrom;
    if (this.runFrom === this.from) tally.leading = length;
    if (length > tally.longest) tally.longestFrom = this.runFrom;
    tally.longest = Math.max(tally.longest, length);
  }

  build(to: number): Events {
    return { ...this.tally, from: this.from, to, trailing: this.runTo === to ? to - this.runFrom : 0 };
  }
}

/** `b` starts where `a` ends. Of equally long events, the first is kept. */
export function joinEvents(a: Events, b: Events): Events {
  const across = { longest: a.trailing + b.leading, longestFrom: a.to - a.trailing };
  const { longest, longestFrom } = [a, across, b].reduce((best, next) =>
    next.longest > best.longest ? next : best,
  );
  return {
    from: a.from,
    to: b.to,
    count: a.count + b.count - (a.trailing > 0 && b.leading > 0 ? 1 : 0),
    ticksOver: a.ticksOver + b.ticksOver,
    longest,
    longestFrom,
    leading: a.leading === a.to - a.from ? across.longest : a.leading,
    trailing: b.trailing === b.to - b.from ? across.longest : b.trailing,
  };
}

/** What one beam received during a stretch of time. It is small, and joins onto the next stretch. */
export interface LevelStatistics {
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

  build(): LevelStatistics {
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
export function joinStatistics(a: LevelStatistics, b: LevelStatistics): LevelStatistics {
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
