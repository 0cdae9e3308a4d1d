import { isGap } from "../../../geo/gap.js";
import type { Station } from "../../ingest/stations/station.js";
import { orbitAvoidance } from "../../itu/sf406.js";
import type { Row } from "../../output/manifest/finding.js";
import { atMost, clear, type Judgement, notAssessed } from "../common/findings.js";
import { transmitterAntenna } from "../common/stations/antenna.js";
import { withValues } from "../common/stations/values.js";
import type { StationCase } from "./receiver.js";
import { closeness, daySeries, minutesAbove, peakOf, peaksOf } from "./search.js";
import type { Skies, StationSky } from "./sky.js";
import type { TrackedFleet } from "./track.js";

/** SF.406, which recommends 4 keeps to the geostationary orbit itself. */
export interface AvoidanceCase extends StationCase {
  /** For each inclination, the satellite that comes nearest to the beam (Annex 1 §2.4). */
  readonly nearest: readonly Row[];
}

// SF.406's limit away from the orbit.
const CEILING_DBW = 55;

/** A row with neither a role nor an e.i.r.p. shows no sign of transmitting, so it has a case only near the orbit. */
export function assessTransmitter(
  station: Station,
  { sky, higher }: Skies,
  { groups, ring }: TrackedFleet,
  beamMarginDeg: number,
): AvoidanceCase | undefined {
  const orbitDegFrom = (one: StationSky): number | undefined => {
    const peak = peakOf(closeness(one), ring);
    return peak && Math.abs(peak.value);
  };
  const orbitDeg = orbitDegFrom(sky);
  const couldExceed = (row: Station): boolean =>
    avoidance(row, 0).status === "exceeds" &&
    [sky, ...higher].some(
      (one) => avoidance(row, one === sky ? orbitDeg : orbitDegFrom(one)).status === "exceeds",
    );
  const isSilent = station.role === undefined && station.eirpDbw === undefined;
  if (isSilent && !couldExceed({ ...station, eirpDbw: CEILING_DBW })) return undefined;

  const [measure, antenna] = [closeness(sky), transmitterAntenna(station)];
  const beamDeg = Math.max(beamMarginDeg, isGap(antenna) ? 0 : antenna.beamwidthDeg / 2);
  const nearest = groups.map(({ satellites, inclinationDeg }) => {
    const { satellite, peak } = peaksOf(measure, satellites).at(0) ?? {};
    const track = peak && peak.value > -beamDeg ? satellite?.track : undefined;
    return {
      orbit_separation_deg: sky.beam && orbitDeg,
      inclination_deg: satellite?.inclinationDeg ?? inclinationDeg,
      satellite: satellite?.name,
      min_separation_deg: sky.beam && peak && Math.abs(peak.value),
      enters_beam: track !== undefined,
      minutes_per_day: track ? minutesAbove(measure, track, daySeries(measure, track), -beamDeg) : 0,
    };
  });
  const row = {
    ...avoidance(station, orbitDeg),
    counterpart: "geostationary orbit",
    min_separation_deg: sky.beam && orbitDeg,
  };
  return { row, nearest, exceedsHigher: row.status === "clear" && couldExceed(station) };
}

/** With no separation, the orbit is out of view. */
export function avoidance(given: Station, separationDeg = 180): Judgement {
  if (given.stationClass === "earth") return clear("SF.406 does not apply to earth stations");
  const station = withValues(given, ["frequencyMHz", "eirpDbw"]);
  if (isGap(station)) return notAssessed(station);
  const { eirpDbw, frequencyMHz } = station;
  if (frequencyMHz < 1000) return clear("SF.406 sets no limit under 1 GHz");
  const rule = orbitAvoidance({ frequencyGHz: frequencyMHz / 1000, eirpDbw, separationDeg });
  const judgement = atMost(eirpDbw, rule.maxEirpDbw, "dBW");
  const allowed = ", which SF.406 allows at this e.i.r.p. only where it cannot be avoided";
  const near = `the beam is within ${rule.requiredSeparationDeg}° of the orbit${judgement.status === "clear" ? allowed : ""}`;
  const reason = separationDeg < rule.requiredSeparationDeg ? near : "e.i.r.p. against SF.406";
  return { ...judgement, reason, required_separation_deg: rule.requiredSeparationDeg };
}
