import { type Gap, isGap } from "../../../geo/gap.js";
import type { Station } from "../../ingest/stations/station.js";
import { diameterInWavelengths } from "../../itu/antennas/dish.js";
import { noisePowerDbw, overlapMHz, toDb, wavelengthM } from "../../itu/radio.js";
import type { TaskContext } from "../analysis.js";
import { type PathLoss, pathLoss, type TerrainPath, terrainPath } from "../common/paths/path-loss.js";
import { asReceiver, asTransmitter, type Receiver, type Transmitter } from "../common/stations/ends.js";
import type { Rules } from "./options.js";

const NEEDS = ["frequencyMHz", "bandwidthMHz", "heightM"] as const;

export type Interferer = Transmitter<(typeof NEEDS)[number]>;

export interface Victim extends Receiver<(typeof NEEDS)[number]> {
  readonly noiseDbw: number;
}

export const asInterferer = (station: Station): Interferer | Gap => asTransmitter(station, NEEDS);

export function asVictim(station: Station): Victim | Gap {
  const rx = asReceiver(station, NEEDS);
  return isGap(rx) ? rx : { ...rx, noiseDbw: noisePowerDbw(rx.station.bandwidthMHz, rx.noiseFigureDb) };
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
  readonly txGainDbi: number;
  readonly rxGainDbi: number;
}

/** The share of the transmitter's power that falls in the receiver's band. */
export function overlapDb(tx: Interferer, rx: Victim): number {
  return toDb(overlapMHz(tx.station, rx.station) / tx.station.bandwidthMHz);
}

export function crossPolarDb(tx: Interferer, rx: Victim, { polarizationLossDb: asked }: Rules): number {
  const [a, b] = [tx.station.polarization, rx.station.polarization];
  if (a === undefined || b === undefined || a === b) return 0;
  return a === "C" || b === "C" ? Math.min(asked, 3) : asked;
}

/** The power at the receiver's input, before any polarization discrimination. */
export function receivedDbw(
  tx: Interferer,
  rx: Victim,
  { txGainDbi, rxGainDbi }: Gains,
  lossDb: number,
): number {
  const eirpDbw = tx.station.eirpDbw - (tx.antenna.maxGainDbi - txGainDbi);
  return eirpDbw - lossDb + rxGainDbi - rx.feederLossDb + overlapDb(tx, rx);
}

export function iOverNDb(tx: Interferer, rx: Victim, gains: Gains, lossDb: number, rules: Rules): number {
  return receivedDbw(tx, rx, gains, lossDb) - crossPolarDb(tx, rx, rules) - rx.noiseDbw;
}

export interface Coupling extends Gains {
  readonly path: TerrainPath;
  /** One for each percentage asked for. */
  readonly losses: readonly PathLoss[];
}

/** P.452 over the terrain, with both antennas' gains along the path's own take-off angles. */
export async function couple(
  tx: Interferer,
  rx: Victim,
  times: { readonly criteria: readonly { readonly timePercent: number }[]; readonly worstMonth: boolean },
  context: TaskContext,
): Promise<Coupling | Gap> {
  const path = await terrainPath(context, tx.station, rx.station);
  if (isGap(path)) return path;
  const txGainDbi = tx.antenna.gainDbi(path.txTakeOff.azimuthDeg, path.txTakeOff.elevationDeg);
  const rxGainDbi = rx.antenna.gainDbi(path.rxTakeOff.azimuthDeg, path.rxTakeOff.elevationDeg);
  const { polarization } = tx.station;
  const frequencyGHz = tx.station.frequencyMHz / 1000;
  const losses = [];
  for (const { timePercent } of times.criteria) {
    const loss = pathLoss(path, {
      frequencyGHz,
      timePercent,
      worstMonth: times.worstMonth,
      polarization,
      txGainDbi,
      rxGainDbi,
    });
    if (isGap(loss)) return loss;
    losses.push(loss);
  }
  return { path, losses, txGainDbi, rxGainDbi };
}
