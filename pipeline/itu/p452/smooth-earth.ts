import { bullingtonNu, knifeEdgeNu } from "./bullington.js";
import { power } from "./maths.js";
import type { Skyline, Survey } from "./survey.js";
import type { DiffractionGeometry, Draft, PathGeometry } from "./types.js";

/**
 * P.452-18 §4.2: the real and the smooth path on one Earth. Over a smooth Earth each quantity that the Bullington
 * method maximises has one peak, so only the profile's two points beside that peak can win.
 */
export function describeDiffraction(
  earth: Draft<DiffractionGeometry>,
  path: PathGeometry,
  survey: Survey,
  skyline: Skyline,
): void {
  const { curvature: c, obstruction } = skyline;
  const D = survey.distanceKm;
  earth.terrainNu =
    obstruction > 0
      ? bullingtonNu(obstruction, skyline.rxSlope + c * D + survey.raySlope, D)
      : -Math.sqrt(0.002 * D * skyline.leastSquare);

  const reach = Math.sqrt(path.txAltitudeM - path.txSurfaceM) + Math.sqrt(path.rxAltitudeM - path.rxSurfaceM);
  const beyondHorizon = c * D * D >= reach * reach; // (23)
  if (!(beyondHorizon && overBulge(earth, path, survey, skyline))) pastBulge(earth, path, survey, skyline);
  if (beyondHorizon) earth.smoothClearance = -1;
  const radiusKm = beyondHorizon ? earth.radiusKm : (500 * D * D) / (reach * reach); // (27)
  if (radiusKm !== earth.firstTermRadiusKm) earth.radiusScale = power(radiusKm, -1 / 3);
  earth.firstTermRadiusKm = radiusKm;
}

/** Sets ν where the bulge blocks the ray. It may rise above the ray only between two points, and then does not count. */
function overBulge(
  earth: Draft<DiffractionGeometry>,
  path: PathGeometry,
  survey: Survey,
  { curvature: c }: Skyline,
): boolean {
  const { distanceKm: D, end } = survey;
  const x = survey.profile.distancesKm;
  const t = path.txAltitudeM - path.txSurfaceM; // (38)
  const r = path.rxAltitudeM - path.rxSurfaceM;
  const raySlope = (r - t) / D;
  const i = pointBefore(x, end, Math.sqrt(t / c));
  const txExcess = c * D - raySlope - Math.min(t / x[i] + c * x[i], t / x[i + 1] + c * x[i + 1]);
  const j = pointBefore(x, end, D - Math.sqrt(r / c));
  const far = D - x[j];
  const near = D - x[j + 1];
  const rxExcess = c * D + raySlope - Math.min(r / far + c * far, r / near + c * near);
  earth.smoothNu = bullingtonNu(txExcess, rxExcess, D);
  return txExcess > 0;
}

/** Sets ν and the clearance where the ray passes above the bulge. */
function pastBulge(
  earth: Draft<DiffractionGeometry>,
  path: PathGeometry,
  survey: Survey,
  { curvature: c }: Skyline,
): void {
  const { distanceKm: D, end } = survey;
  const x = survey.profile.distancesKm;
  const t = path.txAltitudeM - path.txSurfaceM;
  const r = path.rxAltitudeM - path.rxSurfaceM;
  const d1 = reflectionPointKm(D, c, t, r);
  const d2 = D - d1;
  const hse = ((t - c * d1 * d1) * d2 + (r - c * d2 * d2) * d1) / D; // (24)
  const hreq = 17.456 * Math.sqrt((d1 * d2) / D); // (26)
  earth.smoothClearance = hreq > 0 ? Math.max(0, hse / hreq) : Infinity;
  let nu = -Infinity;
  for (let i = pointBefore(x, end, d1), last = i + 1; i <= last; i++) {
    nu = Math.max(nu, knifeEdgeNu(c * x[i] * (D - x[i]) - t - ((r - t) * x[i]) / D, x[i], D));
  }
  earth.smoothNu = nu;
}

/** (25). It is also where ν of the smooth Earth peaks: both solve the same cubic. */
function reflectionPointKm(D: number, c: number, t: number, r: number): number {
  const m = (c * D * D) / (2 * (t + r));
  const scale = Math.sqrt((3 * m) / (m + 1));
  // cos(π/3 + acos(z)/3) = sin(asin(z)/3), which keeps its digits on short paths.
  const b = (2 / scale) * Math.sin(Math.asin((1.5 * scale * (t - r)) / ((t + r) * (m + 1))) / 3);
  return (D * (1 + b)) / 2;
}

/** The first of the two neighbouring inner points that enclose a distance, or that lie nearest to it. */
function pointBefore(x: ArrayLike<number>, end: number, atKm: number): number {
  let i = Math.max(1, Math.min(end - 2, (atKm / x[end]) * end)) | 0;
  while (i > 1 && x[i] > atKm) i--;
  while (i < end - 2 && x[i + 1] < atKm) i++;
  return i;
}
