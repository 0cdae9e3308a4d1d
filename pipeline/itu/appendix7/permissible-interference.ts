import { checkRange } from "../domain.js";
import { fromDb, toDb } from "../radio.js";

/** What a link can spare for one interfering emission, in dB. */
export interface LinkAllowance {
  /** The link's noise beyond the receiver's own. */
  readonly NL: number;
  /** The performance margin. */
  readonly Ms: number;
  /** How much more the emission harms than thermal noise of the same power. */
  readonly W: number;
}

const BOLTZMANN_J_K = 1.38e-23;

/** Radio Regulations Appendix 7 Annex 7, Pr(p): the interference allowed in the reference bandwidth, for a system noise Te. */
export function permissibleInterferenceDbw(
  temperatureK: number,
  bandwidthHz: number,
  { NL, Ms, W }: LinkAllowance,
): number {
  checkRange("temperatureK", temperatureK, 1, 100_000);
  checkRange("bandwidthHz", bandwidthHz, 1, 1e9);
  checkRange("Ms", Ms, 0.1, 100);
  return toDb(BOLTZMANN_J_K * temperatureK * bandwidthHz) + NL + toDb(fromDb(Ms) - 1) - W;
}
