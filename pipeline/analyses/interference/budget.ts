import { type Gap, isGap } from "../../../geo/gap.js";
import { hasBeam } from "../../ingest/stations/facing.js";
import type { Station } from "../../ingest/stations/station.js";
import {
  assumedCrossDbi,
  couplingGainDb,
  diameterInWavelengths,
  type PolarGains,
} from "../../itu/antennas/index.js";
import { noisePowerDbw, wavelengthM } from "../../itu/radio.js";
import { type PathLoss, pathLoss, type TakeOff, type TerrainPath } from "../common/paths/path-loss.js";
import type { Antenna } from "../common/stations/antenna.js";
import { asReceiver, asTransmitter, type Receiver, type Transmitter } from "../common/stations/ends.js";
import { extensionAt, inThinAir, isInOxygenBand } from "./above-50-ghz.js";
import type { Rules } from "./options.js";
import { type Channel, channelOf, rejectionDb } from "./spectrum.js";

const NEEDS = ["frequencyMHz", "bandwidthMHz", "heightM"] as const;

/** Between two dishes on one mast, where the study gives no isolation. Smaller antennas may have far less. */
export const DISH_ISOLATION_DB = 70;
const LEAST_DISH_DBI = 28;

interface Radio {
  readonly channel: Channel;
  /** Present where the study uses cross-polar gains and the pattern has them. */
  readonly crossPolar?: Antenna;
}

export interface Interferer extends Transmitter<(typeof NEEDS)[number]>, Radio {}

export interface Victim extends Receiver<(typeof NEEDS)[number]>, Radio {
  readonly noiseDbw: number;
}

const crossPolarOf = (antenna: Antenna, rules: Rules): Antenna | undefined =>
  rules.crossPolar ? antenna.crossPolar?.() : undefined;

export function asInterferer(row: Station, rules: Rules): Interferer | Gap {
  const tx = asTransmitter(row, NEEDS);
  if (isGap(tx)) return tx;
  const { station, antenna, assumptions } = tx;
  const channel = channelOf(station, "tx", rules.spectrum);
  return { station, antenna, assumptions, channel, crossPolar: crossPolarOf(antenna, rules) };
}

export function asVictim(row: Station, rules: Rules): Victim | Gap {
  const rx = asReceiver(row, NEEDS);
  if (isGap(rx)) return rx;
  const channel = channelOf(rx.station, "rx", rules.spectrum);
  const noiseDbw = noisePowerDbw(channel.mask?.widthMHz ?? channel.bandwidthMHz, rx.noiseFigureDb);
  return { channel, crossPolar: crossPolarOf(rx.antenna, rules), noiseDbw, ...rx };
}

/** 2D²/λ, within which an antenna's pattern does not hold. */
export function nearFieldKm({ station, antenna }: Interferer | Victim): number {
  const frequencyGHz = station.frequencyMHz / 1000;
  const wavelengths = diameterInWavelengths({
    gainDbi: antenna.maxGainDbi,
    frequencyGHz,
    diameterM: station.diameterM,
  });
  return (2 * wavelengths ** 2 * wavelengthM(frequencyGHz)) / 1000;
}

export interface Gains {
  readonly txGains: PolarGains;
  readonly rxGains: PolarGains;
}

function gainsAlong(
  { antenna, crossPolar }: Interferer | Victim,
  { azimuthDeg, elevationDeg }: TakeOff,
): PolarGains {
  const coDbi = antenna.gainDbi(azimuthDeg, elevationDeg);
  return {
    coDbi,
    crossDbi: crossPolar?.gainDbi(azimuthDeg, elevationDeg) ?? assumedCrossDbi(coDbi, antenna.maxGainDbi),
  };
}

/** What polarization adds to the two co-polar gains. */
export function polarizationDb(
  tx: Interferer,
  rx: Victim,
  { txGains, rxGains }: Gains,
  rules: Rules,
): number {
  const a = tx.station.polarization;
  const b = rx.station.polarization;
  const isKnown = a !== undefined && b !== undefined;
  const isLinear = isKnown && a !== "C" && b !== "C";
  if (rules.crossPolar) {
    const polarizations = !isLinear ? "unknown" : a === b ? "same" : "opposite";
    return couplingGainDb(txGains, rxGains, polarizations) - txGains.coDbi - rxGains.coDbi;
  }
  if (!isKnown || a === b) return 0;
  return isLinear ? -rules.polarizationLossDb : -Math.min(rules.polarizationLossDb, 3);
}

/** The power in the receiver's filter, with this loss between the two antennas' ports. */
function throughDbw(tx: Interferer, rx: Victim, couplingLossDb: number): number {
  const powerDbw = tx.station.eirpDbw - tx.antenna.maxGainDbi;
  return powerDbw - couplingLossDb - rx.feederLossDb - rejectionDb(tx.channel, rx.channel);
}

/** The power at the receiver's input, before polarization is allowed for. */
export function receivedDbw(tx: Interferer, rx: Victim, { txGains, rxGains }: Gains, lossDb: number): number {
  return throughDbw(tx, rx, lossDb - txGains.coDbi - rxGains.coDbi);
}

export function iOverNDb(tx: Interferer, rx: Victim, gains: Gains, lossDb: number, rules: Rules): number {
  return receivedDbw(tx, rx, gains, lossDb) + polarizationDb(tx, rx, gains, rules) - rx.noiseDbw;
}

/** For two antennas on one mast. Undefined where the study has no isolation for them. */
export function onOneMast(
  tx: Interferer,
  rx: Victim,
  rules: Rules,
): { isolationDb: number; iOverNDb: number } | undefined {
  const areDishes = [tx, rx].every(
    ({ station, antenna }) => hasBeam(station) && antenna.maxGainDbi >= LEAST_DISH_DBI,
  );
  const isolationDb =
    rules.siteIsolationDb ?? (rules.spectrum === "masks" && areDishes ? DISH_ISOLATION_DB : undefined);
  return isolationDb === undefined
    ? undefined
    : { isolationDb, iOverNDb: throughDbw(tx, rx, isolationDb) - rx.noiseDbw };
}

export interface Coupling extends Gains {
  readonly path: TerrainPath;
  /** One for each percentage asked for. */
  readonly losses: readonly PathLoss[];
}

export type Conditions = Pick<Rules, "worstMonth" | "waterVapourDensity"> & {
  readonly criteria: readonly { readonly timePercent: number }[];
};

/** P.452 over the terrain, with both antennas' gains along the path's own take-off angles. */
export function couple(
  tx: Interferer,
  rx: Victim,
  over: TerrainPath | Gap,
  conditions: Conditions,
): Coupling | Gap {
  if (isGap(over)) return over;
  const { polarization, frequencyMHz } = tx.station;
  const path = isInOxygenBand(frequencyMHz) ? inThinAir(over) : over;
  const txGains = gainsAlong(tx, path.txTakeOff);
  const rxGains = gainsAlong(rx, path.rxTakeOff);
  const losses = [];
  for (const { timePercent } of conditions.criteria) {
    const loss = pathLoss(path, {
      frequencyGHz: frequencyMHz / 1000,
      timePercent,
      worstMonth: conditions.worstMonth,
      waterVapourDensity: extensionAt(frequencyMHz, conditions),
      polarization,
      txGainDbi: txGains.coDbi,
      rxGainDbi: rxGains.coDbi,
    });
    if (isGap(loss)) return loss;
    losses.push(loss);
  }
  return { path, losses, txGains, rxGains };
}

/** The I/N for each criterion. */
export const ratiosDb = (tx: Interferer, rx: Victim, coupling: Coupling, rules: Rules): number[] =>
  coupling.losses.map(({ lossDb }) => iOverNDb(tx, rx, coupling, lossDb, rules));

export const meetsAll = (iOverNDb: readonly number[], { criteria }: Rules): boolean =>
  criteria.every(({ maxIOverNDb }, i) => iOverNDb[i] <= maxIOverNDb);
