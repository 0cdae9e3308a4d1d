import type { Survey } from "./survey.js";
import type { Draft, PathGeometry } from "./types.js";

const elevationMrad = (slope: number): number => 1000 * Math.atan(slope / 1000);

/** P.452-18 Attachment 2 §4 and §5.1.1 to §5.1.5: the path's type, and its horizons. */
export function describeHorizons(path: Draft<PathGeometry>, survey: Survey): void {
  const { bare, raySlope, distanceKm: D } = survey;
  const x = survey.profile.distancesKm;
  const transHorizon = bare.obstruction > 0; // (150)
  path.transHorizon = transHorizon;
  path.obstructionMrad = bare.obstruction;
  path.txHorizonMrad = elevationMrad(transHorizon ? bare.txSlope : raySlope - bare.curvature * D);
  path.rxHorizonMrad = elevationMrad(transHorizon ? bare.rxSlope : -raySlope - bare.curvature * D);
  path.angularDistanceMrad = (1000 * D) / path.effectiveRadiusKm + path.txHorizonMrad + path.rxHorizonMrad; // (159)
  path.txHorizonKm = x[transHorizon ? bare.txIndex : bare.nearestIndex];
  path.rxHorizonKm = D - x[transHorizon ? bare.rxIndex : bare.nearestIndex];
}
