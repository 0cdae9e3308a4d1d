/**
 * ITU-R P.834 §4.3: how far refraction raises a space station, in degrees, from its true elevation and the ground
 * station's altitude. The fit covers 0 to 3 km and is held there. It is held below −2° too, which only a
 * mountain top can see; above 10° it fades to nothing by itself.
 */
export function refractionDeg(trueElevationDeg: number, altitudeKm: number): number {
  const t = Math.max(trueElevationDeg, -2);
  const h = Math.min(Math.max(altitudeKm, 0), 3);
  const atSeaLevel = 1.728 + 0.5411 * t + 0.03723 * t * t;
  return 1 / (atSeaLevel + h * (0.1815 + 0.06272 * t + 0.0138 * t * t) + h * h * (0.01727 + 0.008288 * t));
}
