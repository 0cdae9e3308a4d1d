import { type FadeDistribution, fadeDistribution } from "../p530-distribution.js";
import { fromDb } from "../radio.js";
import { drawPowers } from "./level-table.js";
import { type PathIndex, pathIndexes } from "./path-index.js";
import { RandomStream } from "./random.js";
import type { Chunk, Scenario, WantedSignal } from "./scenario.js";
import { deploy, hourOf, SLOTS_PER_DAY, Traffic } from "./traffic.js";

/** ITU-R M.1469-2 Annex 1 §2: one time step after another. All values are power ratios, one for each hop. */
export class TimeSteps {
  /** For each hop, the paths of the stations that are active are the first `activeCount`. */
  readonly active: readonly Int32Array[];
  activeCount = 0;
  /** Equation (2) over N, for each active station. */
  readonly entries: readonly Float64Array[];
  /** Equation (3) over N. */
  readonly iOverN: Float64Array;
  /** N over equation (1); 0 where the wanted signal is unknown. */
  readonly nOverC: Float64Array;

  private slot: number;
  private readonly traffic: Traffic;
  private readonly indexes: readonly (readonly PathIndex[])[];
  private readonly bits: Int32Array;
  private readonly weather: RandomStream;
  private readonly pathStreams: readonly RandomStream[];
  private readonly fadeStreams: readonly RandomStream[];
  private readonly fadesByHour: readonly (readonly FadeDistribution[])[];
  private readonly adds: boolean;

  constructor(
    private readonly scenario: Scenario,
    { deployment, staysPut, firstStep }: Chunk,
  ) {
    const { seed, populations, hops } = scenario;
    const stream = (...use: string[]): RandomStream => new RandomStream(seed, deployment, firstStep, ...use);
    this.slot = firstStep % SLOTS_PER_DAY;
    const deployed = staysPut ? deploy(populations, seed, deployment) : [];
    this.traffic = new Traffic(populations, stream("traffic"), deployed);
    this.indexes = hops.map(({ shares }) => pathIndexes(shares));
    const most = this.traffic.places.reduce((sum, { length }) => sum + length, 0);
    this.active = hops.map(() => new Int32Array(most));
    this.bits = new Int32Array(most);
    this.entries = hops.map(() => new Float64Array(most));
    this.iOverN = new Float64Array(hops.length);
    this.nOverC = new Float64Array(hops.length);
    this.weather = stream("weather");
    this.pathStreams = hops.map(({ id }) => stream("paths", id));
    this.fadeStreams = hops.map(({ id }) => stream("fades", id));
    this.fadesByHour = hops.map(({ wanted }) => (wanted ? hourlyFades(wanted) : []));
    this.adds = scenario.repeaters === "analogue";
  }

  next(): void {
    const { hops, correlated } = this.scenario;
    const { bits, slot } = this;
    const { places, counts } = this.traffic;
    const count = this.traffic.draw(slot);
    if (correlated) bits.fill(this.weather.bits(), 0, count);
    for (let hop = 0; hop < hops.length; hop++) {
      const { levels, wanted } = hops[hop];
      const active = this.active[hop];
      for (let i = 0, start = 0; i < counts.length; start += counts[i++])
        this.indexes[hop][i].find(places[i], counts[i], active, start);
      if (!correlated) this.pathStreams[hop].fill(bits, count);
      this.iOverN[hop] = drawPowers(levels, active, bits, count, this.entries[hop]);
      if (wanted) {
        const fadeDb = this.fadesByHour[hop][hourOf(slot)].fadeDb(this.fadeStreams[hop].uniform());
        this.nOverC[hop] = fromDb(fadeDb - wanted.cOverNDb);
      }
    }
    this.activeCount = count;
    this.slot = (slot + 1) % SLOTS_PER_DAY;
  }

  /** (N+I)/C from end to end, with this step's fades and the given I/N on each hop. */
  endToEndNoise(iOverN: Float64Array): number {
    let noise = 0;
    for (let hop = 0; hop < iOverN.length; hop++) {
      const hopNoise = this.nOverC[hop] * (1 + iOverN[hop]);
      noise = this.adds ? noise + hopNoise : Math.max(noise, hopNoise);
    }
    return noise;
  }

  /** The worst hop's I/N; on an analogue route, the mean of the hops'. */
  endToEndIOverN(iOverN: Float64Array): number {
    let ratio = 0;
    for (let hop = 0; hop < iOverN.length; hop++) {
      ratio = this.adds ? ratio + iOverN[hop] / iOverN.length : Math.max(ratio, iOverN[hop]);
    }
    return ratio;
  }
}

export function hourlyFades({ occurrenceByHour }: WantedSignal): FadeDistribution[] {
  const distinct = [...new Set(occurrenceByHour)];
  const distributions = distinct.map(fadeDistribution);
  return occurrenceByHour.map((p0) => distributions[distinct.indexOf(p0)]);
}
