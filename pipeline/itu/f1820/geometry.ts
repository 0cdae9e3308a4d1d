import { RADIANS_PER_DEGREE } from "../degrees.js";
import { checkRange } from "../domain.js";

/** F.1820 Annex 1 §2.4 works on a sphere, with no refraction. */
export const SPHERE_RADIUS_KM = 6378;

const EFFECTIVE_RADIUS_KM = (4 / 3) * SPHERE_RADIUS_KM;

/** Both above sea level. */
export interface Altitudes {
  readonly platformKm: number;
  readonly groundKm: number;
}

export interface SlantPath {
  /** Of the platform from the ground point; negative beyond the geometric horizon. */
  readonly elevationDeg: number;
  /** Of the ground point from the platform. */
  readonly offNadirDeg: number;
  readonly slantKm: number;
}

/** The straight path to a point at a distance from the nadir, measured at sea level. */
export function slantPath({ platformKm, groundKm }: Altitudes, distanceKm: number): SlantPath {
  checkRange("distance from the nadir (km)", distanceKm, 0, Math.PI * SPHERE_RADIUS_KM);
  checkRange("ground altitude (km)", groundKm, -1, platformKm);
  const γ = distanceKm / SPHERE_RADIUS_KM;
  const acrossKm = (SPHERE_RADIUS_KM + platformKm) * Math.sin(γ);
  const upKm = (SPHERE_RADIUS_KM + platformKm) * Math.cos(γ) - (SPHERE_RADIUS_KM + groundKm);
  const θ = Math.atan2(upKm, acrossKm);
  return {
    elevationDeg: θ / RADIANS_PER_DEGREE,
    offNadirDeg: 90 - (θ + γ) / RADIANS_PER_DEGREE,
    slantKm: Math.sqrt(acrossKm * acrossKm + upKm * upKm),
  };
}

/** The distance from the nadir at which the platform stands at an elevation. */
export function distanceAtElevationKm({ platformKm, groundKm }: Altitudes, elevationDeg: number): number {
  const θ = elevationDeg * RADIANS_PER_DEGREE;
  const γ = Math.acos(((SPHERE_RADIUS_KM + groundKm) / (SPHERE_RADIUS_KM + platformKm)) * Math.cos(θ)) - θ;
  return Math.max(0, γ * SPHERE_RADIUS_KM);
}

/** How far a ray reaches over a smooth Earth in a standard atmosphere: some 80 km past the geometric horizon. */
export function radioHorizonKm({ platformKm, groundKm }: Altitudes): number {
  return Math.sqrt(2 * EFFECTIVE_RADIUS_KM) * (Math.sqrt(platformKm) + Math.sqrt(Math.max(groundKm, 0)));
}
