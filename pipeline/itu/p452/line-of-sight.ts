import type { Carrier } from "./carrier.js";
import { exp } from "./exp-log.js";
import { lg } from "./maths.js";
import { LG_50, type TimeTerms } from "./time-percentage.js";
import type { ClearAirLoss, Draft, PathGeometry } from "./types.js";

/** P.452-18 §4.1: Lbfsg, Lb0p and Lb0β. */
export function addLineOfSight(
  loss: Draft<ClearAirLoss>,
  path: PathGeometry,
  carrier: Carrier,
  time: TimeTerms,
): void {
  const riseKm = (path.txAltitudeM - path.rxAltitudeM) / 1000;
  const slantKm = Math.sqrt(path.distanceKm * path.distanceKm + riseKm * riseKm);
  const focusing = focusingDbPerDecade(path.txHorizonKm + path.rxHorizonKm);
  loss.gasDb = carrier.gasDbPerKm(path.seaFraction) * slantKm; // (9)
  loss.freeSpaceGasDb = freeSpaceDb(carrier, slantKm) + loss.gasDb; // (8)
  loss.lineOfSightDb = loss.freeSpaceGasDb + focusing * (time.lgPercent - LG_50); // (11)
  loss.lineOfSightBeta0Db = loss.freeSpaceGasDb + focusing * (path.lgBeta0Percent - LG_50); // (12)
}

/** (8), without the gases. */
export function freeSpaceDb(carrier: Carrier, slantKm: number): number {
  return 92.4 + 20 * carrier.lgFrequency + 20 * lg(slantKm);
}

/** (10): Es is this many dB for each decade of the time percentage under 50. */
export function focusingDbPerDecade(horizonsKm: number): number {
  return 2.6 * (1 - exp(-0.1 * horizonsKm));
}
