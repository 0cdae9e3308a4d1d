import { freeSpaceLossDb, fromDb, noiseFigureOfTemperatureDb, noisePowerDbw, toDb } from "../radio.js";

export const REFERENCE_BANDWIDTH_MHZ = 1;
export const AMBIENT_K = 290;

export interface ReceiverNoise {
  readonly antennaTemperatureK: number;
  readonly feederTemperatureK: number;
  readonly feederLossDb: number;
  readonly receiverTemperatureK: number;
}

/** At the receiver's input, after the feeder, where equations (1) and (2) take C and I. */
export function systemTemperatureK(noise: ReceiverNoise): number {
  const passed = fromDb(-noise.feederLossDb);
  return (
    noise.antennaTemperatureK * passed + noise.feederTemperatureK * (1 - passed) + noise.receiverTemperatureK
  );
}

export function receiverTemperatureK(noiseFigureDb: number): number {
  return AMBIENT_K * (fromDb(noiseFigureDb) - 1);
}

export function thermalNoiseDbw(temperatureK: number, bandwidthMHz: number): number {
  return noisePowerDbw(bandwidthMHz, noiseFigureOfTemperatureDb(temperatureK));
}

/** The part of an even emission that falls in the reference bandwidth. */
export function eirpInBandwidthDbw(eirpDbw: number, emissionMHz: number, referenceMHz: number): number {
  return eirpDbw + toDb(Math.min(referenceMHz / emissionMHz, 1));
}

export interface WantedPath {
  /** In the reference bandwidth. */
  readonly eirpDbw: number;
  readonly frequencyGHz: number;
  readonly distanceKm: number;
  readonly rxGainDbi: number;
  readonly feederLossDb: number;
}

/** ITU-R M.1469-2 Annex 1 §3.2, equation (1), with no fade. */
export function wantedSignalDbw(path: WantedPath): number {
  return (
    path.eirpDbw - freeSpaceLossDb(path.frequencyGHz, path.distanceKm) + path.rxGainDbi - path.feederLossDb
  );
}
