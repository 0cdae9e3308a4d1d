import type { Horizon, Profile } from "../ground.js";
import { RADIANS_PER_DEGREE } from "../position.js";

/** The highest point of bare ground as seen from above the first. The profile has at least two points. */
export function skyline(
  { distancesKm, heightsM }: Pick<Profile, "distancesKm" | "heightsM">,
  antennaM: number,
  deltaN: number,
): Horizon {
  const effectiveRadiusKm = (6371 * 157) / (157 - deltaN);
  const eyeM = heightsM[0] + antennaM;
  let steepest = -Infinity;
  let distanceKm = 0;
  for (let i = 1; i < heightsM.length; i++) {
    const slope = (heightsM[i] - eyeM) / (1000 * distancesKm[i]) - distancesKm[i] / (2 * effectiveRadiusKm);
    if (slope > steepest) {
      steepest = slope;
      distanceKm = distancesKm[i];
    }
  }
  return { elevationDeg: Math.atan(steepest) / RADIANS_PER_DEGREE, distanceKm };
}
