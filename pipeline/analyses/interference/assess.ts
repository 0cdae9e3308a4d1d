import { azimuthErrorDeg, ChordEnd } from "../../../geo/chord.js";
import { type Gap, isGap, joinGaps } from "../../../geo/gap.js";
import { course } from "../../../geo/geodesic.js";
import type { Station } from "../../ingest/stations/station.js";
import { freeSpaceLossDb, fromDb } from "../../itu/radio.js";
import type { TaskContext } from "../analysis.js";
import { terrainPath } from "../common/paths/path-loss.js";
import {
  asInterferer,
  asVictim,
  couple,
  type Interferer,
  meetsAll,
  receivedDbw,
  type Victim,
} from "./budget.js";
import { areInTwoCountries, candidatesAmong, networkOf } from "./candidates.js";
import type { Rules } from "./options.js";
import { type Candidate, computePair, type Pair } from "./pair.js";
import { Bounded, Screen } from "./screen.js";

/** Receivers of one place and band, with every transmitter that may reach one of them. */
export interface Batch {
  readonly rules: Rules;
  readonly receivers: readonly Station[];
  /** For each receiver, the far end of its hop. */
  readonly wanted: readonly (Station | undefined)[];
  readonly transmitters: readonly Station[];
  /** The 1° tiles that its paths cross. */
  readonly tiles: readonly number[];
}

/** The signal of a receiver's own hop, at P.452's median. */
export interface WantedSignal {
  readonly distanceKm: number;
  readonly lossDb: number;
  readonly freeSpaceDb: number;
  readonly levelDbw: number;
  readonly isBlocked: boolean;
}

interface Pairs {
  readonly pairs: readonly Pair[];
  readonly screened: number;
  /** The sum of the screened pairs' bounds on I/N, as a ratio. */
  readonly screenedRatio: number;
}

export interface Assessed extends Pairs {
  /** What the receiver lacks, if it does. */
  readonly fault?: Gap;
  /** The pairs within its own network, where the study sets those apart. */
  readonly own: Pairs;
  readonly wanted?: WantedSignal | Gap;
  /** Where its own hop is blocked, so that it may stand elsewhere: the most that it could get over any terrain. */
  readonly overAnyTerrain?: { readonly ratio: number; readonly mayExceedAlone: readonly number[] };
}

/** A batch's transmitter, made ready once for all its receivers. */
interface Source {
  readonly station: Station;
  readonly place: ChordEnd;
  readonly network?: string;
  readonly bounded: Bounded<Interferer> | Gap;
}

/** One receiver's pairs, before any path is computed. */
interface Sifted {
  readonly gaps: Pair[];
  readonly candidates: Candidate[];
}

export async function assessBatch(batch: Batch, context: TaskContext): Promise<Assessed[]> {
  const { rules } = batch;
  const candidatesOf = candidatesAmong(batch.transmitters, rules);
  const sources = batch.transmitters.map((station): Source => {
    const tx = asInterferer(station, rules);
    const bounded = isGap(tx) ? tx : new Bounded(tx);
    return { station, place: new ChordEnd(station), network: networkOf(station, rules), bounded };
  });
  const screen = await Screen.open(rules, context, batch.tiles);
  const results: Assessed[] = [];
  for (const [i, station] of batch.receivers.entries()) {
    const receiver = asVictim(station, rules);
    const [others, own] = sift(station, receiver, candidatesOf(station), sources, screen, rules);
    if (isGap(receiver)) {
      const unscreened = ({ gaps }: Sifted): Pairs => ({ pairs: gaps, screened: 0, screenedRatio: 0 });
      results.push({ fault: receiver, ...unscreened(others), own: unscreened(own) });
      continue;
    }
    const far = batch.wanted[i];
    const compute = (candidate: Candidate): Promise<Pair> => computePair(candidate, receiver, rules, context);
    const wanted = far && (await wantedSignal(far, receiver, rules, context));
    const isBlocked = wanted && !isGap(wanted) && wanted.isBlocked;
    results.push({
      wanted,
      overAnyTerrain: isBlocked ? overAnyTerrain(others, receiver, screen, rules) : undefined,
      ...(await computePairs(others, fromDb(rules.criteria[0].maxIOverNDb), compute, rules)),
      own: await computePairs(own, Infinity, compute, rules),
    });
  }
  return results;
}

/** Bounds each pair in range. Those of the receiver's own network come second. */
function sift(
  station: Station,
  receiver: Victim | Gap,
  indexes: readonly number[],
  sources: readonly Source[],
  screen: Screen,
  rules: Rules,
): [others: Sifted, own: Sifted] {
  const [others, own] = [0, 1].map((): Sifted => ({ gaps: [], candidates: [] }));
  const [place, network] = [new ChordEnd(station), networkOf(station, rules)];
  const rx = isGap(receiver) ? receiver : new Bounded(receiver);
  for (const tx of indexes) {
    const source = sources[tx];
    const { bounded } = source;
    const way = source.place.courseTo(place);
    if (
      way.distanceKm > 0.999 * rules.maxDistanceKm &&
      course(source.station, station).distanceKm > rules.maxDistanceKm
    )
      continue;
    const isOwn =
      network !== undefined && source.network === network && !areInTwoCountries(source.station, station);
    const sifted = isOwn ? own : others;
    if (rx instanceof Bounded && bounded instanceof Bounded) {
      sifted.candidates.push({
        tx,
        transmitter: bounded.end,
        boundDb: screen.screenedDb(bounded, rx, way, azimuthErrorDeg(way.distanceKm)),
        nearFieldKm: Math.max(bounded.nearFieldKm, rx.nearFieldKm),
      });
    } else {
      const cause = joinGaps([rx, bounded].filter((end) => isGap(end)));
      sifted.gaps.push({ tx, distanceKm: course(source.station, station).distanceKm, cause });
    }
  }
  return [others, own];
}

function overAnyTerrain(
  { gaps, candidates }: Sifted,
  receiver: Victim,
  screen: Screen,
  rules: Rules,
): Assessed["overAnyTerrain"] {
  const rx = new Bounded(receiver);
  const bounds = { ratio: gaps.length > 0 ? Infinity : 0, mayExceedAlone: [] as number[] };
  for (const { tx, transmitter, boundDb } of candidates) {
    const boundsDb =
      boundDb === undefined
        ? screen.boundsDb(new Bounded(transmitter), rx, course(transmitter.station, receiver.station))
        : undefined;
    bounds.ratio += fromDb(boundsDb?.[0] ?? Number(boundDb));
    if (boundsDb && !meetsAll(boundsDb, rules)) bounds.mayExceedAlone.push(tx);
  }
  return bounds;
}

/** Computes what cannot be screened, then screened pairs, greatest bound first, while bounds alone decide the sum. */
async function computePairs(
  { gaps: pairs, candidates }: Sifted,
  limit: number,
  compute: (candidate: Candidate) => Promise<Pair>,
  rules: Rules,
): Promise<Pairs> {
  let [known, bounded] = [0, 0];
  const add = (pair: Pair): void => {
    if ("iOverNDb" in pair) known += fromDb(pair.iOverNDb[0]);
    else if (pair.boundDb !== undefined) bounded += fromDb(pair.boundDb);
    pairs.push(pair);
  };
  const isScreened = ({ boundDb }: Candidate): boolean => rules.screening && boundDb !== undefined;
  const ratioOf = ({ boundDb = Infinity }: Candidate): number => fromDb(boundDb);
  const isSettled = (rest: number): boolean => known > limit || known + bounded + rest <= limit;
  for (const candidate of candidates.filter((one) => !isScreened(one))) add(await compute(candidate));

  const screened = candidates.filter(isScreened);
  let screenedRatio = screened.reduce((sum, one) => sum + ratioOf(one), 0);
  if (!isSettled(screenedRatio)) {
    screened.sort((a, b) => Number(a.boundDb) - Number(b.boundDb));
    // Summed from the weakest, so that nothing is ever subtracted.
    const sums = new Float64Array(screened.length + 1);
    screened.forEach((one, i) => (sums[i + 1] = sums[i] + ratioOf(one)));
    while (screened.length > 0 && !isSettled(sums[screened.length]))
      add(await compute(screened.splice(-1)[0]));
    screenedRatio = sums[screened.length];
  }
  return { pairs: pairs.sort((a, b) => a.tx - b.tx), screened: screened.length, screenedRatio };
}

// A wanted signal must not be flattered by the dry air that is assumed for interference.
const USUAL_WATER_VAPOUR_DENSITY = 7.5;

async function wantedSignal(
  far: Station,
  receiver: Victim,
  rules: Rules,
  context: TaskContext,
): Promise<WantedSignal | Gap> {
  const transmitter = asInterferer(far, rules);
  if (isGap(transmitter)) return transmitter;
  const coupling = couple(
    transmitter,
    receiver,
    await terrainPath(context, transmitter.station, receiver.station),
    {
      criteria: [{ timePercent: 50 }],
      worstMonth: false,
      waterVapourDensity: rules.waterVapourDensity === undefined ? undefined : USUAL_WATER_VAPOUR_DENSITY,
    },
  );
  if (isGap(coupling)) return coupling;
  const { distanceKm, geometry } = coupling.path;
  const [{ lossDb }] = coupling.losses;
  const freeSpaceDb = freeSpaceLossDb(transmitter.station.frequencyMHz / 1000, distanceKm);
  const levelDbw = receivedDbw(transmitter, receiver, coupling, lossDb);
  return {
    distanceKm,
    lossDb,
    freeSpaceDb,
    levelDbw,
    isBlocked: geometry.transHorizon && !receiver.station.viaRepeater,
  };
}
