import { gapIn, isGap } from "../../../geo/gap.js";
import { possibleBand } from "../../ingest/stations/band.js";
import type { Station } from "../../ingest/stations/station.js";
import { antennaPowerLimit } from "../../itu/article21/fixed-stations.js";
import { type OrbitAvoidance, orbitAvoidance } from "../../itu/sf406.js";
import type { Row } from "../../output/manifest/finding.js";
import { atMost, clear, type Judgement, notAssessed } from "../common/findings.js";
import { transmitterAntenna } from "../common/stations/antenna.js";
import { lacks, withValues } from "../common/stations/values.js";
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
const NARROWEST_MHZ = 0.001;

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
  // A channel with no width is taken at its narrowest.
  const isOver = (row: Station, deg?: number): boolean =>
    avoidance({ ...row, bandwidthMHz: row.bandwidthMHz ?? NARROWEST_MHZ }, deg).status === "exceeds";
  const couldExceed = (row: Station): boolean =>
    isOver(row, 0) && [sky, ...higher].some((one) => isOver(row, one === sky ? orbitDeg : orbitDegFrom(one)));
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
      worst_day: satellite?.day,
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
  const { eirpDbw, frequencyMHz, bandwidthMHz } = station;
  if (frequencyMHz < 1000) return clear("SF.406 sets no limit under 1 GHz");
  const ruleFor = (widthMHz?: number): OrbitAvoidance =>
    orbitAvoidance({ frequencyGHz: frequencyMHz / 1000, eirpDbw, separationDeg, bandwidthMHz: widthMHz });
  const rule = ruleFor(bandwidthMHz);
  const judgement = atMost(eirpDbw, rule.maxEirpDbw, "dBW");
  // Table 21-1's row for 25.25–27.5 GHz is in 1 MHz, and a wider channel may reach into that band.
  const widest = ruleFor(possibleBand(station).bandwidthMHz);
  if (eirpDbw > rule.maxEirpDbw !== eirpDbw > widest.maxEirpDbw)
    return notAssessed(
      gapIn("the beam is near the orbit, and its e.i.r.p. in 1 MHz decides", lacks(station, "bandwidth_mhz")),
    );
  const allowed = ", which SF.406 allows at this e.i.r.p. only where it cannot be avoided";
  const near = `the beam is within ${rule.requiredSeparationDeg}° of the orbit${judgement.status === "clear" ? allowed : ""}`;
  const reason = separationDeg < rule.requiredSeparationDeg ? near : "e.i.r.p. against SF.406";
  return { ...judgement, reason, required_separation_deg: rule.requiredSeparationDeg };
}

/** No. 21.5. No row where it sets no limit, or where `avoidance` already says that the row cannot be judged. */
export function antennaPower(station: Station): StationCase["row"] | undefined {
  const { frequencyMHz, eirpDbw, stationClass, gainDbi = station.patternTable?.gainDbi } = station;
  if (stationClass === "earth" || frequencyMHz === undefined || eirpDbw === undefined) return undefined;
  const [narrowest, widest] = [
    { frequencyMHz, bandwidthMHz: station.bandwidthMHz ?? NARROWEST_MHZ },
    possibleBand(station),
  ].map(antennaPowerLimit);
  if (!narrowest || !widest) return undefined;
  // The e.i.r.p. is counted after the feeder. Rounded, so that a power given at the limit comes back as it was.
  const powerDbw = Number((eirpDbw - (gainDbi ?? 0)).toFixed(6));
  const lacking = [
    ...(gainDbi === undefined ? ["gain_dbi"] : []),
    ...(powerDbw <= narrowest.maxPowerDbw ? ["bandwidth_mhz"] : []),
  ];
  if (powerDbw > widest.maxPowerDbw && lacking.length > 0) {
    const gap = gapIn("the power into the antenna may exceed", lacks(station, ...lacking));
    return { ...notAssessed(gap), counterpart: widest.rule };
  }
  const less = gainDbi === undefined ? "at most the e.i.r.p." : "the e.i.r.p. less the gain";
  return {
    ...atMost(powerDbw, narrowest.maxPowerDbw, "dBW"),
    counterpart: narrowest.rule,
    reason: `the power into the antenna, which is ${less}`,
  };
}
