import { TRACK_BINS, trackCounts } from "../../../../geo/orbits/ground-tracks.js";
import {
  type CircularSatellite,
  periodS,
  pointing,
  siteAt,
  type Vector,
} from "../../../../geo/orbits/index.js";
import { circularState } from "../../../../geo/orbits/circular.js";
import { type LatLon, RADIANS_PER_DEGREE, turnDeg } from "../../../../geo/position.js";
import type { Clock, ProtectedReceiver } from "../simulation/model.js";
import { meetingElevationDeg, type OpenPhase, phaseStepDeg, slantKm } from "./repeats.js";

const AZIMUTHS = 4;
const BINS_PER_DEG = TRACK_BINS / 360;

/** Geocentric. */
const beneath = ({ x, y, z }: Vector): LatLon => ({
  lat: Math.atan2(z, Math.hypot(x, y)) / RADIANS_PER_DEGREE,
  lon: Math.atan2(y, x) / RADIANS_PER_DEGREE,
});

/**
 * The azimuths at which, for some phase, satellites spend longest in the beam: where the ground tracks turn, or cross
 * each other. A scan at one phase passes between such points, and a scan of every azimuth at every phase would take
 * minutes. West of the meridian they are the mirror images of these.
 */
export function longestDwellAzimuths(
  receiver: ProtectedReceiver,
  satellites: readonly CircularSatellite[],
  phase: OpenPhase,
  clock: Clock,
): number[] {
  const { station, beamwidthDeg } = receiver;
  const radiusDeg = phaseStepDeg(receiver, phase) / 2;
  const one = { ...satellites[0], nodeLongitudeDeg: 0, argumentOfLatitudeDeg: 0 };
  const samples = Math.ceil((4 * 360) / radiusDeg);
  const track = Array.from({ length: samples }, (_, i) =>
    beneath(circularState(one, one.epochMs + (1000 * periodS(one) * i) / samples)),
  );
  const tracksWestOf = cumulative(trackCounts(satellites, clock.startMs, clock.steps * clock.stepS));
  const [site, rangeKm] = [siteAt(station), slantKm(receiver, phase.radiusKm)];

  const dwellAt = (azimuthDeg: number): number => {
    const { x, y, z } = pointing(site, azimuthDeg, meetingElevationDeg(receiver));
    const spot = beneath({ x: site.x + rangeKm * x, y: site.y + rangeKm * y, z: site.z + rangeKm * z });
    // For each point of the track at the spot's latitude, the nodes of the tracks on which it lies within the spot.
    const chords = track
      .filter(({ lat }) => Math.abs(lat - spot.lat) < radiusDeg)
      .map(({ lat, lon }) => ({
        nodeDeg: turnDeg(lon, spot.lon),
        halfDeg: Math.min(
          Math.sqrt(radiusDeg ** 2 - (lat - spot.lat) ** 2) / Math.cos(spot.lat * RADIANS_PER_DEGREE),
          180,
        ),
      }));
    let longest = 0;
    for (let turned = 0; turned < phase.spanDeg; turned += radiusDeg / 2) {
      let dwell = 0;
      for (const { nodeDeg, halfDeg } of chords)
        dwell += tracksWestOf(nodeDeg - turned + halfDeg) - tracksWestOf(nodeDeg - turned - halfDeg);
      longest = Math.max(longest, dwell);
    }
    return longest;
  };

  const count = Math.ceil((4 * 180) / beamwidthDeg);
  const ranked = Array.from({ length: count + 1 }, (_, i) => Number(((180 * i) / count).toFixed(4)))
    .map((azimuthDeg) => ({ azimuthDeg, dwell: dwellAt(azimuthDeg) }))
    .filter(({ dwell }) => dwell > 0)
    .sort((a, b) => b.dwell - a.dwell);
  const chosen: number[] = [];
  for (const { azimuthDeg } of ranked)
    if (chosen.length < AZIMUTHS && chosen.every((other) => Math.abs(other - azimuthDeg) > beamwidthDeg / 3))
      chosen.push(azimuthDeg);
  return chosen;
}

/** The number of tracks from 0° to a longitude, going on round the Earth either way. */
function cumulative(counts: Float64Array): (lonDeg: number) => number {
  let total = 0;
  const sums = counts.map((count) => (total += count));
  return (lonDeg) => {
    const bin = Math.floor(lonDeg * BINS_PER_DEG);
    const laps = Math.floor(bin / TRACK_BINS);
    return laps * total + sums[bin - laps * TRACK_BINS];
  };
}
