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
  private count = 0;
  private ticksOver = 0;
  private longest = 0;
  private longestFrom = 0;
  private leading = 0;
  private runFrom = -1;
  private runTo = -1;

  constructor(private readonly from: number) {}

  /** Takes a time over the level. Such times come in order. */
  add(tick: number, ticks: number): void {
    if (tick !== this.runTo) {
      this.count++;
      this.runFrom = tick;
    }
    this.runTo = tick + ticks;
    this.ticksOver += ticks;
    const length = this.runTo - this.runFrom;
    if (this.runFrom === this.from) this.leading = length;
    if (length > this.longest) {
      this.longest = length;
      this.longestFrom = this.runFrom;
    }
  }

  build(to: number): Events {
    const { from, count, ticksOver, longest, longestFrom, leading } = this;
    return {
      from,
      to,
      count,
      ticksOver,
      longest,
      longestFrom,
      leading,
      trailing: this.runTo === to ? to - this.runFrom : 0,
    };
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
