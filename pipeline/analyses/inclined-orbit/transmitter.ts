import type { Station } from "../../ingest/stations/station.js";
import { orbitAvoidance } from "../../itu/sf406.js";
import type { Finding, Row } from "../../output/manifest/finding.js";
import { transmitterAntenna } from "../common/antenna.js";
import { atMost, type Judgement, notAssessed } from "../common/findings.js";
import { withValues } from "../common/station-values.js";
import { beamOf } from "./receiver.js";
import type { Outlook, Scene } from "./scene.js";
import { closeness, daySeries, minutesAbove, peakOf, peaksOf } from "./search.js";
import { Sky } from "./sky.js";

export const ORBIT = "geostationary orbit";

// From a 4 km summit the horizon and the refraction move the visible orbit by less than this.
const UNKNOWN_ALTITUDE_DEG = 3;

export const TRANSMITTER_COLUMNS = [
  "station",
  "status",
  "frequency_mhz",
  "eirp_dbw",
  "max_eirp_dbw",
  "orbit_separation_deg",
  "required_separation_deg",
  "inclination_deg",
  "satellite",
  "min_separation_deg",
  "enters_beam",
  "minutes_per_day",
  "lat",
  "lon",
];

export interface TransmitterResult {
  /** SF.406, which recommends 4 keeps to the geostationary orbit itself. */
  readonly finding: Finding;
  /** For each inclination, the satellite that comes nearest to the beam (Annex 1 §2.4). */
  readonly rows: readonly Row[];
}

export function assessTransmitter(
  station: Station,
  { skyline, unknown }: Outlook,
  scene: Scene,
): TransmitterResult {
  const { id, lat, lon, frequencyMHz, eirpDbw } = station;
  const sky = new Sky(station, skyline, beamOf(station), scene.radio.refraction);
  const measure = closeness(sky);
  const ring = peakOf(measure, scene.orbits.ring);
  const orbitDeg = ring && Math.abs(ring.value);
  const { required_separation_deg: requiredDeg, ...judgement } = avoidance(station, orbitDeg ?? 180, unknown);
  const place = { lat, lon, frequency_mhz: frequencyMHz };
  const antenna = transmitterAntenna(station);
  const beamDeg = Math.max(
    scene.radio.beamMarginDeg,
    typeof antenna === "string" ? 0 : antenna.beamwidthDeg / 2,
  );
  const rows = scene.orbits.groups.map((group) => {
    const nearest = peaksOf(measure, group.satellites).at(0);
    const track = nearest && nearest.peak.value > -beamDeg ? nearest.satellite.track : undefined;
    return {
      station: id,
      status: judgement.status,
      ...place,
      eirp_dbw: eirpDbw,
      max_eirp_dbw: judgement.limit,
      orbit_separation_deg: sky.beam && orbitDeg,
      required_separation_deg: requiredDeg,
      inclination_deg: nearest?.satellite.inclinationDeg ?? group.inclinationDeg,
      satellite: nearest?.satellite.name,
      min_separation_deg: sky.beam && nearest && Math.abs(nearest.peak.value),
      enters_beam: track !== undefined,
      minutes_per_day: track ? minutesAbove(measure, track, daySeries(measure, track), -beamDeg) : 0,
    };
  });
  return {
    finding: {
      ...judgement,
      subject: id,
      counterpart: ORBIT,
      ...place,
      min_separation_deg: sky.beam && orbitDeg,
      required_separation_deg: requiredDeg,
    },
    rows,
  };
}

function avoidance(given: Station, separationDeg: number, unknownAltitude?: string): Judgement {
  if (given.stationClass === "earth")
    return { status: "clear", reason: "SF.406 does not apply to earth stations" };
  const station = withValues(given, ["frequencyMHz", "eirpDbw"]);
  if (typeof station === "string") return notAssessed(station);
  const { eirpDbw } = station;
  const frequencyGHz = station.frequencyMHz / 1000;
  if (frequencyGHz < 1) return { status: "clear", reason: "SF.406 sets no limit under 1 GHz" };
  const rule = orbitAvoidance({ frequencyGHz, eirpDbw, separationDeg });
  const judgement = {
    ...atMost(eirpDbw, rule.maxEirpDbw, "dBW"),
    required_separation_deg: rule.requiredSeparationDeg,
  };
  if (unknownAltitude !== undefined && judgement.status === "clear") {
    const nearest = orbitAvoidance({
      frequencyGHz,
      eirpDbw,
      separationDeg: Math.max(separationDeg - UNKNOWN_ALTITUDE_DEG, 0),
    });
    if (eirpDbw > nearest.maxEirpDbw)
      return notAssessed(`${unknownAltitude}, and the beam is near the orbit`);
  }
  if (separationDeg >= rule.requiredSeparationDeg) return { ...judgement, reason: "e.i.r.p. against SF.406" };
  const fallback =
    judgement.status === "clear"
      ? ", which SF.406 allows at this e.i.r.p. only where it cannot be avoided"
      : "";
  return {
    ...judgement,
    reason: `the beam is within ${rule.requiredSeparationDeg}° of the orbit${fallback}`,
  };
}
