import { formatUtc } from "../../../geo/orbits/index.js";
import { noisePowerDbw } from "../../itu/radio.js";
import type { Finding } from "../../output/manifest/finding.js";
import { noiseFigureDb } from "../common/station-values.js";
import type { Assessment, Reading } from "./assess.js";
import type { Skipped } from "./cases.js";
import { type Clock, tickS, tickTimeMs, totalTicks } from "./simulation/model.js";

export const NGSO_COLUMNS = [
  "time_percent",
  "azimuth_deg",
  "elevation_deg",
  "failing_time_percent",
  "events",
  "longest_event_s",
  "longest_event_start",
  "peak_i_over_n_db",
  "interference_dbw",
  "frequency_mhz",
  "arrival_deg",
  "lat",
  "lon",
  "detail",
];

export function readingFinding(
  { item }: Assessment,
  reading: Reading,
  clock: Clock,
  detail?: string,
): Finding {
  const { station } = item.receiver;
  const { criterion, aim, judgement, events, parts } = reading;
  const { value } = judgement;
  const noiseDbw = station.bandwidthMHz && noisePowerDbw(station.bandwidthMHz, noiseFigureDb(station));
  return {
    subject: station.id,
    counterpart: criterion.name,
    limit: criterion.iOverNDb,
    unit: "dB",
    ...judgement,
    time_percent: criterion.timePercent,
    azimuth_deg: aim.azimuthDeg,
    elevation_deg: aim.elevationDeg,
    failing_time_percent: (100 * events.ticksOver) / totalTicks(clock),
    events: events.count,
    longest_event_s: events.longest * tickS(clock),
    longest_event_start: events.count > 0 ? formatUtc(tickTimeMs(clock, events.longestFrom)) : undefined,
    peak_i_over_n_db: parts[0].peakDb,
    interference_dbw: noiseDbw && typeof value === "number" ? noiseDbw + value : undefined,
    frequency_mhz: station.frequencyMHz,
    lat: station.lat,
    lon: station.lon,
    detail,
  };
}

export function skippedFindings({ station, criteria, status, reason }: Skipped): Finding[] {
  return criteria.map(({ name, iOverNDb, timePercent }) => ({
    subject: station.id,
    counterpart: name,
    limit: iOverNDb,
    unit: "dB",
    status,
    reason,
    time_percent: timePercent,
    frequency_mhz: station.frequencyMHz,
    lat: station.lat,
    lon: station.lon,
  }));
}
