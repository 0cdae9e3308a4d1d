import { checkRange } from "../domain.js";
import { ANOMALOUS_RADIUS_KM, describeClimate, effectiveRadiusKm } from "./climate.js";
import { describeDucting } from "./ducting.js";
import { describeHorizons } from "./horizons.js";
import { checkLimit, P452_LIMITS } from "./limits.js";
import { lg } from "./maths.js";
import { ProfileScan } from "./profile-scan.js";
import { describeDiffraction } from "./smooth-earth.js";
import { describeSurfaces } from "./surfaces.js";
import type { Survey } from "./survey.js";
import type { Draft, PathGeometry, PathInput, RadioClimate } from "./types.js";

/** ITU-R P.452-18 Attachment 2 and §3.2: the analysis of a path, to be given to `clearAirLoss` any number of times. */
export function pathGeometry(input: PathInput): PathGeometry {
  const path = blankGeometry();
  setClimate(path, input);
  const scan = new ProfileScan(input.profile, input, path.effectiveRadiusKm);
  describePath(path, scan);
  const { txCoastKm = path.txCoastKm, rxCoastKm = path.rxCoastKm } = input;
  checkRange("txCoastKm", txCoastKm, 0, Infinity);
  checkRange("rxCoastKm", rxCoastKm, 0, Infinity);
  path.txCoastKm = txCoastKm;
  path.rxCoastKm = rxCoastKm;
  return path;
}

const LATITUDES = [-90, 90] as const;

export function setClimate(path: Draft<PathGeometry>, { latitudeDeg, deltaN, n0 }: RadioClimate): void {
  path.latitudeDeg = checkLimit("latitudeDeg", latitudeDeg, LATITUDES);
  path.deltaN = checkLimit("deltaN", deltaN, P452_LIMITS.deltaN);
  path.n0 = checkLimit("n0", n0, P452_LIMITS.n0);
  path.median.radiusKm = path.effectiveRadiusKm = effectiveRadiusKm(deltaN);
}

/** Fills in all but the climate. Each step writes in place, so that a sweep's millions of paths allocate nothing. */
export function describePath(path: Draft<PathGeometry>, survey: Survey): void {
  path.distanceKm = checkLimit("the path's length in km", survey.distanceKm, P452_LIMITS.distanceKm);
  path.lgDistance = lg(survey.distanceKm);
  path.txAltitudeM = survey.txAltitudeM;
  path.rxAltitudeM = survey.rxAltitudeM;
  describeClimate(path, survey);
  describeHorizons(path, survey);
  describeSurfaces(path, survey);
  describeDucting(path);
  describeDiffraction(path.median, path, survey, survey.median);
  describeDiffraction(path.anomalous, path, survey, survey.anomalous);
}

export function blankGeometry(): Draft<PathGeometry> {
  const earth = (radiusKm: number): Draft<PathGeometry["median"]> => ({
    radiusKm,
    terrainNu: NaN,
    smoothNu: NaN,
    smoothClearance: NaN,
    firstTermRadiusKm: NaN,
    radiusScale: NaN,
  });
  return {
    latitudeDeg: NaN,
    deltaN: NaN,
    n0: NaN,
    distanceKm: NaN,
    lgDistance: NaN,
    effectiveRadiusKm: NaN,
    txAltitudeM: NaN,
    rxAltitudeM: NaN,
    transHorizon: false,
    txHorizonMrad: NaN,
    rxHorizonMrad: NaN,
    angularDistanceMrad: NaN,
    txHorizonKm: NaN,
    rxHorizonKm: NaN,
    txSurfaceM: NaN,
    rxSurfaceM: NaN,
    txEffectiveHeightM: NaN,
    rxEffectiveHeightM: NaN,
    roughnessM: NaN,
    longestLandKm: NaN,
    longestInlandKm: NaN,
    inlandFactor: NaN,
    seaFraction: NaN,
    txCoastKm: NaN,
    rxCoastKm: NaN,
    beta0Percent: NaN,
    lgBeta0Percent: NaN,
    lgDuctingPercent: NaN,
    ductingExponent: NaN,
    obstructionMrad: NaN,
    median: earth(NaN),
    anomalous: earth(ANOMALOUS_RADIUS_KM),
  };
}
