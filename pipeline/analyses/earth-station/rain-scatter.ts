import type { Course } from "../../../geo/geodesic.js";
import { clamp, wrapAzimuth } from "../../../geo/position.js";
import type { DirectionalGain, Pointing } from "../../itu/antennas/index.js";
import type { CoordinationDistance, Mode2Inputs } from "../../itu/appendix7/index.js";
import { mode2OffsetKm, mode2Radius, rainRateMmH, rainScatterLossDb } from "../../itu/appendix7/index.js";
import { atan2Deg, cosDeg, sinDeg } from "../../itu/degrees.js";
import { lg } from "../../itu/radio.js";
import type { EarthStation } from "./earth-station.js";
import type { Tracking } from "./tracking.js";

export interface RainCircle extends CoordinationDistance {
  readonly zone: string;
  readonly rainRateMmH: number;
  /** Pt − Pr(p). */
  readonly requiredLossDb: number;
}

/** Mode 2's inputs for each of the station's zones in which it rains for long enough. */
function rains(station: EarthStation, gainDbi: number): (Mode2Inputs & { zone: string })[] {
  const { rainZones, timePercent, frequencyGHz, lat, rainHeightKm } = station;
  const site = { frequencyGHz, latitudeDeg: lat, rainHeightKm, terrestrialGainDbi: gainDbi };
  return rainZones
    .map((zone) => ({ ...site, zone, rainRateMmH: rainRateMmH(zone, timePercent) }))
    .filter((rain) => rain.rainRateMmH > 0);
}

/** Mode 2's circle in the station's rain zone, or the largest of all zones'. None where no rain scatters. */
export function rainCircle(station: EarthStation): RainCircle | undefined {
  const requiredLossDb = station.powerDbw - station.maxInterferenceDbw;
  return rains(station, station.terrestrialGainDbi)
    .map((rain) => ({ ...rain, requiredLossDb, ...mode2Radius(rain, requiredLossDb) }))
    .sort((a, b) => b.distanceKm - a.distanceKm || b.rainRateMmH - a.rainRateMmH)
    .at(0);
}

/** From the station to the edge of all the circles that the beams carry round. Each circle holds the station. */
export function rainReach(
  { distanceKm: radiusKm }: RainCircle,
  rainHeightKm: number,
  beams: readonly Pointing[],
): (azimuthDeg: number) => number {
  const offsetsKm = beams.map((beam) => mode2OffsetKm(rainHeightKm, beam.elevationDeg, radiusKm));
  return (azimuthDeg) =>
    beams.reduce((farthestKm, beam, i) => {
      const aheadKm = offsetsKm[i] * cosDeg(azimuthDeg - beam.azimuthDeg);
      return Math.max(farthestKm, aheadKm + Math.sqrt(radiusKm ** 2 - offsetsKm[i] ** 2 + aheadKm ** 2));
    }, 0);
}

/** Whether mode 2 exceeds Pr(p), for a terrestrial antenna with this gain towards rain at this distance. */
export function scattersTooMuch(earth: EarthStation, powerDbw: number, gainDbi: number, km: number): boolean {
  const lossDb = powerDbw - earth.maxInterferenceDbw;
  return rains(earth, gainDbi).some((rain) => rainScatterLossDb(rain, clamp(km, 1, 20_000)) < lossDb);
}

const EFFECTIVE_DIAMETER_KM = 17_000;
// A quarter of a degree as the terrestrial antenna sees it, so that no main lobe is stepped over.
const STEP_RAD = 0.0044;
// Of the track's steps: about one for each degree that the beam moves.
const TRACK_STRIDE = 4;

/**
 * The rain in the earth station's beams as a terrestrial antenna sees it, with no credit for hills: how near it comes,
 * and the gain that would there give the strongest coupling of any point. `riseKm` is that antenna's height above the earth station.
 */
export function commonVolume(
  { rainHeightKm }: EarthStation,
  { sweeps }: Tracking,
  to: Course & { readonly riseKm: number; readonly gainDbi: DirectionalGain },
): { gainDbi: number; distanceKm: number } {
  // From afar only what is above the horizon scatters, even if that is above the rain height.
  const topKm = Math.max(rainHeightKm, to.distanceKm ** 2 / EFFECTIVE_DIAMETER_KM);
  let [bestDb, nearestKm] = [-Infinity, Infinity];
  for (const [beam] of sweeps.filter((_, i) => i % TRACK_STRIDE === 0)) {
    const [turnDeg, upDeg] = [beam.azimuthDeg - to.azimuthDeg, Math.max(beam.elevationDeg, 0)];
    const [towards, across] = [cosDeg(turnDeg) * cosDeg(upDeg), sinDeg(turnDeg) * cosDeg(upDeg)];
    for (let alongKm = 0, heightKm = 0; heightKm <= topKm;) {
      heightKm = alongKm * sinDeg(upDeg) + (alongKm * cosDeg(upDeg)) ** 2 / EFFECTIVE_DIAMETER_KM;
      const [aheadKm, leftKm] = [to.distanceKm - alongKm * towards, alongKm * across];
      const rangeKm = Math.hypot(aheadKm, leftKm);
      const upKm = heightKm - to.riseKm - rangeKm ** 2 / EFFECTIVE_DIAMETER_KM;
      const gainDbi = to.gainDbi(
        wrapAzimuth(to.backAzimuthDeg - atan2Deg(leftKm, aheadKm)),
        atan2Deg(upKm, rangeKm),
      );
      const slantKm = Math.max(Math.hypot(rangeKm, upKm), 1);
      [bestDb, nearestKm] = [Math.max(bestDb, gainDbi - 20 * lg(slantKm)), Math.min(nearestKm, slantKm)];
      alongKm += STEP_RAD * slantKm;
    }
  }
  return { gainDbi: bestDb + 20 * lg(nearestKm), distanceKm: nearestKm };
}
