import { fromDb, noisePowerDbw, powerToPfdDb, toDb } from "../radio.js";

export interface FixedReceiver {
  readonly frequencyGHz: number;
  readonly noiseFigureDb: number;
  readonly feederLossDb: number;
}

/** One satellite's signal at the receiver. */
export interface Arrival {
  /** In free space, in 1 MHz. */
  readonly pfdDbwM2: number;
  readonly gainDbi: number;
  readonly gaseousLossDb: number;
  readonly polarizationLossDb: number;
}

/** ITU-R SF.1484-0, §4.1 of both annexes, for one satellite. N0 + 60 is the noise in 1 MHz. */
export function singleEntryIOverNDb(receiver: FixedReceiver, arrival: Arrival): number {
  const lossDb = arrival.gaseousLossDb + arrival.polarizationLossDb + receiver.feederLossDb;
  const powerDbw = arrival.pfdDbwM2 + arrival.gainDbi - powerToPfdDb(receiver.frequencyGHz) - lossDb;
  return powerDbw - noisePowerDbw(1, receiver.noiseFigureDb);
}

/** §4.1, with the losses inside the sum, since each satellite has its own elevation. −∞ with none in view. */
export function aggregateIOverNDb(receiver: FixedReceiver, arrivals: readonly Arrival[]): number {
  return toDb(arrivals.reduce((sum, arrival) => sum + fromDb(singleEntryIOverNDb(receiver, arrival)), 0));
}

/**
 * Annex 2 §4.1 allows polarization loss in the main beam only. That is the 3 dB beam and, for a dish, the rest of
 * the parabolic lobe, out to where the first side lobe rises above it.
 */
export function inMainBeam(belowMaximumDb: number, offAxisBeamwidths = Infinity): boolean {
  return belowMaximumDb <= 3 || belowMaximumDb >= 12 * offAxisBeamwidths ** 2 - 1e-6;
}
