import { wrapAzimuth } from "../../../geo/position.js";
import { NEAREST_KM } from "../common/paths/path-loss.js";
import type { Antenna } from "../common/stations/antenna.js";

/**
 * Equally spaced radials with equally spaced samples. Towards the centre radials crowd together, so there only every
 * second, fourth, … one has samples. That keeps samples ⅔ to 1⅓ of a pixel apart: about one for each pixel.
 */
export interface Fan {
  readonly radials: number;
  /** Of radial 0: the boresight, so that no beam falls between two radials. */
  readonly firstAzimuthDeg: number;
  readonly intervals: number;
  readonly stepKm: number;
  /** A power of two that divides `radials`: at least every this many radials have samples all the way in. */
  readonly widestStride: number;
}

/** One radial, with a sample on each ring from the first to the last. */
export interface Ray {
  readonly azimuthDeg: number;
  readonly stepKm: number;
  readonly first: number;
  readonly last: number;
}

const WIDEST_GAP_PIXELS = 4 / 3;
const WIDEST_STRIDE = 16;
const FEWEST_INTERVALS = 8;
const WIDEST_ANGLE_DEG = 2;
// Interpolating a main lobe between radials a fifth of its width apart errs by 0.12 dB at most.
const RADIALS_PER_BEAM = 5;
const NARROWEST_BEAM_DEG = 0.1;

export function fanOf(radiusKm: number, resolutionM: number, profileStepM: number, antenna: Antenna): Fan {
  const intervals = Math.max(
    FEWEST_INTERVALS,
    Math.ceil((1000 * radiusKm) / Math.min(resolutionM, profileStepM) - 1e-7),
  );
  const beamDeg = antenna.boresight ? Math.max(antenna.beamwidthDeg, NARROWEST_BEAM_DEG) : 360;
  const fewest = 360 / Math.min(WIDEST_ANGLE_DEG, beamDeg / RADIALS_PER_BEAM);
  const needed = Math.max(fewest, (2000 * Math.PI * radiusKm) / (WIDEST_GAP_PIXELS * resolutionM));
  const widestStride = Math.min(WIDEST_STRIDE, 2 ** Math.floor(Math.log2(needed / fewest)));
  return {
    radials: widestStride * Math.ceil(needed / widestStride),
    firstAzimuthDeg: antenna.boresight?.azimuthDeg ?? 0,
    intervals,
    stepKm: radiusKm / intervals,
    widestStride,
  };
}

/** P.452 needs three intervals, and some distance. */
export function innermostRing(fan: Fan): number {
  return Math.max(3, Math.ceil(NEAREST_KM / fan.stepKm));
}

/** Every this many radials have a sample on the ring. */
export function strideAt(fan: Fan, ring: number): number {
  let stride = 1;
  while (stride < fan.widestStride && 2 * stride * ring <= fan.intervals) stride *= 2;
  return stride;
}

export function raysOf(fan: Fan): Ray[] {
  return Array.from({ length: fan.radials }, (_, radial) => {
    const crowded =
      radial % fan.widestStride === 0 ? 0 : Math.floor(fan.intervals / (2 * (radial & -radial)));
    const azimuthDeg = wrapAzimuth(fan.firstAzimuthDeg + (360 * radial) / fan.radials);
    return {
      azimuthDeg,
      stepKm: fan.stepKm,
      first: Math.max(innermostRing(fan), crowded + 1),
      last: fan.intervals,
    };
  });
}
