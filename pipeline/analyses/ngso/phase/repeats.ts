import { trackShiftDeg, widestTrackGapDeg } from "../../../../geo/orbits/ground-tracks.js";
import { type CircularSatellite, EQUATORIAL_RADIUS_KM } from "../../../../geo/orbits/index.js";
import { RADIANS_PER_DEGREE } from "../../../../geo/position.js";
import type { ProtectedReceiver } from "../simulation/model.js";

/** A pattern of circular orbits whose place over the Earth the study leaves open. */
export interface OpenPhase {
  /** Where its first node is when it is not turned. */
  readonly firstNodeDeg: number;
  readonly radiusKm: number;
  /** Turned by this much, it is the same pattern a little earlier. */
  readonly spanDeg: number;
  /** The widest strip that no ground track of the run enters, as an angle at the Earth's centre. */
  readonly gapDeg: number;
  /** A much longer run would leave such strips too. */
  readonly repeats: boolean;
}

// A shorter run leaves strips in any pattern, and has a doubt of its own.
const SHORTEST_RUN_S = 48 * 3600;
// Tracks that spread evenly would leave strips this many times narrower. Those that repeat do not halve them.
const LONGER = 8;

/** `slots` is the number of evenly spaced satellites in each plane. */
export function openPhase(
  satellites: readonly CircularSatellite[],
  slots: number,
  firstNodeDeg: number,
  durationS: number,
): OpenPhase {
  const runS = Math.max(durationS, SHORTEST_RUN_S);
  const gapDeg = widestTrackGapDeg(satellites, runS);
  return {
    firstNodeDeg,
    radiusKm: satellites[0].radiusKm,
    spanDeg: Math.min(trackShiftDeg(satellites[0]) / slots, 360),
    gapDeg,
    repeats: widestTrackGapDeg(satellites, LONGER * runS) > gapDeg / 2,
  };
}

/** The lowest elevation at which a beam can meet a satellite. */
export const meetingElevationDeg = ({ aims, minElevationDeg }: ProtectedReceiver): number =>
  Math.max(aims[0].elevationDeg, minElevationDeg);

/** How far a receiver's beam runs to the satellites' altitude. */
export function slantKm(receiver: ProtectedReceiver, radiusKm: number): number {
  const upKm = EQUATORIAL_RADIUS_KM * Math.sin(meetingElevationDeg(receiver) * RADIANS_PER_DEGREE);
  return Math.sqrt(radiusKm ** 2 - EQUATORIAL_RADIUS_KM ** 2 + upKm ** 2) - upKm;
}

/** The width of the beam there, as an angle at the Earth's centre. */
export const footprintDeg = (receiver: ProtectedReceiver, radiusKm: number): number =>
  (receiver.beamwidthDeg * slantKm(receiver, radiusKm)) / radiusKm;

// Even a wide beam feels a strip this wide, since the pfd and the horizon change across it.
const WIDEST_FOOTPRINT_DEG = 8;

/** How far apart two phases can be and still give a receiver much the same. */
export const phaseStepDeg = (receiver: ProtectedReceiver, { radiusKm }: OpenPhase): number =>
  Math.min(footprintDeg(receiver, radiusKm), WIDEST_FOOTPRINT_DEG);

/**
 * A beam between two tracks that are a quarter of its width apart loses 0.2 dB, and 3 dB if they are its width apart.
 * The first counts where the tracks repeat, and the second where the run is only too short to fill the strips.
 */
function dependsOnPhase(receiver: ProtectedReceiver, phase: OpenPhase): boolean {
  return phase.gapDeg > phaseStepDeg(receiver, phase) * (phase.repeats ? 0.25 : 1);
}

/** For each system, its open phase where the receiver's result depends on that. */
export const phasesFor = (
  receiver: ProtectedReceiver,
  systems: readonly { readonly phase?: OpenPhase }[],
): (OpenPhase | null)[] =>
  systems.map(({ phase }) => (phase && dependsOnPhase(receiver, phase) ? phase : null));
