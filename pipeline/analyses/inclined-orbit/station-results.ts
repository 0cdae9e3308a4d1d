import type { MergeContext } from "../former.js";
import type { Feature } from "geojson";
import { destination } from "../../../geo/geodesic.js";
import { feature, geodesicLine, point } from "../../../geo/shapes/index.js";
import type { Station } from "../../ingest/stations/station.js";
import type { Finding } from "../../output/manifest/finding.js";
import type { PlanContext } from "../analysis.js";
import { worseStatus } from "../common/findings.js";
import { BY_STATUS } from "../common/present/colours.js";
import { type Input, type StationResult, stationTasks } from "./task.js";
import { ORBIT, TRANSMITTER_COLUMNS } from "./transmitter.js";

const BEAM_DRAWN_KM = 15;

interface Assessed extends StationResult {
  readonly station: Station;
  readonly status: Finding["status"];
  /** Its row of least margin, or failing that its first. */
  readonly worst: Finding;
  /** Lower is worse: by margin, and where there is none by the angle to the beam. */
  readonly rank: number;
}

/** Writes the findings, transmitters.csv, the worst stations' sky charts and the stations' layers. */
export async function writeStationResults(
  results: AsyncIterable<StationResult[]>,
  shared: Omit<Input, "stations">,
  maxDetails: number,
  { out, runTasks }: MergeContext<Input, StationResult[]>,
  { stations, notes }: PlanContext,
): Promise<void> {
  const byId = new Map(stations.map((station) => [station.id, station]));
  const all: Assessed[] = [];
  for await (const batch of results) {
    for (const result of batch) {
      const station = byId.get(result.id);
      if (station && result.findings.length > 0) all.push(summarise(station, result));
    }
  }
  all.sort((a, b) => a.rank - b.rank);

  const details = new Map<string, string>();
  const charted = all.slice(0, maxDetails).map(({ station }) => station);
  for await (const batch of runTasks(stationTasks(charted, { ...shared, withDetails: true }))) {
    for (const { id, detail } of batch) if (detail) details.set(id, out.detail(id, detail));
  }
  for (const { id, findings, incompleteSkyline } of all) {
    if (incompleteSkyline)
      notes.assume("Terrain ends within the horizon's range: no shielding is taken from beyond it", id);
    for (const finding of findings) out.finding({ ...finding, detail: details.get(id) });
    const sending = findings.find(({ counterpart }) => counterpart === ORBIT);
    if (
      sending?.status === "clear" &&
      Number(sending.min_separation_deg ?? 0) < Number(sending.required_separation_deg)
    ) {
      notes.warn(
        "Points within 2° of the geostationary orbit, which SF.406 allows only where it cannot be avoided",
        id,
      );
    }
  }
  const title = "Transmitters: SF.406, and whether an inclined satellite enters the beam";
  out.table(
    { name: "transmitters", title, columns: TRANSMITTER_COLUMNS },
    all.flatMap(({ transmitterRows }) => transmitterRows),
  );

  const worstLast = all.toReversed();
  const beams = worstLast
    .filter(({ status }) => status === "exceeds")
    .flatMap((entry) => beam(entry, details));
  out.layer(
    { name: "beams", title: "Beams that exceed", style: { draw: "line", colour: BY_STATUS, size: 2 } },
    beams,
  );
  out.layer(
    { name: "stations", title: "Stations", style: { draw: "point", colour: BY_STATUS, label: "subject" } },
    worstLast.map((entry) => feature(point(entry.station), properties(entry, details))),
  );
}

function summarise(station: Station, result: StationResult): Assessed {
  const status = result.findings.map((finding) => finding.status).reduce(worseStatus);
  const rankOf = ({
    margin_db: marginDb,
    min_separation_deg: separationDeg = 180,
    counterpart,
  }: Finding): number => {
    // A transmitter that keeps the rules is of less interest than any receiver.
    const isMinor = marginDb === undefined || (counterpart === ORBIT && marginDb >= 0);
    return isMinor ? 1000 + Number(separationDeg) : marginDb;
  };
  const [worst] = result.findings
    .filter((finding) => finding.status === status)
    .sort((a, b) => rankOf(a) - rankOf(b));
  return { ...result, station, status, worst, rank: rankOf(worst) };
}

function properties(
  { id, status, worst }: Assessed,
  details: ReadonlyMap<string, string>,
): Feature["properties"] {
  const {
    counterpart,
    inclination_deg,
    margin_db,
    min_separation_deg,
    minutes_per_day,
    frequency_mhz,
    reason,
  } = worst;
  const found = {
    worst_case: counterpart,
    inclination_deg,
    margin_db,
    min_separation_deg,
    minutes_per_day,
    frequency_mhz,
    reason,
  };
  return { subject: id, status, ...found, detail: details.get(id) };
}

function beam(entry: Assessed, details: ReadonlyMap<string, string>): Feature[] {
  const { station } = entry;
  if (station.azimuthDeg === undefined) return [];
  return [
    feature(
      geodesicLine(station, destination(station, station.azimuthDeg, BEAM_DRAWN_KM)),
      properties(entry, details),
    ),
  ];
}
