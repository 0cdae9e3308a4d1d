import { angleOffAxisDeg, inAntennaFrame } from "../antennas/off-axis.js";
import type { OffAxisGain, Pointing } from "../antennas/pattern.js";
import { asinDeg, atan2Deg, cosDeg, sinDeg } from "../degrees.js";
import { checkRange } from "../domain.js";
import { crossingAngleDeg, EXPOSURE_LATITUDES_DEG } from "./exposure.js";
import { geosynchronousLookAngles, horizonCrossing } from "./geometry.js";

/** A station with a level beam, which may point on any azimuth that keeps clear of the geostationary orbit. */
export interface RandomlyPointed {
  readonly latitudeDeg: number;
  /** 2°, or 1.5° above 10 GHz. */
  readonly avoidanceDeg: number;
  readonly gainDbi: OffAxisGain;
  /** The I/N in an antenna of 0 dBi from a satellite at an elevation. */
  isotropicIOverNDb(elevationDeg: number): number;
}

/** Each is undefined where the satellite is not seen for long enough. */
export interface AzimuthStatistics {
  /** At any azimuth and any time. */
  readonly worstDb?: number;
  /** What is exceeded for 10 % of the day on 1 % of the azimuths. */
  readonly tenPercentDb?: number;
}

const TIME_STEPS = 360;
const AZIMUTH_STEP_DEG = 0.1;
// Of the azimuths, 1 % is under 4°, so the worst of them lie this near to the track.
const NEAR_TRACK_DEG = 8;

/**
 * ITU-R SF.1008-1 Annex 1 §2.3.5.3.1: the I/N from one satellite, without refraction. Its longitude is counted, as in
 * Figure 7, from where the geostationary orbit meets the horizon, and is positive beyond that.
 */
export function azimuthStatistics(
  station: RandomlyPointed,
  inclinationDeg: number,
  relativeLongitudeDeg: number,
): AzimuthStatistics {
  const latitudeDeg = Math.abs(station.latitudeDeg);
  checkRange("latitude, north or south (°)", latitudeDeg, ...EXPOSURE_LATITUDES_DEG);
  checkRange("inclination (°)", inclinationDeg, 0, 90);
  checkRange("relative longitude (°)", relativeLongitudeDeg, -90, 90);
  const slotDeg = horizonCrossing(latitudeDeg, 0).longitudeOffsetDeg + relativeLongitudeDeg;
  const visible = dayOf(latitudeDeg, slotDeg, inclinationDeg).filter(({ elevationDeg }) => elevationDeg >= 0);
  if (visible.length === 0) return {};
  const isotropicDb = visible.map(({ elevationDeg }) => station.isotropicIOverNDb(elevationDeg));
  const azimuths = allowedAzimuths(latitudeDeg, station.avoidanceDeg);
  const near = azimuths.filter((beamDeg) =>
    visible.some(({ azimuthDeg }) => Math.abs(azimuthDeg - beamDeg) < NEAR_TRACK_DEG),
  );
  const days = (near.length > azimuths.length / 100 ? near : azimuths).map((azimuthDeg) => {
    const offAxisDeg = inAntennaFrame({ azimuthDeg, elevationDeg: 0 }, angleOffAxisDeg);
    const levels = Float64Array.from(
      visible,
      (at, i) => isotropicDb[i] + station.gainDbi(offAxisDeg(at.azimuthDeg, at.elevationDeg)),
    ).sort();
    return { worstDb: levels[levels.length - 1], tenPercentDb: levels.at(-1 - TIME_STEPS / 10) ?? -Infinity };
  });
  const falling = days.map((day) => day.tenPercentDb).sort((a, b) => b - a || 0);
  const tenPercentDb = falling[Math.floor(azimuths.length / 100)];
  return {
    worstDb: Math.max(...days.map((day) => day.worstDb)),
    tenPercentDb: Number.isFinite(tenPercentDb) ? tenPercentDb : undefined,
  };
}

/** The figure of eight of ITU-R S.743, at equal steps of time. */
function dayOf(latitudeDeg: number, slotDeg: number, i: number): Pointing[] {
  return Array.from({ length: TIME_STEPS }, (_, step) => {
    const u = (360 * step) / TIME_STEPS - 180;
    const longitudeOffsetDeg = (slotDeg + atan2Deg(cosDeg(i) * sinDeg(u), cosDeg(u)) - u) % 360;
    return geosynchronousLookAngles({
      latitudeDeg,
      longitudeOffsetDeg,
      declinationDeg: asinDeg(sinDeg(i) * sinDeg(u)),
    });
  });
}

/** §2.3.5.2.1: the angle is to the orbit itself, which meets the horizon at a slant. */
function allowedAzimuths(latitudeDeg: number, avoidanceDeg: number): number[] {
  const { longitudeOffsetDeg, azimuthDeg: crossingDeg } = horizonCrossing(latitudeDeg, 0);
  const halfWidthDeg = avoidanceDeg / sinDeg(crossingAngleDeg(latitudeDeg, longitudeOffsetDeg));
  return Array.from({ length: 360 / AZIMUTH_STEP_DEG }, (_, i) => i * AZIMUTH_STEP_DEG).filter(
    (azimuthDeg) => Math.abs(Math.min(azimuthDeg, 360 - azimuthDeg) - crossingDeg) >= halfWidthDeg,
  );
}
