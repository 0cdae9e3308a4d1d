import { binomialQuantiles } from "./binomial.js";
import { RandomStream, uniformOf } from "./random.js";

/** The steps go round the day in quarters of an hour, the finest difference between time zones. */
export const SLOTS_PER_DAY = 96;

// So many that the number of active ones follows Poisson's law, as it does on an ever finer grid.
const COUNTLESS = 2 ** 40;

/** The stations of one area or sub-area. */
export interface Population {
  /** How many share the carriers. Without it they are countless. */
  readonly terminals?: number;
  readonly busyHourCarriers: number;
  /** The share of the busy hour's traffic in each of the 24 hours from local midnight. */
  readonly dailyProfile: readonly number[];
  /** How far local time is ahead of the receivers'. */
  readonly timeOffsetH: number;
}

/** The hour, 0 to 23, of a slot of the day on a clock that is `offsetH` ahead. */
export function hourOf(slot: number, offsetH = 0): number {
  return Math.floor((slot * 24) / SLOTS_PER_DAY + offsetH + 48) % 24;
}

/** The mean number of carriers over the day. */
export function meanCarriers({ busyHourCarriers, dailyProfile }: Population): number {
  return (busyHourCarriers * dailyProfile.reduce((sum, share) => sum + share)) / 24;
}

/** For each population that has `terminals`, their places in one deployment. See `PathIndex` for what a place is. */
export function deploy(
  populations: readonly Population[],
  seed: number,
  deployment: number,
): (Int32Array | undefined)[] {
  return populations.map(({ terminals }, index) => {
    if (terminals === undefined) return undefined;
    const places = new Int32Array(terminals);
    new RandomStream(seed, "deployment", deployment, index).fill(places, terminals);
    return places;
  });
}

/**
 * ITU-R M.1469-2 Annex 1 §4.1: at each step, each station is active with p(active), independently of the others.
 * Drawing how many are active and then where they are has that same distribution, at a cost that follows the
 * carriers and not the stations. Unless they are `deployed`, every step is a deployment of its own.
 */
export class Traffic {
  /** For each population, the places of its active stations are the first `counts`. */
  readonly places: readonly Int32Array[];
  readonly counts: Int32Array;

  private readonly countsBySlot: readonly (readonly ((share: number) => number)[])[];

  constructor(
    populations: readonly Population[],
    private readonly random: RandomStream,
    private readonly deployed: readonly (Int32Array | undefined)[] = [],
  ) {
    this.countsBySlot = populations.map(({ terminals, busyHourCarriers, dailyProfile, timeOffsetH }) => {
      const stations = terminals ?? COUNTLESS;
      const byHour = dailyProfile.map((share) =>
        binomialQuantiles(stations, (busyHourCarriers * share) / stations),
      );
      return Array.from({ length: SLOTS_PER_DAY }, (_, slot) => byHour[hourOf(slot, timeOffsetH)]);
    });
    this.places = this.countsBySlot.map(
      (slots) => new Int32Array(Math.max(...slots.map((count) => count(1)))),
    );
    this.counts = new Int32Array(populations.length);
  }

  /** Draws the next step's active stations, and returns how many there are. */
  draw(slot: number): number {
    const { random } = this;
    let total = 0;
    for (let population = 0; population < this.places.length; population++) {
      const places = this.places[population];
      const count = this.countsBySlot[population][slot](random.uniform());
      random.fill(places, count);
      const stations = this.deployed[population];
      if (stations) pickAmong(stations, places, count);
      this.counts[population] = count;
      total += count;
    }
    return total;
  }
}

/** Turns random bits into distinct stations, by the start of a Fisher–Yates shuffle, which is fair in any order. */
function pickAmong(stations: Int32Array, bits: Int32Array, count: number): void {
  for (let i = 0; i < count; i++) {
    const pick = i + ((uniformOf(bits[i]) * (stations.length - i)) | 0);
    bits[i] = stations[pick];
    stations[pick] = stations[i];
    stations[i] = bits[i];
  }
}
