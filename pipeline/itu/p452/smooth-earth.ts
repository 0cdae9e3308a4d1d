import { bullingtonNu, knifeEdgeNu } from "./bullington.js";
import { curvature } from "./climate.js";
import type { Skyline, Survey } from "./survey.js";
import type { DiffractionGeometry } from "./types.js";

/** P.452-18 §4.2: the real and the smooth path on one Earth, with antennas t and r metres above the smooth surface. */
export function diffractionGeometry(
  survey: Survey,
  skyline: Skyline,
  radiusKm: number,
  t: number,
  r: number,
): DiffractionGeometry {
  const { distanceKm: D, end } = survey;
  const x = survey.profile.distancesKm;
  const c = curvature(radiusKm);
  const obstruction = survey.obstruction(skyline, c);
  const terrainNu =
    obstruction > 0
      ? bullingtonNu(obstruction, skyline.rxSlope + c * D + survey.raySlope, D)
      : -Math.sqrt(0.002 * D * skyline.leastSquare);

  // Over a smooth Earth each quantity has one peak, so only the profile's two points beside it can win.
  const txHorizonKm = Math.sqrt(t / c);
  const rxHorizonKm = Math.sqrt(r / c);
  const raySlope = (r - t) / D;
  if (D >= txHorizonKm + rxHorizonKm /* (23) */) {
    const i = pointBefore(x, end, txHorizonKm);
    const txExcess = c * D - raySlope - Math.min(t / x[i] + c * x[i], t / x[i + 1] + c * x[i + 1]);
    if (txExcess > 0) {
      const j = pointBefore(x, end, D - rxHorizonKm);
      const far = D - x[j];
      const near = D - x[j + 1];
      const rxExcess = c * D + raySlope - Math.min(r / far + c * far, r / near + c * near);
      return { radiusKm, terrainNu, smoothNu: bullingtonNu(txExcess, rxExcess, D), smoothClearance: -1 };
    }
  }

  const d1 = reflectionPointKm(D, c, t, r);
  const k = pointBefore(x, end, d1);
  const smoothNu = Math.max(
    knifeEdgeNu(c * x[k] * (D - x[k]) - t - raySlope * x[k], x[k], D),
    knifeEdgeNu(c * x[k + 1] * (D - x[k + 1]) - t - raySlope * x[k + 1], x[k + 1], D),
  );
  if (D >= txHorizonKm + rxHorizonKm) return { radiusKm, terrainNu, smoothNu, smoothClearance: -1 };
  const d2 = D - d1;
  const hse = ((t - c * d1 * d1) * d2 + (r - c * d2 * d2) * d1) / D; // (24)
  const hreq = 17.456 * Math.sqrt((d1 * d2) / D); // (26)
  return { radiusKm, terrainNu, smoothNu, smoothClearance: hreq > 0 ? Math.max(0, hse / hreq) : Infinity };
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
