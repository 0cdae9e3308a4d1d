/** Appendix 7, γo. */
export function dryAirDbPerKm(f: number): number {
  if (f > 56.77) return 10;
  return 1e-3 * f ** 2 * (7.19e-3 + 6.09 / (f ** 2 + 0.227) + 4.81 / ((f - 57) ** 2 + 1.5));
}

/** Appendix 7, γw, for a water-vapour density ρ in g/m³. */
export function waterVapourDbPerKm(f: number, rho: number): number {
  return 1e-4 * f ** 2 * rho * (0.05 + 0.0021 * rho + 3.6 / ((f - 22.2) ** 2 + 8.5));
}
