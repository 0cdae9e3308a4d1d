import { checkRange } from "../domain.js";
import { ANOMALOUS_RADIUS_KM, curvature, effectiveRadiusKm, inlandFactor, lgBeta0 } from "./climate.js";
import { lgDuctingFactor } from "./ducting.js";
import { checkLimit, P452_LIMITS } from "./limits.js";
import { exp10 } from "./maths.js";
import { ProfileScan } from "./profile-scan.js";
import { diffractionGeometry } from "./smooth-earth.js";
import type { Survey } from "./survey.js";
import type { PathGeometry, PathInput, RadioClimate } from "./types.js";

/** ITU-R P.452-18 Attachment 2 and §3.2: the analysis of a path, to be given to `clearAirLoss` any number of times. */
export function pathGeometry(input: PathInput): PathGeometry {
  checkClimate(input);
  const scan = new ProfileScan(input.profile, input, effectiveRadiusKm(input.deltaN));
  checkLimit("the path's length in km", scan.distanceKm, P452_LIMITS.distanceKm);
  const { txCoastKm = scan.zones.txCoastKm, rxCoastKm = scan.zones.rxCoastKm } = input;
  checkRange("txCoastKm", txCoastKm, 0, Infinity);
  checkRange("rxCoastKm", rxCoastKm, 0, Infinity);
  return geometryOf(scan, input, { txCoastKm, rxCoastKm });
}

export function checkClimate({ latitudeDeg, deltaN, n0 }: RadioClimate): void {
  checkRange("latitudeDeg", latitudeDeg, -90, 90);
  checkLimit("deltaN", deltaN, P452_LIMITS.deltaN);
  checkLimit("n0", n0, P452_LIMITS.n0);
}

const elevationMrad = (slope: number): number => 1000 * Math.atan(slope / 1000);

export function geometryOf(
  survey: Survey,
  { latitudeDeg, deltaN, n0 }: RadioClimate,
  { txCoastKm, rxCoastKm }: Pick<PathGeometry, "txCoastKm" | "rxCoastKm">,
): PathGeometry {
  const { distanceKm: D, txAltitudeM, rxAltitudeM, raySlope, bare, flat, fit, zones } = survey;
  const { distancesKm: x, heightsM: h } = survey.profile;
  const ae = effectiveRadiusKm(deltaN);
  const c = curvature(ae);

  const obstructionMrad = survey.obstruction(bare, c);
  const transHorizon = obstructionMrad > 0; // (150)
  const txIndex = transHorizon ? bare.txIndex : bare.nearestIndex;
  const rxIndex = transHorizon ? bare.rxIndex : bare.nearestIndex;
  const txHorizonMrad = elevationMrad(transHorizon ? bare.txSlope : raySlope - c * D);
  const rxHorizonMrad = elevationMrad(transHorizon ? bare.rxSlope : -raySlope - c * D);

  const alphaT = flat.txSlope - raySlope;
  const alphaR = flat.rxSlope + raySlope;
  const lowering = survey.obstacleM > 0 && alphaT + alphaR > 0 ? survey.obstacleM / (alphaT + alphaR) : 0;
  const txSurfaceM = Math.min(lowering > 0 ? fit.txM - lowering * alphaT : fit.txM, h[0]); // (166, 167)
  const rxSurfaceM = Math.min(lowering > 0 ? fit.rxM - lowering * alphaR : fit.rxM, h[survey.end]);
  const t = txAltitudeM - txSurfaceM; // (38)
  const r = rxAltitudeM - rxSurfaceM;

  const txFloorM = Math.min(fit.txM, h[0]); // (168)
  const rxFloorM = Math.min(fit.rxM, h[survey.end]);
  const floorSlope = (rxFloorM - txFloorM) / D; // (169)
  const tau = inlandFactor(zones.longestInlandKm);
  const lgBeta = lgBeta0(latitudeDeg, zones.longestLandKm, tau);

  const geometry = {
    latitudeDeg,
    deltaN,
    n0,
    distanceKm: D,
    effectiveRadiusKm: ae,
    txAltitudeM,
    rxAltitudeM,
    transHorizon,
    txHorizonMrad,
    rxHorizonMrad,
    angularDistanceMrad: (1000 * D) / ae + txHorizonMrad + rxHorizonMrad, // (159)
    txHorizonKm: x[txIndex],
    rxHorizonKm: D - x[rxIndex],
    txSurfaceM,
    rxSurfaceM,
    txEffectiveHeightM: txAltitudeM - txFloorM, // (170)
    rxEffectiveHeightM: rxAltitudeM - rxFloorM,
    // Rounding can swap the horizons of a ray that grazes two points.
    roughnessM:
      survey.highestAbove(floorSlope, Math.min(txIndex, rxIndex), Math.max(txIndex, rxIndex)) - txFloorM, // (171)
    longestLandKm: zones.longestLandKm,
    longestInlandKm: zones.longestInlandKm,
    seaFraction: zones.seaFraction,
    txCoastKm,
    rxCoastKm,
    beta0Percent: exp10(lgBeta),
    lgDuctingPercent: lgBeta,
    obstructionMrad,
    median: diffractionGeometry(survey, survey.median, ae, t, r),
    anomalous: diffractionGeometry(survey, survey.anomalous, ANOMALOUS_RADIUS_KM, t, r),
  };
  geometry.lgDuctingPercent += lgDuctingFactor(geometry, tau); // (54)
  return geometry;
}
