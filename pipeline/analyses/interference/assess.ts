import { course } from "../../../geo/geodesic.js";
import { type Gap, isGap, joinGaps } from "../../../geo/gap.js";
import type { Station } from "../../ingest/stations/station.js";
import { freeSpaceLossDb, fromDb } from "../../itu/radio.js";
import type { TaskContext } from "../analysis.js";
import {
  asInterferer,
  asVictim,
  couple,
  iOverNDb,
  receivedDbw,
  type Interferer,
  type Victim,
} from "./budget.js";
import { candidatesAmong } from "./candidates.js";
import type { Rules } from "./options.js";
import { Screen } from "./screen.js";

/** Receivers of one place and band, with every transmitter that may reach one of them. */
export interface Batch {
  readonly rules: Rules;
  readonly receivers: readonly Station[];
  /** For each receiver, the far end of its hop. */
  readonly wanted: readonly (Station | undefined)[];
  readonly transmitters: readonly Station[];
  /** The 1° tiles that its paths cross. */ readonly tiles: readonly number[];
}

/** `tx` is an index into the batch's transmitters. Arrays hold one value for each criterion. */
export type Pair = { readonly tx: number; readonly distanceKm: number } & (
  | {
      readonly lossesDb: readonly number[];
      readonly iOverNDb: readonly number[];
      readonly txGainDbi: number;
      readonly rxGainDbi: number;
      readonly mechanisms: readonly string[];
      readonly bridgedPoints: number;
      readonly isNearField: boolean;
    }
  /** With `boundDb`, the terrain has a gap but the pair is clear whatever lies there. */
  | { readonly cause: Gap; readonly boundDb?: number }
);

/** The signal of a receiver's own hop, at P.452's median. */
export interface WantedSignal {
  readonly distanceKm: number;
  readonly lossDb: number;
  readonly freeSpaceDb: number;
  readonly levelDbw: number;
  readonly isBlocked: boolean;
}

export interface Assessed {
  /** What the receiver lacks, if it does. */
  readonly fault?: Gap;
  readonly pairs: readonly Pair[];
  readonly screened: number;
  /** The sum of the screened pairs' bounds on I/N, as a ratio. */
  readonly screenedRatio: number;
  readonly wanted?: WantedSignal | Gap;
}

interface Candidate {
  readonly tx: number;
  readonly transmitter: Interferer;
  readonly distanceKm: number;
  readonly boundDb?: number;
  readonly isNearField: boolean;
}

export async function assessBatch(batch: Batch, context: TaskContext): Promise<Assessed[]> {
  const { rules } = batch;
  const candidatesOf = candidatesAmong(batch.transmitters, rules.maxDistanceKm);
  const transmitters = batch.transmitters.map(asInterferer);
  const screen = await Screen.open(rules, context, batch.tiles);
  const results: Assessed[] = [];
  for (const [i, station] of batch.receivers.entries()) {
    const receiver = asVictim(station);
    const pairs: Pair[] = [];
    const candidates: Candidate[] = [];
    for (const tx of candidatesOf(station)) {
      const transmitter = transmitters[tx];
      const way = course(batch.transmitters[tx], station);
      const { distanceKm } = way;
      if (distanceKm > rules.maxDistanceKm) continue;
      if (isGap(receiver) || isGap(transmitter)) {
        pairs.push({ tx, distanceKm, cause: joinGaps([receiver, transmitter].filter((end) => isGap(end))) });
      } else {
        const boundDb = screen.screenedDb(transmitter, receiver, way);
        candidates.push({
          tx,
          transmitter,
          distanceKm,
          boundDb,
          isNearField: screen.isNearField(transmitter, receiver, distanceKm),
        });
      }
    }
    if (isGap(receiver)) {
      results.push({ fault: receiver, pairs, screened: 0, screenedRatio: 0 });
    } else {
      const far = batch.wanted[i];
      const wanted = far && (await wantedSignal(far, receiver, context));
      results.push({ ...(await computePairs(candidates, pairs, receiver, rules, context)), wanted });
    }
  }
  return results;
}

/** Computes what cannot be screened, then screened pairs, greatest bound first, while bounds alone decide the sum. */
async function computePairs(
  candidates: Candidate[],
  pairs: Pair[],
  receiver: Victim,
  rules: Rules,
  context: TaskContext,
): Promise<Assessed> {
  const rank = ({ boundDb }: Candidate): number =>
    rules.screening && boundDb !== undefined ? boundDb : Number.MAX_VALUE;
  candidates.sort((a, b) => rank(b) - rank(a));
  // Summed from the weakest, so that nothing is ever subtracted.
  const remaining = new Float64Array(candidates.length + 1);
  for (let i = candidates.length - 1; i >= 0; i--)
    remaining[i] = remaining[i + 1] + fromDb(rank(candidates[i]));
  const limit = fromDb(rules.criteria[0].maxIOverNDb);
  let [known, bounded, next] = [0, 0, 0];
  for (; next < candidates.length; next++) {
    const isSettled = known > limit || known + bounded + remaining[next] <= limit;
    if (isSettled && Number.isFinite(remaining[next])) break;
    const pair = await computePair(candidates[next], receiver, rules, context);
    if ("iOverNDb" in pair) known += fromDb(pair.iOverNDb[0]);
    else if (pair.boundDb !== undefined) bounded += fromDb(pair.boundDb);
    pairs.push(pair);
  }
  return {
    pairs: pairs.sort((a, b) => a.tx - b.tx),
    screened: candidates.length - next,
    screenedRatio: remaining[next],
  };
}

async function computePair(
  candidate: Candidate,
  receiver: Victim,
  rules: Rules,
  context: TaskContext,
): Promise<Pair> {
  const { tx, transmitter, distanceKm, boundDb, isNearField } = candidate;
  const coupling = await couple(transmitter, receiver, rules, context);
  if (isGap(coupling)) return { tx, distanceKm, cause: coupling, boundDb };
  const { losses, txGainDbi, rxGainDbi, path } = coupling;
  return {
    tx,
    distanceKm,
    lossesDb: losses.map(({ lossDb }) => lossDb),
    iOverNDb: losses.map(({ lossDb }) => iOverNDb(transmitter, receiver, coupling, lossDb, rules)),
    txGainDbi,
    rxGainDbi,
    mechanisms: losses.map(({ mechanism }) => mechanism),
    bridgedPoints: path.profile.bridgedPoints,
    isNearField,
  };
}

const MEDIAN = { criteria: [{ timePercent: 50 }], worstMonth: false };

async function wantedSignal(
  far: Station,
  receiver: Victim,
  context: TaskContext,
): Promise<WantedSignal | Gap> {
  const transmitter = asInterferer(far);
  if (isGap(transmitter)) return transmitter;
  const coupling = await couple(transmitter, receiver, MEDIAN, context);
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
