import type { Pointing } from "../../itu/antennas/index.js";
import type { Skyline } from "../common/coordination/horizon.js";
import { crossing, type Tracking } from "./tracking.js";

/** The part of a daily track that the antenna can use. */
export interface SkyView {
  /** In order of the day. Empty where the satellite is never in view. */
  readonly beams: readonly Pointing[];
  /** Where the satellite rises and sets: there the main beam lies on the horizon. */
  readonly horizonCrossings: readonly Pointing[];
  readonly visiblePercent: number;
}

export function skyView({ day, sweeps }: Tracking, skyline: Skyline): SkyView {
  const aboveDeg = (beam: Pointing): number => beam.elevationDeg - skyline.at(beam.azimuthDeg).elevationDeg;
  const beams = new Set<Pointing>();
  const horizonCrossings: Pointing[] = [];
  for (const [from, to] of sweeps) {
    if (aboveDeg(from) >= 0) beams.add(from);
    if (aboveDeg(from) >= 0 !== aboveDeg(to) >= 0) {
      const edge = crossing(from, to, aboveDeg);
      horizonCrossings.push(edge);
      beams.add(edge);
    }
    if (aboveDeg(to) >= 0) beams.add(to);
  }
  const visiblePercent = (100 * day.filter((beam) => beams.has(beam)).length) / day.length;
  return { beams: [...beams], horizonCrossings, visiblePercent };
}

export const lowestBeam = (beams: readonly Pointing[]): Pointing =>
  beams.reduce((a, b) => (b.elevationDeg < a.elevationDeg ? b : a));

export const highestBeam = (beams: readonly Pointing[]): Pointing =>
  beams.reduce((a, b) => (b.elevationDeg > a.elevationDeg ? b : a));
