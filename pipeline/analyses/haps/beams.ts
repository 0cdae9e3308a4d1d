import { earthFixed, type Vector } from "../../../geo/orbits/earth-fixed.js";
import { clamp, RADIANS_PER_DEGREE } from "../../../geo/position.js";
import { s672Pattern } from "../../itu/antennas/index.js";
import { fromDb, toDb } from "../../itu/radio.js";
import type { Platform } from "./platform.js";

export const separationKm = (a: Vector, b: Vector): number =>
  Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2 + (a.z - b.z) ** 2);

// The ground is never nearer than this to a platform, whose altitude is at least 10 km.
const NEAREST_KM = 1;

/** P + Gt of all the beams, as the highest that it can be within `spreadKm` of an Earth-fixed target. */
export type BeamPower = (target: Vector, spreadKm: number) => number;

/**
 * The beams stay on their aim points as the platform drifts. The angle that two points subtend changes, for each
 * kilometre that the viewpoint moves, by at most their separation over the product of their ranges. The off-axis
 * angle may be out by that much, and by the angle that the spread subtends. The gain is highest at the least such
 * angle, or else in the back lobe at the greatest, so it is never understated.
 */
export function beamPower(platform: Platform): BeamPower {
  const origin = earthFixed(platform, platform.altitudeKm);
  const driftKm = platform.stationKeepingKm;
  const nearest = (rangeKm: number, clearanceKm: number): number =>
    Math.max(rangeKm - driftKm, clearanceKm, NEAREST_KM);
  const lit = platform.beams
    .filter(({ off }) => !off)
    .map((beam) => {
      const aim = earthFixed(beam, beam.altitudeKm);
      return {
        aim,
        rangeKm: separationKm(origin, aim),
        powerDbw: beam.powerDbw,
        gainDbi: s672Pattern(beam).offAxisGainDbi,
      };
    });
  // The platform keeps its altitude, so no drift brings it nearer than its height above the highest ground.
  const clearanceKm = platform.altitudeKm - 8.85;
  return (target, spreadKm) => {
    const rangeKm = separationKm(origin, target);
    const nearestKm = nearest(rangeKm, clearanceKm);
    const spread = spreadKm < nearestKm ? Math.asin(spreadKm / nearestKm) : Math.PI;
    let sum = 0;
    for (const beam of lit) {
      const apartKm = separationKm(beam.aim, target);
      const offAxis = Math.acos(
        clamp((rangeKm ** 2 + beam.rangeKm ** 2 - apartKm ** 2) / (2 * rangeKm * beam.rangeKm), -1, 1),
      );
      const drift = (driftKm * apartKm) / (nearestKm * nearest(beam.rangeKm, clearanceKm));
      const leastDeg = Math.max(offAxis - drift - spread, 0) / RADIANS_PER_DEGREE;
      const mostDeg = Math.min(offAxis + drift + spread, Math.PI) / RADIANS_PER_DEGREE;
      sum += fromDb(beam.powerDbw + Math.max(beam.gainDbi(leastDeg), beam.gainDbi(mostDeg)));
    }
    return toDb(sum);
  };
}
