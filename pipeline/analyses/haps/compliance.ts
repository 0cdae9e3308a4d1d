import type { Area } from "../../../geo/area.js";
import { course, destination } from "../../../geo/geodesic.js";
import { geodesicLine } from "../../../geo/shapes/index.js";
import type { Emission } from "./emission.js";
import type { Spot } from "./search.js";

const STEP_KM = 1;

/**
 * The distance from the nominal nadir beyond which the mask is met, on ground as high as the territory's highest.
 * Beams move with the platform; they are followed towards the worst point, and along each that points at the territory.
 */
export function compliantDistanceKm(emission: Emission, area: Area, worst: Spot, highestM: number): number {
  const { platform } = emission;
  const farthestKm = emission.horizonKm(highestM / 1000);
  const beams = "beams" in platform.antenna ? platform.antenna.beams.filter(({ off }) => !off) : [];
  const towardsTerritory = beams
    .map((beam) => course(platform, beam).azimuthDeg)
    .filter((azimuthDeg) =>
      area.touches(geodesicLine(platform, destination(platform, azimuthDeg, farthestKm))),
    );
  const azimuths = [course(platform, worst).azimuthDeg, ...towardsTerritory];
  // Under a beam, lower ground can be nearer to the axis.
  const altitudesKm = [...new Set([highestM, worst.altitudeM, 0])].map((heightM) => heightM / 1000);
  const exceedsAt = (km: number): boolean =>
    azimuths.some((azimuthDeg) => {
      const point = destination(platform, azimuthDeg, km);
      return altitudesKm.some((altitudeKm) => (emission.worst({ ...point, altitudeKm })?.excessDb ?? 0) > 0);
    });
  // From the horizon inwards, since the mask can be met near the nadir and exceeded further out.
  const atLeastKm = emission.distanceKm(worst);
  let km = farthestKm + STEP_KM;
  while (km > atLeastKm && !exceedsAt(km)) km -= STEP_KM;
  let [inner, outer] = [Math.max(km, atLeastKm), km + STEP_KM];
  while (outer - inner > 0.001) {
    const middle = (inner + outer) / 2;
    if (exceedsAt(middle)) inner = middle;
    else outer = middle;
  }
  return Math.ceil(outer * 10) / 10;
}
