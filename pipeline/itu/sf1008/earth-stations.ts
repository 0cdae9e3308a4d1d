import { CORRECTION_DB, MAX_DISTANCE_KM, mode1Model, zonePath } from "../appendix7/index.js";
import { cosDeg, sinDeg } from "../degrees.js";
import { checkRange } from "../domain.js";
import { interpolate } from "../interpolate.js";
import { lg, toDb } from "../radio.js";
import { geosynchronousLookAngles } from "./geometry.js";

/** §3.2.2: an earth station works down to the first, and from the second up its horizon gain does not change. */
export const TRACKING_ELEVATIONS_DEG = [3, 48] as const;

const RAIN_HEIGHT_KM = 4;

/** What following an inclined satellite changes for an earth station, when its beam is lowest. */
export interface TrackingChange {
  /** With no inclination. */
  readonly nominalElevationDeg: number;
  readonly lowestElevationDeg: number;
  /** Figures 9a and 9c. */
  readonly gainIncreaseDb: number;
  /** Figures 9b and 9d. */
  readonly azimuthShiftDeg: number;
  /** Figure 9d: how far the beam moves sideways where it is 4 km up. */
  readonly commonVolumeShiftKm: number;
}

/** §3.2.2 and §3.3.1: of an antenna whose beam is this far above the horizon. */
const horizonGainDbi = (elevationDeg: number): number =>
  32 - 25 * lg(Math.min(elevationDeg, TRACKING_ELEVATIONS_DEG[1]));

/** ITU-R SF.1008-1 Annex 1 §3.2.2, Figure 9. Undefined where the satellite sinks under 3°. */
export function trackingChange(
  latitudeDeg: number,
  longitudeOffsetDeg: number,
  inclinationDeg: number,
): TrackingChange | undefined {
  checkRange("inclination (°)", inclinationDeg, 0, 90);
  const [nominal, lowest] = [0, -inclinationDeg].map((declinationDeg) =>
    geosynchronousLookAngles({ latitudeDeg: Math.abs(latitudeDeg), longitudeOffsetDeg, declinationDeg }),
  );
  if (lowest.elevationDeg < TRACKING_ELEVATIONS_DEG[0]) return undefined;
  const azimuthShiftDeg = Math.abs(lowest.azimuthDeg - nominal.azimuthDeg);
  const rainKm = (RAIN_HEIGHT_KM * cosDeg(lowest.elevationDeg)) / sinDeg(lowest.elevationDeg);
  return {
    nominalElevationDeg: nominal.elevationDeg,
    lowestElevationDeg: lowest.elevationDeg,
    gainIncreaseDb: horizonGainDbi(lowest.elevationDeg) - horizonGainDbi(nominal.elevationDeg),
    azimuthShiftDeg,
    commonVolumeShiftKm: rainKm * sinDeg(azimuthShiftDeg),
  };
}

// §3.3.2's earth station sends 20 dBW in 2 MHz at 6 GHz. The text gives no fixed station, so it is Appendix 7's
// analogue one in that band: 46 dBi, and −131 dBW in 4 kHz for 0.005 % of the time.
const REQUIRED_LOSS_DB = 20 + toDb(0.004 / 2) + 46 + 131;
const SIGNAL = { frequencyGHz: 6, timePercent: 0.005, correctionDb: CORRECTION_DB.transmittingEarthStation };
const INLAND = [{ zone: "A2", endKm: MAX_DISTANCE_KM.A2 }] as const;
const DISTANCE_STEPS = 100;

/**
 * §3.3.2, Figure 11: by how many per cent the greatest mode 1 distance of the text's typical earth station grows,
 * inland and over a level horizon. The distance is not rounded to Appendix 7's steps of 1 km.
 */
export function distanceGrowth(latitudeDeg: number): (change: TrackingChange) => number {
  const model = mode1Model({ ...SIGNAL, latitudeDeg });
  const stepKm = (MAX_DISTANCE_KM.A2 - model.minDistanceKm) / DISTANCE_STEPS;
  const distancesKm = Array.from({ length: DISTANCE_STEPS + 1 }, (_, i) => model.minDistanceKm + i * stepKm);
  const lossesDb = distancesKm.map((km) => model.loss(zonePath(INLAND, km, "station")).lossDb);
  const distanceKm = (elevationDeg: number): number =>
    interpolate(lossesDb, distancesKm, REQUIRED_LOSS_DB + horizonGainDbi(elevationDeg));
  return (change) =>
    100 * (distanceKm(change.lowestElevationDeg) / distanceKm(change.nominalElevationDeg) - 1);
}
