import { isGap } from "../../../geo/gap.js";
import { course } from "../../../geo/geodesic.js";
import { type Ground } from "../../../geo/ground.js";
import { clamp, RADIANS_PER_DEGREE, wrapAzimuth, wrapLongitude } from "../../../geo/position.js";
import type { Station } from "../../ingest/stations/station.js";
import { distanceAtElevationKm, radioHorizonKm } from "../../itu/f1820/index.js";
import { type Band, noisePowerDbw, overlapMHz, powerToPfdDb, toDb } from "../../itu/radio.js";
import { type Antenna, stationAntenna } from "../common/antenna.js";
import { antennaHeightM, feederLossDb, noiseFigureDb, withValues } from "../common/station-values.js";
import { Emission, type Exposure } from "./emission.js";
import type { Platform } from "./platform.js";

export interface ReceiversInput {
  readonly kind: "receivers";
  readonly platform: Platform;
  readonly band: Band;
  readonly stations: readonly Station[];
}

/** For the position of the platform that is worst for this receiver. */
export interface Coupling {
  readonly exposure: Exposure;
  /** Of the platform from the receiver. */
  readonly azimuthDeg: number;
  readonly gainDbi: number;
}

export interface Interference extends Coupling {
  readonly altitudeM: number;
  readonly overlapMHz: number;
  /** 10 lg(λ²/4π). */
  readonly apertureDbM2: number;
  readonly feederLossDb: number;
  readonly noiseDbw: number;
  /** If the platform filled the receiver's whole channel. */
  readonly coChannelIOverNDb: number;
  /** Absent where the two do not overlap. */
  readonly iOverNDb?: number;
}

/** With neither, the platform is below the receiver's horizon. */
export interface Reception {
  readonly station: Station;
  readonly interference?: Interference;
  readonly gap?: string;
}

export interface ReceiversResult {
  readonly kind: "receivers";
  readonly receptions: readonly Reception[];
}

export async function assessReceivers(
  { platform, band, stations }: ReceiversInput,
  ground: Ground,
): Promise<ReceiversResult> {
  const emission = new Emission(platform);
  const receptions: Reception[] = [];
  for (const station of stations)
    receptions.push({ station, ...(await receive(emission, band, station, ground)) });
  return { kind: "receivers", receptions };
}

export const HIGHEST_GROUND_M = 8850;

async function receive(
  emission: Emission,
  band: Band,
  given: Station,
  ground: Ground,
): Promise<Omit<Reception, "station">> {
  if (emission.distanceKm(given) > emission.horizonKm(HIGHEST_GROUND_M / 1000)) return {};
  const station = withValues(given, ["frequencyMHz", "bandwidthMHz", "heightM"]);
  if (typeof station === "string") return { gap: station };
  const antenna = stationAntenna(station);
  if (typeof antenna === "string") return { gap: antenna };
  const groundM = ground.hasTerrain ? await ground.heightAt(station) : 0;
  if (isGap(groundM)) return groundM;
  const altitudeM = groundM + antennaHeightM(station);
  const coupling = worstCoupling(emission, station, altitudeM / 1000, antenna);
  if (!coupling) return {};

  const apertureDbM2 = -powerToPfdDb(emission.platform.frequencyGHz);
  const noiseDbw = noisePowerDbw(station.bandwidthMHz, noiseFigureDb(station));
  const perMHzDb = coupling.exposure.pfd + coupling.gainDbi + apertureDbM2 - feederLossDb(station) - noiseDbw;
  const sharedMHz = overlapMHz(band, station);
  return {
    interference: {
      ...coupling,
      altitudeM,
      overlapMHz: sharedMHz,
      apertureDbM2,
      feederLossDb: feederLossDb(station),
      noiseDbw,
      coChannelIOverNDb: perMHzDb + toDb(station.bandwidthMHz),
      iOverNDb: sharedMHz > 0 ? perMHzDb + toDb(sharedMHz) : undefined,
    },
  };
}

const DRIFT_STEPS = 100;

/** Across the station-keeping circle by distance; at each distance, the bearings within it nearest to the beam's. */
function worstCoupling(
  emission: Emission,
  station: Station,
  altitudeKm: number,
  antenna: Antenna,
): Coupling | undefined {
  const { platform } = emission;
  const driftKm = platform.stationKeepingKm;
  const altitudes = { platformKm: platform.altitudeKm, groundKm: Math.min(altitudeKm, 9) };
  const { distanceKm, azimuthDeg } = course(station, platform);
  const [fromKm, toKm] = [
    Math.max(0, distanceKm - driftKm),
    Math.min(distanceKm + driftKm, radioHorizonKm(altitudes)),
  ];
  if (fromKm > toKm) return undefined;
  const beam = antenna.boresight ?? { azimuthDeg, elevationDeg: 90 };
  const distances = Array.from(
    { length: driftKm > 0 ? DRIFT_STEPS + 1 : 0 },
    (_, i) => fromKm + ((toKm - fromKm) * i) / DRIFT_STEPS,
  );
  distances.push(clamp(distanceAtElevationKm(altitudes, beam.elevationDeg), fromKm, toKm));

  const exposureAt = emission.byDistance({ lat: station.lat, lon: station.lon, altitudeKm });
  const couplings = distances.flatMap((km) => {
    const exposure = exposureAt(km);
    const cosine = (km ** 2 + distanceKm ** 2 - driftKm ** 2) / (2 * km * distanceKm);
    const halfDeg = Number.isNaN(cosine) ? 180 : Math.acos(clamp(cosine, -1, 1)) / RADIANS_PER_DEGREE;
    const nearestDeg = clamp(wrapLongitude(beam.azimuthDeg - azimuthDeg), -halfDeg, halfDeg);
    // A measured pattern need not fall away evenly, so the middle and the ends are tried too.
    return [0, nearestDeg, -halfDeg, halfDeg].map((turnDeg) => {
      const bearingDeg = wrapAzimuth(azimuthDeg + turnDeg);
      return {
        exposure,
        azimuthDeg: bearingDeg,
        gainDbi: antenna.gainDbi(bearingDeg, exposure.elevationDeg),
      };
    });
  });
  return couplings.reduce((a, b) => (b.exposure.pfd + b.gainDbi > a.exposure.pfd + a.gainDbi ? b : a));
}
