import { type Gap, isGap } from "../../../geo/gap.js";
import type { Station } from "../../ingest/stations/station.js";
import { noisePowerDbw, overlapMHz, toDb } from "../../itu/radio.js";
import type { TaskContext } from "../analysis.js";
import { type Antenna, stationAntenna, transmitterAntenna } from "../common/antenna.js";
import { type PathLoss, pathLoss, type TerrainPath, terrainPath } from "../common/paths/path-loss.js";
import { feederLossDb, noiseFigureDb, type StationWith, withValues } from "../common/station-values.js";
import type { Rules } from "./options.js";

const PLACED = ["frequencyMHz", "bandwidthMHz", "heightM"] as const;

export interface Receiver {
  readonly station: StationWith<(typeof PLACED)[number]>;
  readonly antenna: Antenna;
  readonly noiseDbw: number;
}

export interface Transmitter {
  readonly station: StationWith<(typeof PLACED)[number] | "eirpDbw">;
  readonly antenna: Antenna;
}

/** The station as a receiver, or what it lacks. */
export function asReceiver(given: Station): Receiver | string {
  const station = withValues(given, PLACED);
  if (typeof station === "string") return station;
  const antenna = stationAntenna(station);
  if (typeof antenna === "string") return antenna;
  return { station, antenna, noiseDbw: noisePowerDbw(station.bandwidthMHz, noiseFigureDb(station)) };
}

export function asTransmitter(given: Station): Transmitter | string {
  const station = withValues(given, [...PLACED, "eirpDbw"]);
  if (typeof station === "string") return station;
  const antenna = transmitterAntenna(station);
  return typeof antenna === "string" ? antenna : { station, antenna };
}

export interface Gains {
  readonly txGainDbi: number;
  readonly rxGainDbi: number;
}

/** The share of the transmitter's power that falls in the receiver's band. */
export function overlapDb(tx: Transmitter, rx: Receiver): number {
  return toDb(overlapMHz(tx.station, rx.station) / tx.station.bandwidthMHz);
}

export function crossPolarDb(
  tx: Transmitter,
  rx: Receiver,
  { polarizationDiscriminationDb: asked }: Rules,
): number {
  const [a, b] = [tx.station.polarization, rx.station.polarization];
  if (a === undefined || b === undefined || a === b) return 0;
  return a === "C" || b === "C" ? Math.min(asked, 3) : asked;
}

/** The power at the receiver's input, before any polarization discrimination. */
export function receivedDbw(
  tx: Transmitter,
  rx: Receiver,
  { txGainDbi, rxGainDbi }: Gains,
  lossDb: number,
): number {
  const eirpDbw = tx.station.eirpDbw - (tx.antenna.maxGainDbi - txGainDbi);
  return eirpDbw - lossDb + rxGainDbi - feederLossDb(rx.station) + overlapDb(tx, rx);
}

export function iOverNDb(tx: Transmitter, rx: Receiver, gains: Gains, lossDb: number, rules: Rules): number {
  return receivedDbw(tx, rx, gains, lossDb) - crossPolarDb(tx, rx, rules) - rx.noiseDbw;
}

export interface Coupling extends Gains {
  readonly path: TerrainPath;
  /** One for each percentage asked for. */
  readonly losses: readonly PathLoss[];
}

/** P.452 over the terrain, with both antennas' gains along the path's own take-off angles. */
export async function couple(
  tx: Transmitter,
  rx: Receiver,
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
