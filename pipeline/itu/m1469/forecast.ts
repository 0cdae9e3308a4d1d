import { type FadeDistribution, fadeDistribution } from "../p530-distribution.js";
import { fromDb, toDb } from "../radio.js";
import { signOf } from "./estimate.js";
import { LOWEST_DB } from "./histogram.js";
import { bandDb, BANDS, entriesByBand } from "./level-table.js";
import { RandomStream } from "./random.js";
import type { Hop, Objective } from "./scenario.js";

const HALF_GRIDS = 16;
// Student's t for 95 %, with as many degrees of freedom.
const COVERAGE_FACTOR = 2.12;
const NEGLIGIBLE_SHARE = 1e-13;
const HIGHEST_DB = 400;
const HALVINGS = 16;
const BANDS_PER_EFFECT = 8;

export const BAND_POWERS = Float64Array.from({ length: BANDS }, (_, band) => fromDb(bandDb(band)));

/** Ground that no path stands for, with the band of its I/N and its mean number of carriers. */
export interface Spot {
  readonly band: number;
  readonly carriers: number;
}

/** The values that the sum of the entries takes, as I/N, each with its share of the time. */
interface Sums {
  readonly iOverN: Float64Array;
  readonly shares: Float64Array;
}

/**
 * What a simulation of one hop would find, roughly, with no random steps: the sum of the entries is taken as the
 * strongest one plus the mean of the weaker. It steers the refinement of the grid, measures the grid's error
 * and proposes exclusion zones. No value that is judged comes from it.
 */
export class Forecast {
  private readonly paths: Int32Array;
  private readonly sums: Sums;
  private readonly fades?: FadeDistribution;
  private halfGrids?: Sums[];

  /** `carriers` is the mean number on each path. */
  constructor(
    private readonly hop: Hop,
    private readonly carriers: Float64Array,
  ) {
    const [paths, means] = [new Int32Array(carriers.length), new Float64Array(carriers.length)];
    let count = 0;
    for (let path = 0; path < carriers.length; path++) {
      paths[count] = path;
      means[count] = carriers[path];
      if (carriers[path] > 0) count++;
    }
    this.paths = paths.subarray(0, count);
    this.sums = this.sumsOf(this.paths, means);
    const hours = hop.wanted?.occurrenceByHour;
    this.fades = hours && fadeDistribution(hours.reduce((sum, p0) => sum + p0) / hours.length);
  }

  marginDb(objective: Objective): number {
    return signOf(objective) * objective.thresholdDb - this.levelDb(this.sums, objective);
  }

  /**
   * How far the margin may be from that of an infinitely fine grid, with 95 % confidence. Each path starts at a
   * random point of what it stands for, so the grids that keep one path of each neighbouring pair scatter about
   * the whole grid as that does about the truth.
   */
  scatterDb(objective: Objective): number {
    this.halfGrids ??= Array.from({ length: HALF_GRIDS }, (_, i) => this.halfGrid(i));
    const wholeDb = this.levelDb(this.sums, objective);
    const squares = this.halfGrids.map((sums) => (this.levelDb(sums, objective) - wholeDb) ** 2);
    return COVERAGE_FACTOR * Math.sqrt(squares.reduce((sum, square) => sum + square) / HALF_GRIDS);
  }

  /** The most of the margin that any one of these spots would take. */
  spotCostDb(objective: Objective, spots: readonly Spot[]): number {
    // One that is both quieter and smaller than another cannot be the worst.
    let most = 0;
    const rivals = spots
      .toSorted((a, b) => b.band - a.band)
      .filter(({ carriers }) => carriers > most && (most = carriers));
    const levelDb = percentileDb(objective, (db) => {
      const anyway = this.shareBeyond(this.sums, objective, db);
      const added = ({ band, carriers }: Spot): number =>
        carriers * (this.shareBeyond(this.sums, objective, db, BAND_POWERS[band]) - anyway);
      return anyway + Math.max(0, ...rivals.map(added));
    });
    return levelDb - this.levelDb(this.sums, objective);
  }

  /** For each band, the carriers of a spot that would take `costDb` of the margin. */
  spotCarriersByBand(objective: Objective, costDb: number): Float64Array {
    const levelDb = this.levelDb(this.sums, objective) + costDb;
    const spare = objective.timePercent / 100 - this.shareBeyond(this.sums, objective, levelDb);
    return this.effectByBand(objective, levelDb).map((effect) => (effect > 0 ? spare / effect : Infinity));
  }

  /** For each band, how much one more entry in it adds to the chance of a step beyond a level. */
  effectByBand(objective: Objective, levelDb = this.levelDb(this.sums, objective)): Float64Array {
    const anyway = this.shareBeyond(this.sums, objective, levelDb);
    const effects = new Float64Array(BANDS);
    for (let band = 0, effect = 0; band < BANDS; band += BANDS_PER_EFFECT) {
      const added = BAND_POWERS[Math.min(band + BANDS_PER_EFFECT, BANDS - 1)];
      if (anyway + effect < 1 - NEGLIGIBLE_SHARE * BANDS)
        effect = this.shareBeyond(this.sums, objective, levelDb, added) - anyway;
      effects.fill(effect, band, band + BANDS_PER_EFFECT);
    }
    return effects;
  }

  private halfGrid(index: number): Sums {
    const random = new RandomStream("half grid", index);
    const kept = new Int32Array(Math.ceil(this.paths.length / 2));
    const carriers = new Float64Array(kept.length);
    for (let pair = 0; pair < kept.length; pair++) {
      const first = this.paths[2 * pair];
      const second = this.paths[Math.min(2 * pair + 1, this.paths.length - 1)];
      carriers[pair] = this.carriers[first] + (second === first ? 0 : this.carriers[second]);
      kept[pair] = random.uniform() * carriers[pair] < this.carriers[first] ? first : second;
    }
    return this.sumsOf(kept, carriers);
  }

  private sumsOf(paths: Int32Array, carriers: Float64Array): Sums {
    const entries = entriesByBand(this.hop.levels, paths, carriers);
    const [iOverN, shares] = [new Float64Array(BANDS), new Float64Array(BANDS)];
    const withWeaker = new Float64Array(BANDS);
    for (let band = 0, weaker = 0; band < BANDS; band++)
      withWeaker[band] = BAND_POWERS[band] + (weaker += entries[band] * BAND_POWERS[band]);
    let [count, noneStronger] = [0, 1];
    for (let band = BANDS - 1; band > 0; band--) {
      const share = entries[band] && -noneStronger * Math.expm1(-entries[band]);
      noneStronger -= share;
      if (share <= NEGLIGIBLE_SHARE) continue;
      iOverN[count] = withWeaker[band];
      shares[count++] = share;
    }
    shares[count++] = noneStronger;
    return { iOverN: iOverN.subarray(0, count), shares: shares.subarray(0, count) };
  }

  private levelDb(sums: Sums, objective: Objective): number {
    return percentileDb(objective, (db) => this.shareBeyond(sums, objective, db));
  }

  private shareBeyond({ iOverN, shares }: Sums, { quantity }: Objective, levelDb: number, added = 0): number {
    const level = fromDb(levelDb);
    const fadeMarginDb = levelDb + (this.hop.wanted?.cOverNDb ?? 0);
    let beyond = 0;
    for (let i = 0; i < shares.length; i++) {
      const sum = iOverN[i] + added;
      if (quantity === "iOverN") beyond += shares[i] * blurredStep(level / sum);
      else if (this.fades) beyond += shares[i] * this.fades.shareDeeper(fadeMarginDb - toDb(1 + sum));
    }
    return beyond;
  }
}

/** From 1 to 0 within about half a decibel of a ratio of 1, so that the forecast moves smoothly with the levels. */
function blurredStep(ratio: number): number {
  const fourthPower = ratio * ratio * ratio * ratio;
  return 1 / (1 + fourthPower * fourthPower);
}

/** The I/N or (N+I)/C that is passed for the objective's percentage. */
function percentileDb({ timePercent }: Objective, shareBeyond: (levelDb: number) => number): number {
  let [lowDb, highDb] = [LOWEST_DB, HIGHEST_DB];
  for (let halving = 0; halving < HALVINGS; halving++) {
    const middleDb = (lowDb + highDb) / 2;
    if (100 * shareBeyond(middleDb) > timePercent) lowDb = middleDb;
    else highDb = middleDb;
  }
  return highDb;
}
