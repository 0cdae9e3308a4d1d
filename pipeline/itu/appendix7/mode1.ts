import { checkRange } from "../domain.js";
import { lg } from "../radio.js";
import {
  anomalousPercent,
  FULL_CORRECTION_KM,
  minDistanceKm,
  reducedLatitudeDeg,
} from "./distance-limits.js";
import { dryAirDbPerKm, waterVapourDbPerKm } from "./gases.js";
import { FLAT_HORIZON, type SiteHorizon, siteShieldingDb } from "./shielding.js";
import type { ZonePath } from "./zone-path.js";

/** X0 of the correction C2, which allows for worst cases seldom coming together. */
export const CORRECTION_DB = { transmittingEarthStation: 15, receivingEarthStation: 25 } as const;

export interface Mode1Inputs {
  readonly frequencyGHz: number;
  /** Of the station whose contour is sought. */
  readonly latitudeDeg: number;
  readonly timePercent: number;
  /** X0; 0 for no correction. */
  readonly correctionDb: number;
}

export interface Mode1Loss {
  /** The smaller of the two mechanisms' losses. */
  readonly lossDb: number;
  readonly ductLossDb: number;
  readonly troposcatterLossDb: number;
  /** Ah. */
  readonly shieldingDb: number;
  /** Ac. */
  readonly seaCouplingDb: number;
  /** C2. */
  readonly correctionDb: number;
  /** β. */
  readonly ductingPercent: number;
  /** Γ1. */
  readonly gamma1: number;
}

export interface Mode1Model {
  readonly minDistanceKm: number;
  /** The loss not exceeded for the time percentage, over a path no shorter than dmin. */
  loss(path: ZonePath, horizon?: SiteHorizon): Mode1Loss;
}

/** Radio Regulations Appendix 7, propagation mode 1 from 0.79 to 60 GHz: ducting and troposcatter. */
export function mode1Model(inputs: Mode1Inputs): Mode1Model {
  const { frequencyGHz: f, latitudeDeg: zeta, timePercent: p } = inputs;
  checkRange("timePercent", p, 0.001, 50);
  checkRange("correctionDb", inputs.correctionDb, 0, 100);
  const dmin = minDistanceKm(f, zeta);
  const incidence = ductingIncidence(zeta);
  const X = f <= 4.2 ? inputs.correctionDb : -0.8659 * inputs.correctionDb * Math.min(lg(f) - 1.7781, 0);

  const gammaO = dryAirDbPerKm(f);
  const [gammaLand, gammaSea, gammaTrop] = [7.5, 10, 3].map((rho) => waterVapourDbPerKm(f, rho));
  const gammaD = 0.05 * Math.cbrt(f);
  const ductFixedDb = 122.43 + 16.5 * lg(f);

  const N0 = 330 + 62.6 * Math.exp(-(((zeta - 2) / 32.7) ** 2));
  const Lf = 25 * lg(f) - 2.5 * lg(f / 2) ** 2;
  const tropFixedDb = 187.36 + Lf - 0.15 * N0 - 10.1 * lg(50 / p) ** 0.7;
  const tropDbPerKm = 5.73e-4 * (112 - 15 * Math.cos((zeta * Math.PI) / 90)) + gammaO + gammaTrop;

  function loss(path: ZonePath, horizon: SiteHorizon = FLAT_HORIZON): Mode1Loss {
    const d = path.distanceKm;
    checkRange("distanceKm", d, dmin, 20_000);
    const tau = inlandShare(path.longestInlandKm);
    const beta = incidence(path, tau);
    const b = lg(beta);
    const gamma1 =
      1.076 * (2.0058 - b) ** -1.012 * Math.exp(-1e-6 * (9.51 - 4.8 * b + 0.198 * b ** 2) * d ** 1.13);
    const gammaG = gammaO + gammaSea + ((gammaLand - gammaSea) * path.landKm) / d;
    const Ah = siteShieldingDb(f, horizon);
    const Ac = path.coastKm === Infinity ? 0 : -6 / (1 + path.coastKm);
    const grown = (Math.min(d, FULL_CORRECTION_KM) - dmin) / (FULL_CORRECTION_KM - dmin);
    const C2 = X * grown * (path.correctedInlandKm === undefined ? tau : inlandShare(path.correctedInlandKm)); // §4.4
    const timeDb = (1.2 + 3.7e-3 * d) * lg(p / beta) + 12 * (p / beta) ** gamma1;
    const ductLossDb = ductFixedDb + Ah + Ac + (gammaD + gammaG) * d + timeDb + C2;
    const troposcatterLossDb = tropFixedDb + 10 * horizon.elevationDeg + 20 * lg(d) + tropDbPerKm * d + C2;
    return {
      lossDb: Math.min(ductLossDb, troposcatterLossDb),
      ductLossDb,
      troposcatterLossDb,
      shieldingDb: Ah,
      seaCouplingDb: Ac,
      correctionDb: C2,
      ductingPercent: beta,
      gamma1,
    };
  }

  return { minDistanceKm: dmin, loss };
}

/** τ. */
const inlandShare = (longestInlandKm: number): number => 1 - Math.exp(-4.12e-4 * longestInlandKm ** 2.41);

/** β of a path: βp, reduced for the land that it crosses and for its length. */
function ductingIncidence(latitudeDeg: number): (path: ZonePath, tau: number) => number {
  const betaP = anomalousPercent(latitudeDeg);
  const zetaR = reducedLatitudeDeg(latitudeDeg);
  const mu4Exponent = zetaR <= 70 ? 0.0176 * zetaR - 0.935 : 0.3;
  return ({ distanceKm: d, longestLandKm: dtm }, tau) => {
    const mu1 = Math.min(1, (10 ** (-dtm / (16 - 6.6 * tau)) + 10 ** (-5 * (0.496 + 0.354 * tau))) ** 0.2);
    const sigma = Math.max(-3.4, -0.6 - 8.5e-9 * d ** 3.1 * tau);
    const mu2 = Math.min(1, (2.48e-4 * d ** 2) ** sigma);
    return betaP * mu1 * mu2 * mu1 ** mu4Exponent;
  };
}
