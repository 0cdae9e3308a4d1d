import type { Survey } from "./survey.js";
import type { Draft, PathGeometry } from "./types.js";

/** P.452-18 Attachment 2 §5.1.6: the smooth surfaces of the diffraction and the ducting model. */
export function describeSurfaces(path: Draft<PathGeometry>, survey: Survey): void {
  const { bare, fit, obstacle } = survey;
  const h = survey.profile.heightsM;
  const txGroundM = h[0];
  const rxGroundM = h[survey.end];

  const angles = obstacle.fromTx + obstacle.fromRx;
  const lowering = obstacle.heightM > 0 && angles > 0 ? obstacle.heightM / angles : 0;
  path.txSurfaceM = Math.min(fit.txM - lowering * obstacle.fromTx, txGroundM); // (166, 167)
  path.rxSurfaceM = Math.min(fit.rxM - lowering * obstacle.fromRx, rxGroundM);

  const txFloorM = Math.min(fit.txM, txGroundM); // (168)
  const rxFloorM = Math.min(fit.rxM, rxGroundM);
  const slope = (rxFloorM - txFloorM) / survey.distanceKm; // (169)
  path.txEffectiveHeightM = survey.txAltitudeM - txFloorM; // (170)
  path.rxEffectiveHeightM = survey.rxAltitudeM - rxFloorM;
  // Rounding can swap the horizons of a ray that grazes two points.
  const first = path.transHorizon ? Math.min(bare.txIndex, bare.rxIndex) : bare.nearestIndex;
  const last = path.transHorizon ? Math.max(bare.txIndex, bare.rxIndex) : bare.nearestIndex;
  path.roughnessM = survey.highestAbove(slope, first, last) - txFloorM; // (171)
}
