import { type Gap, isGap, NO_TERRAIN } from "../../../geo/gap.js";
import { course } from "../../../geo/geodesic.js";
import type { Ground } from "../../../geo/ground.js";
import { clamp, RADIANS_PER_DEGREE, wrapAzimuth, wrapLongitude } from "../../../geo/position.js";
import type { Station } from "../../ingest/stations/station.js";
import { distanceAtElevationKm, radioHorizonKm, slantPath } from "../../itu/f1820/index.js";
import { type Band, noisePowerDbw, overlapMHz, powerToPfdDb, toDb } from "../../itu/radio.js";
import type { TaskContext } from "../analysis.js";
import { asReceiver, type Receiver } from "../common/stations/ends.js";
import { antennaHeightM } from "../common/stations/values.js";
import { Emission, type PfdBudget } from "./emission.js";
import type { Platform } from "./platform.js";
import { HEIGHT_STEP_M, heightsUpTo, type OverGround } from "./surfaces.js";

export interface ReceiverSite {
  readonly station: Station;
  /** The highest that its ground can be, should the terrain not say. */
  readonly ceilingM: number;
  /** Its antenna may point at any elevation. */
  readonly anyElevation?: boolean;
}

export interface ReceiverBatch {
  readonly platform: Platform;
  readonly band: Band;
  readonly maxIOverNDb: number;
  readonly sites: readonly ReceiverSite[];
}

/** The position of the platform that is worst for one receiver. */
interface Arrival {
  readonly budget: PfdBudget;
  readonly gainDbi: number;
}

export interface ReceiverBudget extends Arrival {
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

export type ReceiverResult = OverGround<ReceiverBudget> | Gap;

export const asPlatformVictim = (
  station: Station,
): Receiver<"frequencyMHz" | "bandwidthMHz" | "heightM"> | Gap =>
  asReceiver(station, ["frequencyMHz", "bandwidthMHz", "heightM"]);

export async function assessReceivers(
  batch: ReceiverBatch,
  { ground }: TaskContext,
): Promise<ReceiverResult[]> {
  const emission = new Emission(batch.platform);
  const results: ReceiverResult[] = [];
  for (const site of batch.sites) results.push(await receive(emission, site, batch, ground));
  return results;
}

async function receive(
  emission: Emission,
  site: ReceiverSite,
  { band, maxIOverNDb }: ReceiverBatch,
  ground: Ground,
): Promise<ReceiverResult> {
  const isHidden = (topM: number): boolean => emission.distanceKm(site.station) > emission.horizonKm(topM);
  if (isHidden(Infinity)) return {};
  const siteM = ground.hasTerrain ? await ground.heightAt(site.station) : NO_TERRAIN;
  const mastM = antennaHeightM({ heightM: site.station.heightM ?? Infinity });
  if (isHidden((isGap(siteM) ? site.ceilingM : siteM) + mastM)) return {};
  const receiver = asPlatformVictim(site.station);
  if (isGap(receiver)) return receiver;

  const { station, feederLossDb } = receiver;
  const apertureDbM2 = -powerToPfdDb(emission.platform.frequencyGHz);
  const noiseDbw = noisePowerDbw(station.bandwidthMHz, receiver.noiseFigureDb);
  const terms = { overlapMHz: overlapMHz(band, station), apertureDbM2, feederLossDb, noiseDbw };
  const at = (groundM: number, belowM = 0): ReceiverBudget | undefined => {
    const altitudeM = groundM + mastM;
    const arrival = worstArrival(emission, receiver, altitudeM / 1000, belowM / 1000, site);
    if (!arrival) return undefined;
    const perMHzDb = arrival.budget.pfd + arrival.gainDbi + apertureDbM2 - feederLossDb - noiseDbw;
    const iOverNDb = terms.overlapMHz > 0 ? perMHzDb + toDb(terms.overlapMHz) : undefined;
    return {
      ...arrival,
      ...terms,
      altitudeM,
      iOverNDb,
      coChannelIOverNDb: perMHzDb + toDb(station.bandwidthMHz),
    };
  };
  const known = at(isGap(siteM) ? 0 : siteM);
  if (!isGap(siteM) || terms.overlapMHz === 0) return { known };

  const levelDb = (budget?: ReceiverBudget): number => budget?.iOverNDb ?? -Infinity;
  const heightsM = heightsUpTo(site.ceilingM);
  const budgets = heightsM.map((groundM) => at(groundM, Math.min(groundM, HEIGHT_STEP_M)));
  const levelsDb = budgets.map(levelDb);
  const highest = levelsDb.indexOf(Math.max(...levelsDb));
  const firstOver = levelDb(known) > maxIOverNDb ? -1 : levelsDb.findIndex((db) => db > maxIOverNDb);
  const clearUpToM = firstOver < 0 ? undefined : firstOver * HEIGHT_STEP_M;
  const worst = budgets[highest];
  return { known, unknown: worst && { worst, groundM: heightsM[highest], cause: siteM, clearUpToM } };
}

const DRIFT_STEPS = 100;

/**
 * Across the station-keeping circle by distance; at each distance, the bearings within it nearest to the beam's.
 * The gains hold for an antenna down to `reliefKm` lower, so that no narrow beam slips between two heights.
 */
function worstArrival(
  emission: Emission,
  { station, antenna }: Receiver,
  altitudeKm: number,
  reliefKm: number,
  { anyElevation }: ReceiverSite,
): Arrival | undefined {
  const driftKm = emission.platform.stationKeepingKm;
  const [altitudes, lowest] = [emission.altitudes(altitudeKm), emission.altitudes(altitudeKm - reliefKm)];
  const { distanceKm, azimuthDeg } = course(station, emission.platform);
  const fromKm = Math.max(0, distanceKm - driftKm);
  const toKm = Math.min(distanceKm + driftKm, radioHorizonKm(altitudes));
  if (fromKm > toKm) return undefined;
  const beam = antenna.boresight ?? { azimuthDeg, elevationDeg: 90 };
  const distances = Array.from(
    { length: driftKm > 0 ? DRIFT_STEPS + 1 : 0 },
    (_, i) => fromKm + ((toKm - fromKm) * i) / DRIFT_STEPS,
  );
  distances.push(clamp(distanceAtElevationKm(altitudes, beam.elevationDeg), fromKm, toKm));

  const budgetAt = emission.byDistance({ lat: station.lat, lon: station.lon, altitudeKm, reliefKm });
  const arrivals = distances.map((km) => {
    const budget = budgetAt(km);
    const elevationDeg = anyElevation
      ? beam.elevationDeg
      : clamp(beam.elevationDeg, budget.elevationDeg, slantPath(lowest, km).elevationDeg);
    const cosine = (km ** 2 + distanceKm ** 2 - driftKm ** 2) / (2 * km * distanceKm);
    const halfDeg = Number.isNaN(cosine) ? 180 : Math.acos(clamp(cosine, -1, 1)) / RADIANS_PER_DEGREE;
    const nearestDeg = clamp(wrapLongitude(beam.azimuthDeg - azimuthDeg), -halfDeg, halfDeg);
    // A measured pattern need not fall away evenly, so the middle and the ends are tried too.
    const bearingsDeg = [0, nearestDeg, -halfDeg, halfDeg].map((turnDeg) =>
      wrapAzimuth(azimuthDeg + turnDeg),
    );
    return { budget, gainDbi: Math.max(...bearingsDeg.map((deg) => antenna.gainDbi(deg, elevationDeg))) };
  });
  return arrivals.reduce((a, b) => (b.budget.pfd + b.gainDbi > a.budget.pfd + a.gainDbi ? b : a));
}
