import type { ClearAirLoss, PathGeometry } from "./types.js";

/** The columns of ITU-R's validation results for P.452-18 that state a case. */
export const CASE_COLUMNS = [
  "profile",
  "f (GHz)",
  "p (%)",
  "htg (m)",
  "hrg (m)",
  "phit_e (deg)",
  "phit_n (deg)",
  "phir_e (deg)",
  "phir_n (deg)",
  "Gt (dBi)",
  "Gr (dBi)",
  "pol (1-h/2-v)",
  "dct (km)",
  "dcr (km)",
  "press (hPa)",
  "temp (deg C)",
] as const;

export type CaseColumn = (typeof CASE_COLUMNS)[number];

/** The columns that follow them, in order, each with its value. */
export const RESULT_COLUMNS: Readonly<
  Record<string, (path: PathGeometry, loss: ClearAirLoss) => number | string>
> = {
  ae: (path) => path.effectiveRadiusKm,
  dtot: (path) => path.distanceKm,
  hts: (path) => path.txAltitudeM,
  hrs: (path) => path.rxAltitudeM,
  theta_t: (path) => path.txHorizonMrad,
  theta_r: (path) => path.rxHorizonMrad,
  theta: (path) => path.angularDistanceMrad,
  hm: (path) => path.roughnessM,
  hte: (path) => path.txEffectiveHeightM,
  hre: (path) => path.rxEffectiveHeightM,
  hstd: (path) => path.txSurfaceM,
  hsrd: (path) => path.rxSurfaceM,
  dlt: (path) => path.txHorizonKm,
  dlr: (path) => path.rxHorizonKm,
  path: (path) => (path.transHorizon ? "Trans-Horizon" : "Line of Sight"),
  dtm: (path) => path.longestLandKm,
  dlm: (path) => path.longestInlandKm,
  b0: (path) => path.beta0Percent,
  omega: (path) => path.seaFraction,
  DN: (path) => path.deltaN,
  N0: (path) => path.n0,
  Lb: (_, loss) => loss.lossDb,
  Lbfsg: (_, loss) => loss.freeSpaceGasDb,
  Lb0p: (_, loss) => loss.lineOfSightDb,
  Lb0b: (_, loss) => loss.lineOfSightBeta0Db,
  Ldsph: (_, loss) => loss.sphericalDiffractionDb,
  Ld50: (_, loss) => loss.medianDiffractionDb,
  Ldp: (_, loss) => loss.diffractionDb,
  Lbs: (_, loss) => loss.troposcatterDb,
  Lba: (_, loss) => loss.ductingDb,
};
