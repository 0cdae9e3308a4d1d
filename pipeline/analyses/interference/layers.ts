import type { Feature } from "geojson";
import { isGap } from "../../../geo/gap.js";
import { feature, point } from "../../../geo/shapes/index.js";
import type { Station } from "../../ingest/stations/station.js";
import type { Finding, Row } from "../../output/manifest/finding.js";
import { formatCount, STATUSES } from "../../output/manifest/format.js";
import type { Status } from "../../output/manifest/manifest.js";
import type { ResultWriter } from "../analysis.js";
import { worseStatus } from "../common/findings.js";
import { BY_MARGIN } from "../common/present/colours.js";
import { about, layers, pathFeature } from "../common/present/layers.js";
import { asInterferer } from "./budget.js";
import { type Judged, type JudgedPath, type JudgedReceiver, MOST_PATHS_DRAWN } from "./judge.js";

type Rows = ReadonlyMap<JudgedReceiver, Row>;
type Details = ReadonlyMap<Finding, string>;

export function writeLayers(judged: Judged, rows: Rows, details: Details, out: ResultWriter): void {
  const { open, exceeding, statistics } = judged;
  const cut = (count: number, which: string): string | undefined =>
    count >= MOST_PATHS_DRAWN
      ? `The ${which} ${formatCount(MOST_PATHS_DRAWN)}; the findings list all`
      : undefined;
  const draw = layers(out);
  draw.line("links", "Links", links(rows), { colour: "neutral", size: 1.4 });
  draw.line("not-assessed-paths", "Paths not assessed", paths(open, details), {
    colour: "not-assessed",
    size: 1,
    dashed: true,
    note: cut(open.length, "first"),
    visible: open.length <= 1000,
    optional: true,
  });
  // The worst last, so that they are drawn on top.
  draw.line("exceeding-paths", "Exceeding paths, by margin", paths(exceeding.take().reverse(), details), {
    colour: { ...BY_MARGIN, breaks: [-20, -10, 0] },
    size: 2,
    note: cut(statistics.exceeding_pairs, "worst"),
  });
  const note = "By the worst that each suffers or causes";
  draw.point("stations", "Stations", stations(judged, rows, details), { note, label: "subject" });
}

/** With what the viewer needs to cut the path's profile. */
function line(transmitter: Station, receiver: Station, properties: Row): Feature[] {
  const ends = {
    tx_height_m: transmitter.heightM,
    rx_height_m: receiver.heightM,
    frequency_mhz: transmitter.frequencyMHz,
  };
  return pathFeature(transmitter, receiver, { ...properties, ...ends });
}

function* links(rows: Rows): Generator<Feature> {
  for (const [{ receiver, farEnd }, { wanted_distance_km: distance_km, wanted_dbw, c_over_n_db }] of rows) {
    if (!farEnd) continue;
    const names = {
      link_id: receiver.linkId,
      transmitter: farEnd.id,
      receiver: receiver.id,
      operator: receiver.operator,
    };
    yield* line(farEnd, receiver, { ...names, distance_km, wanted_dbw, c_over_n_db, time_percent: 50 });
  }
}

function* paths(found: readonly JudgedPath[], details: Details): Generator<Feature> {
  for (const { finding, transmitter, receiver } of found) {
    const cells = about(finding, ["distance_km", "loss_db", "mechanism", "time_percent"]);
    yield* line(transmitter, receiver, {
      ...cells,
      i_over_n_db: finding.value,
      detail: details.get(finding),
    });
  }
}

function* stations({ scope, caused }: Judged, rows: Rows, details: Details): Generator<Feature> {
  const entries = new Map<Station, Row & { status: Status }>();
  for (const station of scope.transmitters) {
    const own = isGap(asInterferer(station, scope.rules)) ? "not-assessed" : "clear";
    entries.set(station, { status: caused.get(station.id) ?? own, eirp_dbw: station.eirpDbw });
  }
  for (const [{ receiver, worst, aggregate }, row] of rows) {
    const sending = entries.get(receiver);
    entries.set(receiver, {
      ...sending,
      status: worseStatus(worst.status, sending?.status ?? "clear"),
      margin_db: worst.margin_db,
      aggregate_i_over_n_db: row.aggregate_i_over_n_db,
      threshold_degradation_db: row.threshold_degradation_db,
      detail: details.get(aggregate),
    });
  }
  // Rows share masts, so the worst are drawn last, on top.
  for (const status of STATUSES.toReversed()) {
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
