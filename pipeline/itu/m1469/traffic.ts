import { binomialQuantiles } from "./binomial.js";
import { RandomStream, uniformOf } from "./random.js";

/** The steps go round the day in quarters of an hour, the finest difference between time zones. */
export const SLOTS_PER_DAY = 96;

/** The stations of one area or sub-area. Its grid points are consecutive paths of each receiver's level table. */
export interface Population {
  readonly firstPoint: number;
  readonly points: number;
  /** Stations on grid points drawn anew for each deployment. Without it, one stands on every point. */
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

/** The mean number of carriers on one grid point, over the day and over all possible deployments. */
export function meanCarriersPerPoint({ busyHourCarriers, dailyProfile, points }: Population): number {
  return (busyHourCarriers * dailyProfile.reduce((sum, share) => sum + share)) / 24 / points;
}

/** The grid point of each station of each population, in one deployment. */
export function deploy(populations: readonly Population[], seed: number, deployment: number): Int32Array[] {
  return populations.map(({ firstPoint, points, terminals }, index) => {
    const random = new RandomStream(seed, "deployment", deployment, index);
    return Int32Array.from({ length: terminals ?? points }, (_, station) =>
      terminals === undefined ? firstPoint + station : firstPoint + Math.floor(random.uniform() * points),
    );
  });
}

/**
 * ITU-R M.1469-2 Annex 1 §4.1: at each step, each station is active with p(active), independently of the others.
 * Drawing how many are active and then which has that same distribution, at a cost that follows the carriers
 * and not the stations.
 */
export class Traffic {
  /** The grid points of the active stations are its first entries. */
  readonly active: Int32Array;
  private readonly bits: Int32Array;
  private readonly stations: readonly Int32Array[];
  private readonly countsBySlot: readonly (readonly ((share: number) => number)[])[];

  constructor(
    populations: readonly Population[],
    deployed: readonly Int32Array[],
    private readonly random: RandomStream,
  ) {
    this.stations = deployed.map((points) => points.slice());
    this.active = new Int32Array(deployed.reduce((sum, points) => sum + points.length, 0));
    this.bits = new Int32Array(this.active.length);
    this.countsBySlot = populations.map(({ busyHourCarriers, dailyProfile, timeOffsetH }, index) => {
      const stations = deployed[index].length;
      const byHour = dailyProfile.map((share) =>
        binomialQuantiles(stations, (busyHourCarriers * share) / stations),
      );
      return Array.from({ length: SLOTS_PER_DAY }, (_, slot) => byHour[hourOf(slot, timeOffsetH)]);
    });
  }

  /** Draws the next step's active stations, and returns how many there are. */
  draw(slot: number): number {
    const { active, bits, random } = this;
    let total = 0;
    for (let population = 0; population < this.stations.length; population++) {
      const stations = this.stations[population];
      const count = this.countsBySlot[population][slot](random.uniform());
      random.fill(bits, count);
      // The start of a Fisher–Yates shuffle, which is fair whatever order the last step left.
      for (let i = 0; i < count; i++) {
        const pick = i + ((uniformOf(bits[i]) * (stations.length - i)) | 0);
        const point = stations[pick];
        stations[pick] = stations[i];
        stations[i] = point;
        active[total++] = point;
      }
    }
    return total;
  }
}
