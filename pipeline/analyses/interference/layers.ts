import type { Feature } from "geojson";
import { feature, geodesicLine, point } from "../../../geo/shapes/index.js";
import type { Station } from "../../ingest/stations/station.js";
import type { Row } from "../../output/manifest/finding.js";
import { formatCount } from "../../output/manifest/format.js";
import type { Status } from "../../output/manifest/manifest.js";
import type { ResultWriter } from "../analysis.js";
import { worseStatus } from "../common/findings.js";
import { BY_STATUS, solid } from "../common/present/colours.js";
import { asTransmitter } from "./budget.js";
import type { DetailPaths } from "./details.js";
import { MOST_PATHS_DRAWN, type PathFinding, type Tally } from "./tally.js";

export function writeLayers(
  out: ResultWriter,
  tally: Tally,
  transmitters: readonly Station[],
  details: DetailPaths,
): void {
  const { exceeding_pairs: exceeding, not_assessed_pairs: unknown } = tally.statistics;
  const cut = (count: number, which: string): string | undefined =>
    count > MOST_PATHS_DRAWN
      ? `The ${which} ${formatCount(MOST_PATHS_DRAWN)} of ${formatCount(count)}; the findings list all`
      : undefined;
  out.layer(
    {
      name: "links",
      title: "Links",
      style: { draw: "line", colour: solid("neutral"), size: 1.4 },
    },
    links(tally),
  );
  if (unknown > 0) {
    const style = {
      draw: "line",
      colour: solid("not-assessed"),
      size: 1,
      dashed: true,
    } as const;
    const spec = {
      name: "not-assessed-paths",
      title: "Paths not assessed",
      note: cut(unknown, "first"),
      visible: unknown <= 1000,
      style,
    };
    out.layer(spec, paths(tally.unknown, details));
  }
  const colour = {
    by: "scale",
    property: "margin_db",
    unit: "dB",
    breaks: [-20, -10, 0],
    ramp: "margin",
  } as const;
  out.layer(
    {
      name: "exceeding-paths",
      title: "Exceeding paths, by margin",
      note: cut(exceeding, "worst"),
      style: { draw: "line", colour, size: 2 },
    },
    // The worst last, so that they are drawn on top.
    paths(tally.exceeding.take().reverse(), details),
  );
  out.layer(
    {
      name: "stations",
      title: "Stations",
      note: "By the worst that each suffers or causes",
      style: { draw: "point", colour: BY_STATUS, label: "subject" },
    },
    stations(tally, transmitters, details),
  );
}

/** With what the viewer needs to cut the path's profile. */
function line(transmitter: Station, receiver: Station, properties: Row): Feature[] {
  const geometry = geodesicLine(transmitter, receiver);
  const ends = {
    tx_height_m: transmitter.heightM,
    rx_height_m: receiver.heightM,
    frequency_mhz: transmitter.frequencyMHz,
  };
  return geometry.coordinates.length === 0 ? [] : [feature(geometry, { ...properties, ...ends })];
}

function* links({ receivers }: Tally): Generator<Feature> {
  for (const { receiver, wanted, row } of receivers) {
    if (!wanted) continue;
    const { wanted_distance_km: distanceKm, wanted_dbw: wantedDbw, c_over_n_db: cOverNDb } = row;
    const names = {
      link_id: receiver.linkId,
      transmitter: wanted.id,
      receiver: receiver.id,
      operator: receiver.operator,
    };
    yield* line(wanted, receiver, {
      ...names,
      distance_km: distanceKm,
      wanted_dbw: wantedDbw,
      c_over_n_db: cOverNDb,
      time_percent: 50,
    });
  }
}

function* paths(found: readonly PathFinding[], details: DetailPaths): Generator<Feature> {
  for (const { finding, transmitter, receiver } of found) {
    const {
      subject,
      counterpart,
      status,
      value,
      margin_db,
      distance_km,
      loss_db,
      mechanism,
      time_percent,
      reason,
    } = finding;
    const properties = {
      subject,
      counterpart,
      status,
      i_over_n_db: value,
      margin_db,
      distance_km,
      loss_db,
      mechanism,
      time_percent,
      reason,
    };
    yield* line(transmitter, receiver, { ...properties, detail: details.ofPath.get(finding) });
  }
}

function* stations(tally: Tally, transmitters: readonly Station[], details: DetailPaths): Generator<Feature> {
  const entries = new Map<Station, Row & { status: Status }>();
  for (const station of transmitters) {
    const own = typeof asTransmitter(station) === "string" ? "not-assessed" : "clear";
    entries.set(station, { status: tally.caused.get(station.id) ?? own, eirp_dbw: station.eirpDbw });
  }
  for (const { receiver, row, worst } of tally.receivers) {
    const sending = entries.get(receiver);
    entries.set(receiver, {
      ...sending,
      status: worseStatus(row.status, sending?.status ?? "clear"),
      margin_db: worst.margin_db,
      aggregate_i_over_n_db: row.aggregate_i_over_n_db,
      threshold_degradation_db: row.threshold_degradation_db,
      detail: details.ofReceiver.get(receiver.id),
    });
  }
  // Rows share masts, so the worst are drawn last, on top.
  for (const status of ["clear", "not-assessed", "exceeds"]) {
    for (const [station, own] of entries) {
      if (own.status !== status) continue;
      const { id: subject, role, operator, synthetic } = station;
      const radio = {
        frequency_mhz: station.frequencyMHz,
        height_m: station.heightM,
        azimuth_deg: station.azimuthDeg,
      };
      yield feature(point(station), { subject, role, operator, ...radio, ...own, synthetic });
    }
  }
}
