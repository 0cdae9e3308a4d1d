import type { Carrier } from "./carrier.js";
import { exp, ln } from "./exp-log.js";
import { exp10, fallingStep, lg } from "./maths.js";
import type { TimeTerms } from "./time-percentage.js";
import type { Draft, PathGeometry } from "./types.js";

/** P.452-18 §4.4: β and Γ, which say how the path's ducting is spread over time. */
export function describeDucting(path: Draft<PathGeometry>): void {
  const D = path.distanceKm;
  const heights = Math.sqrt(path.txEffectiveHeightM) + Math.sqrt(path.rxEffectiveHeightM);
  const reach = (500 * D * D) / (path.effectiveRadiusKm * heights * heights);
  const lgMu2 =
    reach > 1
      ? Math.max(-3.4, -0.6 - 3.5e-9 * exp10(3.1 * path.lgDistance) * path.inlandFactor) * lg(reach)
      : 0; // (55)
  const betweenKm = Math.min(D - path.txHorizonKm - path.rxHorizonKm, 40);
  const lnMu3 = -4.6e-5 * Math.max(0, path.roughnessM - 10) * (43 + 6 * betweenKm); // (56)
  const b = path.lgBeta0Percent + lgMu2 + lnMu3 * Math.LOG10E; // (54)
  const decay = 1e-6 * (9.51 - 4.8 * b + 0.198 * b * b) * exp10(1.13 * path.lgDistance);
  path.lgDuctingPercent = b;
  path.ductingExponent = 1.076 * exp(-1.012 * ln(2.0058 - b) - decay); // (53a)
}

/** §4.4: Lba (46). */
export function ductingLossDb(path: PathGeometry, carrier: Carrier, time: TimeTerms): number {
  const { distanceKm: D, effectiveRadiusKm: ae, lgDuctingPercent: b, ductingExponent: Gamma } = path;
  const angleMrad =
    (1000 * D) / ae +
    Math.min(path.txHorizonMrad, 0.1 * path.txHorizonKm) +
    Math.min(path.rxHorizonMrad, 0.1 * path.rxHorizonKm); // (52)
  const decades = time.lgPercent - b;
  const timeDb = -12 + (1.2 + 3.7e-3 * D) * decades + 12 * exp10(Gamma * decades); // (53)
  const angleDb = 5e-5 * ae * carrier.cubeRootFrequency * angleMrad; // (50, 51)
  return couplingLossDb(path, carrier) + angleDb + timeDb + carrier.gasDbPerKm(path.seaFraction) * D;
}

/** Af (47): from the antennas into the duct. */
function couplingLossDb(path: PathGeometry, carrier: Carrier): number {
  const { txHorizonKm, rxHorizonKm } = path;
  const f = carrier.frequencyGHz;
  const txExcessMrad = Math.max(0, path.txHorizonMrad - 0.1 * txHorizonKm); // (48a)
  const rxExcessMrad = Math.max(0, path.rxHorizonMrad - 0.1 * rxHorizonKm);
  const shielding =
    (1 + 0.361 * txExcessMrad * Math.sqrt(f * txHorizonKm)) *
    (1 + 0.361 * rxExcessMrad * Math.sqrt(f * rxHorizonKm)); // (48)
  let lossDb = 102.45 + 20 * lg(f * (txHorizonKm + rxHorizonKm) * shielding);
  lossDb += 0.264 * (txExcessMrad + rxExcessMrad) * carrier.cubeRootFrequency; // (48)
  if (f < 0.5) lossDb += 45.375 - 137 * f + 92.5 * f * f; // (47a)
  if (path.seaFraction < 0.75) return lossDb;
  lossDb += seaCouplingDb(path.txCoastKm, txHorizonKm, path.txAltitudeM);
  return lossDb + seaCouplingDb(path.rxCoastKm, rxHorizonKm, path.rxAltitudeM);
}

/** (49) */
function seaCouplingDb(coastKm: number, horizonKm: number, altitudeM: number): number {
  if (coastKm > horizonKm || coastKm > 5) return 0;
  return -6 * exp(-0.25 * coastKm * coastKm) * fallingStep(0.07 * (altitudeM - 50));
}
