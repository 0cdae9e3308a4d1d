const PLACES = 2 ** 31;

/**
 * Finds the path that stands for a place. A place is 32 random bits, read as a share of the way along an area's
 * paths when each is as long as its share of the area. Two receivers that divide the same cells in the same order,
 * however finely, therefore see a station at the same spot.
 */
export class PathIndex {
  /** The last place of each path. */
  private readonly ends: Int32Array;
  /** For each of many equal runs of places, the first path that reaches into it. */
  private readonly guide: Int32Array;
  private readonly shift: number;

  constructor(
    shares: Float64Array,
    private readonly firstPath: number,
  ) {
    let sum = 0;
    this.ends = Int32Array.from(shares, (share) => Math.min(Math.round((sum += share) * PLACES), PLACES) - 1);
    this.ends[shares.length - 1] = PLACES - 1;
    this.shift = Math.clz32(shares.length) - 2;
    this.guide = new Int32Array(PLACES / 2 ** this.shift);
    for (let run = 0, path = 0; run < this.guide.length; run++) {
      while (this.ends[path] < run << this.shift) path++;
      this.guide[run] = path;
    }
  }

  /** Puts the paths of the first `count` places into `paths`, from `start` on. */
  find(places: Int32Array, count: number, paths: Int32Array, start: number): void {
    const { ends, guide, shift, firstPath } = this;
    for (let i = 0; i < count; i++) {
      const place = places[i] >>> 1;
      let path = guide[place >> shift];
      // The first step is often needed, at random, so a sign bit takes it: a branch would mispredict.
      path += (ends[path] - place) >>> 31;
      while (ends[path] < place) path++;
      paths[start + i] = firstPath + path;
    }
  }
}

/** One for each population of a hop. */
export function pathIndexes(shares: readonly Float64Array[]): PathIndex[] {
  let paths = 0;
  return shares.map((own) => new PathIndex(own, (paths += own.length) - own.length));
}
