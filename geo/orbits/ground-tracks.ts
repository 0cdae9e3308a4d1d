import { RADIANS_PER_DEGREE, wrapAzimuth } from "../position.js";
import { circularRateRadS } from "./circular.js";
import { EARTH_ROTATION_RAD_S } from "./earth-fixed.js";
import type { CircularSatellite } from "./satellite.js";

/** Longitudes are counted in this many bins, of 0.01° each. */
export const TRACK_BINS = 36_000;

/** How far the Earth turns under one revolution, which is how far west the next ground track lies. */
export const trackShiftDeg = ({ radiusKm }: CircularSatellite): number =>
  (360 * EARTH_ROTATION_RAD_S) / circularRateRadS(radiusKm);

/**
 * Satellites of one altitude and inclination all draw the same ground track, each revolution at another longitude.
 * These are the longitudes at which the tracks of a period cross the equator northwards, as a count for each bin.
 */
export function trackCounts(
  satellites: readonly CircularSatellite[],
  startMs: number,
  durationS: number,
): Float64Array {
  const [{ radiusKm, epochMs }] = satellites;
  const shiftDeg = trackShiftDeg(satellites[0]);
  const revolutions = (seconds: number): number => (seconds * circularRateRadS(radiusKm)) / (2 * Math.PI);
  const before = Math.round(revolutions((startMs - epochMs) / 1000));
  const binned = (longitudesDeg: number[]): Map<number, number> => {
    const counts = new Map<number, number>();
    for (const deg of longitudesDeg) {
      const bin = Math.round((wrapAzimuth(deg) * TRACK_BINS) / 360) % TRACK_BINS;
      counts.set(bin, (counts.get(bin) ?? 0) + 1);
    }
    return counts;
  };
  const firsts = binned(
    satellites.map((one) => one.nodeLongitudeDeg + (shiftDeg * one.argumentOfLatitudeDeg) / 360),
  );
  const shifts = binned(
    Array.from({ length: Math.ceil(revolutions(durationS)) }, (_, k) => -(before + k) * shiftDeg),
  );
  const counts = new Float64Array(TRACK_BINS);
  const [bins, weights] = [[...firsts.keys()], [...firsts.values()]];
  for (const [shift, times] of shifts)
    for (let i = 0; i < bins.length; i++) counts[(bins[i] + shift) % TRACK_BINS] += times * weights[i];
  return counts;
}

/** The widest strip between two ground tracks of a period, as an angle at the Earth's centre. */
export function widestTrackGapDeg(satellites: readonly CircularSatellite[], durationS: number): number {
  const [{ radiusKm, inclinationDeg, epochMs }] = satellites;
  const counts = trackCounts(satellites, epochMs, durationS);
  let last = counts.findLastIndex(Boolean) - TRACK_BINS;
  let widest = 0;
  counts.forEach((count, bin) => {
    if (count === 0) return;
    widest = Math.max(widest, bin - last);
    last = bin;
  });
  const [rate, i] = [circularRateRadS(radiusKm), inclinationDeg * RADIANS_PER_DEGREE];
  const northwards = rate * Math.sin(i);
  const speed = Math.hypot(northwards, rate * Math.cos(i) - EARTH_ROTATION_RAD_S);
  // Tracks that cross the equator at a slant lie closer than their crossings, unless the satellite hardly moves.
  return ((360 * widest) / TRACK_BINS) * (speed * durationS > 2 * Math.PI ? northwards / speed : 1);
}
