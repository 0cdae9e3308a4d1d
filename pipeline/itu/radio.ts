/** Relations that every Recommendation shares. */

const SPEED_OF_LIGHT_M_S = 299_792_458;

/** kT at 290 K in 1 MHz. */
const THERMAL_NOISE_DBW_MHZ = -143.975;

export const lg = Math.log10;
export const toDb = (ratio: number): number => 10 * Math.log10(ratio);
export const fromDb = (db: number): number => Math.exp(db * (Math.LN10 / 10));

export function wavelengthM(frequencyGHz: number): number {
  return SPEED_OF_LIGHT_M_S / (frequencyGHz * 1e9);
}

/** 10 lg(4π/λ²): added to the power that an isotropic antenna receives, it gives the pfd. */
export function powerToPfdDb(frequencyGHz: number): number {
  return toDb((4 * Math.PI) / wavelengthM(frequencyGHz) ** 2);
}

/** 10 lg(4πd²) with d in metres: taken from an e.i.r.p., it gives the free-space pfd. */
export function spreadingLossDb(distanceKm: number): number {
  return toDb(4 * Math.PI * (distanceKm * 1000) ** 2);
}

/** ITU-R P.525. */
export function freeSpaceLossDb(frequencyGHz: number, distanceKm: number): number {
  return spreadingLossDb(distanceKm) + powerToPfdDb(frequencyGHz);
}

export function noisePowerDbw(bandwidthMHz: number, noiseFigureDb: number): number {
  return THERMAL_NOISE_DBW_MHZ + toDb(bandwidthMHz) + noiseFigureDb;
}

/** The noise figure that gives the same noise as a system temperature. */
export function noiseFigureOfTemperatureDb(temperatureK: number): number {
  return toDb(temperatureK / 290);
}

export interface Band {
  readonly frequencyMHz: number;
  readonly bandwidthMHz: number;
}

/** The width that two bands share: 0 where they only touch, to within a hertz of rounding. */
export function overlapMHz(a: Band, b: Band): number {
  const shared = (a.bandwidthMHz + b.bandwidthMHz) / 2 - Math.abs(a.frequencyMHz - b.frequencyMHz);
  return shared > 1e-6 ? Math.min(shared, a.bandwidthMHz, b.bandwidthMHz) : 0;
}

/** The edges of a band, as the Radio Regulations' tables list them. */
export type EdgesGHz = readonly [lowest: number, highest: number];

/** Whether a band shares any frequency with one of those listed. */
export function overlapsGHz(band: Band, listed: readonly EdgesGHz[]): boolean {
  return listed.some(
    ([lowest, highest]) =>
      overlapMHz(band, { frequencyMHz: 500 * (lowest + highest), bandwidthMHz: 1000 * (highest - lowest) }) >
      0,
  );
}
