import { type Gap, isGap } from "../../../../geo/gap.js";
import { course } from "../../../../geo/geodesic.js";
import { type PathProfile } from "../../../../geo/ground.js";
import { type LatLon, RADIANS_PER_DEGREE } from "../../../../geo/position.js";
import { DomainError } from "../../../itu/domain.js";
import {
  annualPercent,
  type ClearAirLoss,
  lossLowerBoundDb,
  clearAirLoss,
  P452_LIMITS,
  type PathGeometry,
  pathGeometry,
} from "../../../itu/p452/index.js";
import { frequenciesGHz, withinLimit } from "../../../itu/p452/limits.js";
import type { Air, TaskContext } from "../../analysis.js";
import { antennaHeightM } from "../stations/values.js";

export interface PathEnd extends LatLon {
  /** Above ground. Under 1 m it is taken as 1 m. */
  readonly heightM: number;
}

/** The direction in which a signal leaves or reaches an antenna: the other antenna, or the horizon that hides it. */
export interface TakeOff {
  readonly azimuthDeg: number;
  readonly elevationDeg: number;
}

/** A path with P.452's geometry, which serves any frequency, time percentage, polarization and gains. Plain data. */
export interface TerrainPath {
  readonly tx: PathEnd;
  readonly rx: PathEnd;
  readonly distanceKm: number;
  readonly txTakeOff: TakeOff;
  readonly rxTakeOff: TakeOff;
  readonly profile: PathProfile;
  readonly geometry: PathGeometry;
  readonly air: Air;
}

export interface LossRequest {
  readonly frequencyGHz: number;
  readonly timePercent: number;
  /** `timePercent` is of the worst month, not of the average year. */
  readonly worstMonth?: boolean;
  /** Circular or unknown polarization takes the lower of the horizontal and vertical losses. */
  readonly polarization?: "H" | "V" | "C";
  /** For the extension above 50 GHz, in g/m³. */
  readonly waterVapourDensity?: number;
  /** Along the take-off directions. */
  readonly txGainDbi: number;
  readonly rxGainDbi: number;
}

export interface PathLoss extends ClearAirLoss {
  readonly request: LossRequest;
  /** The percentage of the average year that P.452 was given. */
  readonly annualPercent: number;
}

/** Just beyond the distance at which P.452 begins, so that rounding cannot bring it back. */
export const NEAREST_KM = P452_LIMITS.distanceKm[0] * 1.001;

export const mradToDeg = (mrad: number): number => mrad / 1000 / RADIANS_PER_DEGREE;

/** The profile, refractivity and geometry of a path, or why it cannot be assessed. */
export async function terrainPath(
  { ground, air }: TaskContext,
  from: PathEnd,
  to: PathEnd,
  stepM?: number,
): Promise<TerrainPath | Gap> {
  const profile = await ground.profile(from, to, stepM);
  if (isGap(profile)) return distanceGap(course(from, to).distanceKm) ?? profile;
  const distanceKm = profile.distancesKm[profile.distancesKm.length - 1];
  const gap = distanceGap(distanceKm);
  if (gap) return gap;

  const tx = { lat: from.lat, lon: from.lon, heightM: antennaHeightM(from) };
  const rx = { lat: to.lat, lon: to.lon, heightM: antennaHeightM(to) };
  const { deltaN, n0 } = ground.refractivityAt(profile.midpoint);
  try {
    const geometry = pathGeometry({
      profile,
      txHeightM: tx.heightM,
      rxHeightM: rx.heightM,
      latitudeDeg: profile.midpoint.lat,
      deltaN,
      n0,
      txCoastKm: profile.startCoastKm,
      rxCoastKm: profile.endCoastKm,
    });
    const txTakeOff = { azimuthDeg: profile.azimuthDeg, elevationDeg: mradToDeg(geometry.txHorizonMrad) };
    const rxTakeOff = { azimuthDeg: profile.backAzimuthDeg, elevationDeg: mradToDeg(geometry.rxHorizonMrad) };
    return { tx, rx, distanceKm, txTakeOff, rxTakeOff, profile, geometry, air };
  } catch (error) {
    return domainGap(error);
  }
}

/** P.452-18 over a path, or why it does not apply. */
export function pathLoss(
  { geometry, air }: Pick<TerrainPath, "geometry" | "air">,
  request: LossRequest,
): PathLoss | Gap {
  const { frequencyGHz, polarization, txGainDbi, rxGainDbi, waterVapourDensity } = request;
  const gap = frequencyGap(frequencyGHz, waterVapourDensity);
  if (gap) return gap;
  try {
    const timePercent = request.worstMonth ? yearPercent(geometry, request.timePercent) : request.timePercent;
    const { pressureHpa, temperatureC } = air;
    const signal = {
      frequencyGHz,
      timePercent,
      polarization,
      txGainDbi,
      rxGainDbi,
      pressureHpa,
      temperatureC,
      waterVapourDensity,
    };
    return Object.assign(clearAirLoss(geometry, signal), { request, annualPercent: timePercent });
  } catch (error) {
    return domainGap(error);
  }
}

// The most that a study or a map may give. The bound hardly depends on N0, so no midpoint need be found.
const HIGHEST_N0 = 500;

/** A loss that P.452 cannot fall below over any terrain. −∞ outside its range, where nothing is known. */
export function leastLossDb(
  distanceKm: number,
  { frequencyGHz, timePercent, worstMonth, waterVapourDensity }: Omit<LossRequest, "txGainDbi" | "rxGainDbi">,
  { pressureHpa, temperatureC }: Air,
): number {
  const lossDb = lossLowerBoundDb({
    distanceKm,
    frequencyGHz,
    timePercent,
    worstMonth,
    highestN0: HIGHEST_N0,
    pressureHpa,
    temperatureC,
    waterVapourDensity,
  });
  return typeof lossDb === "number" ? lossDb : -Infinity;
}

/** The percentage of the year for one of the worst month. A `DomainError` where it is too small for P.452. */
export function yearPercent(geometry: PathGeometry, worstMonthPercent: number): number {
  const { latitudeDeg, seaFraction } = geometry;
  const percent = annualPercent({ worstMonthPercent, latitudeDeg, seaFraction });
  if (percent < P452_LIMITS.timePercent[0]) {
    throw new DomainError(`${worstMonthPercent} % of the worst month is under 0.001 % of the year`);
  }
  // Near the equator half of the worst month is over half of the year. The median errs towards interference.
  return Math.min(percent, P452_LIMITS.timePercent[1]);
}

/** Why P.452 does not apply at a frequency, if it does not. */
export function frequencyGap(frequencyGHz: number, waterVapourDensity?: number): Gap | undefined {
  if (withinLimit(frequencyGHz, frequenciesGHz(waterVapourDensity))) return undefined;
  const range =
    waterVapourDensity === undefined ? "P.452's range of 0.1 to 50 GHz" : "the extension of P.452 to 100 GHz";
  return { kind: "out-of-range", gap: `${Number(frequencyGHz.toPrecision(9))} GHz is outside ${range}` };
}

/** Why P.452 does not apply over a distance, if it does not. */
function distanceGap(distanceKm: number): Gap | undefined {
  if (withinLimit(distanceKm, P452_LIMITS.distanceKm)) return undefined;
  return distanceKm < 1
    ? {
        kind: "one-site",
        gap: "the antennas share a site (under 10 m apart), where P.452 and antenna patterns do not apply",
      }
    : { kind: "out-of-range", gap: "the path is longer than P.452's limit of 10,000 km" };
}

/** The reason in a `DomainError`. Any other error is thrown on. */
export function domainGap(error: unknown): Gap {
  if (error instanceof DomainError)
    return { kind: "out-of-range", gap: `outside P.452's range: ${error.message}` };
  throw error;
}
