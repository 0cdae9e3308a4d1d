import { checkRange } from "../domain.js";
import { powerToPfdDb, spreadingLossDb, toDb } from "../radio.js";
import { HAPS_VICTIM } from "./tables.js";

export interface HapsBudget {
  /** P + Gt. */
  readonly powerAndGainDbw: number;
  /** Ltf. */
  readonly feederLossDb: number;
  /** La. */
  readonly gasLossDb: number;
  /** Lp. */
  readonly otherLossDb: number;
  readonly bandwidthMHz: number;
  readonly slantKm: number;
}

/** ITU-R F.1820 Annex 1 §2.4, equation (2), in dB(W/(m²·MHz)). */
export function hapsPfd(budget: HapsBudget): number {
  const { powerAndGainDbw, feederLossDb, gasLossDb, otherLossDb, bandwidthMHz, slantKm } = budget;
  checkRange("bandwidth (MHz)", bandwidthMHz, Number.MIN_VALUE, Infinity);
  checkRange("slant range (km)", slantKm, Number.MIN_VALUE, Infinity);
  return (
    powerAndGainDbw - feederLossDb - gasLossDb - otherLossDb - toDb(bandwidthMHz) - spreadingLossDb(slantKm)
  );
}

/** Equations (3) and (4): the pfd that just meets a receiver's criterion on its axis, in dB(W/(m²·MHz)). */
export function onAxisThreshold(
  frequencyGHz: number,
  { gainDbi, criterionDbwMHz }: { gainDbi: number; criterionDbwMHz: number } = HAPS_VICTIM,
): number {
  return criterionDbwMHz - gainDbi + powerToPfdDb(frequencyGHz);
}
