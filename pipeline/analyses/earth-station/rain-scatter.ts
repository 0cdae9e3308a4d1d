import { RADIANS_PER_DEGREE } from "../../../geo/position.js";
import type { Pointing } from "../../itu/antennas/index.js";
import { mode2OffsetKm, mode2Radius, rainRateMmH, type RainZone } from "../../itu/appendix7/index.js";
import type { EarthStation } from "./earth-station.js";

export interface RainCircle {
  readonly zone: RainZone;
  readonly rainRateMmH: number;
  /** Pt − Pr(p). */
  readonly requiredLossDb: number;
  readonly radiusKm: number;
  readonly truncated: boolean;
}

/** Mode 2's circle in the station's rain zone, or the largest of all zones'. None where no rain scatters. */
export function rainCircle(station: EarthStation): RainCircle | undefined {
  const { frequencyGHz, lat, rainHeightKm, terrestrialGainDbi } = station;
  const requiredLossDb = station.powerDbw - station.maxInterferenceDbw;
  return station.rainZones
    .map((zone) => ({ zone, rainRateMmH: rainRateMmH(zone, station.timePercent) }))
    .filter((rain) => rain.rainRateMmH > 0)
    .map((rain) => {
      const inputs = { ...rain, frequencyGHz, latitudeDeg: lat, rainHeightKm, terrestrialGainDbi };
      const { distanceKm, truncated } = mode2Radius(inputs, requiredLossDb);
      return { ...rain, requiredLossDb, radiusKm: distanceKm, truncated };
    })
    .sort((a, b) => b.radiusKm - a.radiusKm || b.rainRateMmH - a.rainRateMmH)
    .at(0);
}

/** From the station to the edge of all the circles that the beams carry round. Each circle holds the station. */
export function rainReach(
  { radiusKm }: RainCircle,
  rainHeightKm: number,
  beams: readonly Pointing[],
): (azimuthDeg: number) => number {
  const offsetsKm = beams.map((beam) => mode2OffsetKm(rainHeightKm, beam.elevationDeg, radiusKm));
  return (azimuthDeg) =>
    beams.reduce((farthestKm, beam, i) => {
      const aheadKm = offsetsKm[i] * Math.cos((azimuthDeg - beam.azimuthDeg) * RADIANS_PER_DEGREE);
      return Math.max(farthestKm, aheadKm + Math.sqrt(radiusKm ** 2 - offsetsKm[i] ** 2 + aheadKm ** 2));
    }, 0);
}
