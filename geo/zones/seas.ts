/** Zone A1 is land that is this low above the water, and this near to it. */
export const COASTAL_HEIGHT_M = 100;
export const COASTAL_REACH_KM = 50;

/** Zone C of Appendices 7 and 30: water below 30° latitude, with the Mediterranean and the Black Sea. */
export function isWarmSea(lat: number, lon: number): boolean {
  if (Math.abs(lat) < 30) return true;
  const bayOfBiscay = lat > 42 && lon < 1;
  return lat > 0 && lat < 47.5 && lon > -5.6 && lon < 42.5 && !bayOfBiscay;
}

/** The height of the water: the Caspian is the one sea that does not lie at sea level. */
export function seaLevelM(lat: number, lon: number): number {
  return lat > 36 && lat < 47.5 && lon > 46 && lon < 55.5 ? -28 : 0;
}
