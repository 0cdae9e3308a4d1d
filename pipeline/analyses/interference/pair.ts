import { type Gap, isGap } from "../../../geo/gap.js";
import { course } from "../../../geo/geodesic.js";
import type { TaskContext } from "../analysis.js";
import { terrainPath } from "../common/paths/path-loss.js";
import { antennaHeightM } from "../common/stations/values.js";
import { extensionAt, TERRAIN_ERROR_M } from "./above-50-ghz.js";
import {
  couple,
  type Coupling,
  type Interferer,
  iOverNDb,
  meetsAll,
  onOneMast,
  ratiosDb,
  type Victim,
} from "./budget.js";
import { type Cures, curesOf } from "./cures.js";
import type { Rules } from "./options.js";
import { rejectionDb } from "./spectrum.js";

/** Arrays hold one value for each criterion. */
export interface Computed {
  readonly lossesDb: readonly number[];
  readonly iOverNDb: readonly number[];
  readonly rejectionDb: number;
  readonly mechanisms: readonly string[];
  /** These four are absent for two antennas on one mast. */
  readonly txGainDbi?: number;
  readonly rxGainDbi?: number;
  readonly bridgedPoints?: number;
  readonly isNearField?: boolean;
  /** For a pair that exceeds. */
  readonly cures?: Cures;
  /** For a pair above 50 GHz that diffraction shields. */
  readonly shadow?: { readonly isOnlyShield: boolean; readonly lowerGroundIOverNDb: readonly number[] };
}

/** `tx` is an index into the batch's transmitters. */
export type Pair = { readonly tx: number; readonly distanceKm: number } & (
  | Computed
  /** With `boundDb`, the terrain has a gap but the pair is clear whatever lies there. */
  | { readonly cause: Gap; readonly boundDb?: number }
);

export const ONE_MAST = "site-isolation";
// Less than this is the rounding of an open path.
const LEAST_SHADOW_DB = 0.1;

export interface Candidate {
  readonly tx: number;
  readonly transmitter: Interferer;
  readonly boundDb?: number;
  readonly nearFieldKm: number;
}

export async function computePair(
  { tx, transmitter, boundDb, nearFieldKm }: Candidate,
  receiver: Victim,
  rules: Rules,
  context: TaskContext,
): Promise<Pair> {
  const coupling = couple(
    transmitter,
    receiver,
    await terrainPath(context, transmitter.station, receiver.station),
    rules,
  );
  const rejection = rejectionDb(transmitter.channel, receiver.channel);
  if (isGap(coupling)) {
    const { distanceKm } = course(transmitter.station, receiver.station);
    const mast = coupling.kind === "one-site" ? onOneMast(transmitter, receiver, rules) : undefined;
    if (!mast) return { tx, distanceKm, cause: coupling, boundDb };
    const always = <T>(value: T): T[] => rules.criteria.map(() => value);
    return {
      tx,
      distanceKm,
      lossesDb: always(mast.isolationDb),
      iOverNDb: always(mast.iOverNDb),
      rejectionDb: rejection,
      mechanisms: always(ONE_MAST),
    };
  }
  const { losses, txGains, rxGains, path } = coupling;
  const ratios = ratiosDb(transmitter, receiver, coupling, rules);
  const pair = {
    tx,
    distanceKm: path.distanceKm,
    lossesDb: losses.map(({ lossDb }) => lossDb),
    iOverNDb: ratios,
    rejectionDb: rejection,
    txGainDbi: txGains.coDbi,
    rxGainDbi: rxGains.coDbi,
    mechanisms: losses.map(({ mechanism }) => mechanism),
    bridgedPoints: path.profile.bridgedPoints,
    isNearField: path.distanceKm < nearFieldKm,
  };
  if (!meetsAll(ratios, rules)) return { cures: curesOf(transmitter, receiver, path, rules), ...pair };
  if (extensionAt(transmitter.station.frequencyMHz, rules) === undefined) return pair;
  return { ...pair, shadow: await shadowOf(transmitter, receiver, coupling, rules, context) };
}

async function shadowOf(
  tx: Interferer,
  rx: Victim,
  coupling: Coupling,
  rules: Rules,
  context: TaskContext,
): Promise<Computed["shadow"]> {
  if (coupling.losses.every(({ diffractionDb }) => diffractionDb < LEAST_SHADOW_DB)) return undefined;
  const open = coupling.losses.map(({ lineOfSightDb }) => iOverNDb(tx, rx, coupling, lineOfSightDb, rules));
  const [from, to] = [tx, rx].map(({ station }) => ({
    ...station,
    heightM: antennaHeightM(station) + TERRAIN_ERROR_M,
  }));
  const raised = couple(tx, rx, await terrainPath(context, from, to), rules);
  return {
    isOnlyShield: !meetsAll(open, rules),
    lowerGroundIOverNDb: isGap(raised) ? open : ratiosDb(tx, rx, raised, rules),
  };
}
