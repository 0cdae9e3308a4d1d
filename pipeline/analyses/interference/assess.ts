import { course } from "../../../geo/geodesic.js";
import { isGap } from "../../../geo/gap.js";
import type { Station } from "../../ingest/stations/station.js";
import { freeSpaceLossDb, fromDb } from "../../itu/radio.js";
import type { TaskContext } from "../analysis.js";
import {
  asReceiver,
  asTransmitter,
  couple,
  iOverNDb,
  receivedDbw,
  type Receiver,
  type Transmitter,
} from "./budget.js";
import { candidatesAmong } from "./candidates.js";
import type { Rules } from "./options.js";
import { Screen } from "./screen.js";

/** Receivers of one place and band, with every transmitter that may reach one of them. */
export interface Batch {
  readonly kind: "batch";
  readonly rules: Rules;
  readonly receivers: readonly Station[];
  /** For each receiver, the far end of its hop. */
  readonly wanted: readonly (Station | undefined)[];
  readonly transmitters: readonly Station[];
  /** The 1° cells that its paths cross. */
  readonly cells: readonly number[];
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
    }
  /** With `boundDb`, the terrain has a gap but the pair is clear whatever lies there. */
  | { readonly gap: string; readonly boundDb?: number }
);

export type Wanted =
  | {
      readonly distanceKm: number;
      readonly lossDb: number;
      readonly freeSpaceDb: number;
      readonly levelDbw: number;
    }
  | { readonly gap: string };

export interface Assessed {
  /** What the receiver lacks, if it does. */
  readonly fault?: string;
  readonly pairs: readonly Pair[];
  readonly screened: number;
  /** The sum of the screened pairs' bounds on I/N, as a ratio. */
  readonly screenedRatio: number;
  readonly wanted?: Wanted;
}

interface Held {
  readonly tx: number;
  readonly transmitter: Transmitter;
  readonly distanceKm: number;
  readonly boundDb?: number;
}

export async function assessBatch(batch: Batch, context: TaskContext): Promise<Assessed[]> {
  const { rules } = batch;
  const candidatesOf = candidatesAmong(batch.transmitters, rules.maxDistanceKm);
  const transmitters = batch.transmitters.map(asTransmitter);
  const screen = await Screen.open(rules, context, batch.cells);
  const results: Assessed[] = [];
  for (const [i, station] of batch.receivers.entries()) {
    const receiver = asReceiver(station);
    const pairs: Pair[] = [];
    const held: Held[] = [];
    for (const tx of candidatesOf(station)) {
      const transmitter = transmitters[tx];
      const way = course(batch.transmitters[tx], station);
      const { distanceKm } = way;
      if (distanceKm > rules.maxDistanceKm) continue;
      if (typeof receiver === "string" || typeof transmitter === "string") {
        pairs.push({
          tx,
          distanceKm,
          gap: [receiver, transmitter].filter((end) => typeof end === "string").join("; "),
        });
      } else {
        held.push({ tx, transmitter, distanceKm, boundDb: screen.boundDb(transmitter, receiver, way) });
      }
    }
    if (typeof receiver === "string") {
      results.push({ fault: receiver, pairs, screened: 0, screenedRatio: 0 });
    } else {
      const far = batch.wanted[i];
      const wanted = far && (await wantedSignal(far, receiver, context));
      results.push({ ...(await computePairs(held, pairs, receiver, rules, context)), wanted });
    }
  }
  return results;
}

/** Computes what cannot be screened, then screened pairs, greatest bound first, while bounds alone decide the sum. */
async function computePairs(
  held: Held[],
  pairs: Pair[],
  receiver: Receiver,
  rules: Rules,
  context: TaskContext,
): Promise<Assessed> {
  const rank = ({ boundDb }: Held): number =>
    rules.screening && boundDb !== undefined ? boundDb : Number.MAX_VALUE;
  held.sort((a, b) => rank(b) - rank(a));
  // Summed from the weakest, so that nothing is ever subtracted.
  const remaining = new Float64Array(held.length + 1);
  for (let i = held.length - 1; i >= 0; i--) remaining[i] = remaining[i + 1] + fromDb(rank(held[i]));
  const limit = fromDb(rules.criteria[0].maxIOverNDb);
  let [known, bounded, next] = [0, 0, 0];
  for (; next < held.length; next++) {
    const isSettled = known > limit || known + bounded + remaining[next] <= limit;
    if (isSettled && Number.isFinite(remaining[next])) break;
    const pair = await computePair(held[next], receiver, rules, context);
    if ("iOverNDb" in pair) known += fromDb(pair.iOverNDb[0]);
    else if (pair.boundDb !== undefined) bounded += fromDb(pair.boundDb);
    pairs.push(pair);
  }
  return {
    pairs: pairs.sort((a, b) => a.tx - b.tx),
    screened: held.length - next,
    screenedRatio: remaining[next],
  };
}

async function computePair(
  held: Held,
  receiver: Receiver,
  rules: Rules,
  context: TaskContext,
): Promise<Pair> {
  const { tx, transmitter, distanceKm, boundDb } = held;
  const coupling = await couple(transmitter, receiver, rules, context);
  if (isGap(coupling)) return { tx, distanceKm, gap: coupling.gap, boundDb };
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
  };
}

const MEDIAN = { criteria: [{ timePercent: 50 }], worstMonth: false };

async function wantedSignal(far: Station, receiver: Receiver, context: TaskContext): Promise<Wanted> {
  const transmitter = asTransmitter(far);
  if (typeof transmitter === "string") return { gap: transmitter };
  const coupling = await couple(transmitter, receiver, MEDIAN, context);
  if (isGap(coupling)) return coupling;
  const { distanceKm } = coupling.path;
  const [{ lossDb }] = coupling.losses;
  const freeSpaceDb = freeSpaceLossDb(transmitter.station.frequencyMHz / 1000, distanceKm);
  return { distanceKm, lossDb, freeSpaceDb, levelDbw: receivedDbw(transmitter, receiver, coupling, lossDb) };
}
