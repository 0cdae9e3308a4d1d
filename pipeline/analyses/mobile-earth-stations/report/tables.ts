import type { Row } from "../../../output/manifest/finding.js";
import type { ResultWriter } from "../../analysis.js";
import type { Curve } from "../curves.js";
import type { TrafficArea } from "../grid-points.js";
import { QUANTITIES } from "../judge.js";
import type { Study } from "../plan.js";
import { CONTRIBUTION_COLUMNS, contributionRows } from "./contributions.js";
import { meanDb, type Reported } from "./reported.js";

const POINTS_LISTED = 100;

// prettier-ignore
const COLUMNS = {
  areas: ["area", "grid_points", "stations", "busy_hour_carriers", "p_active", "eirp_dbw", "height_m"],
  receivers: [
    "subject", "status", "transmitter", "hop_km", "multipath_occurrence_percent", "wanted_dbw", "noise_dbw",
    "c_over_n_db", "mean_i_over_n_db", "points_not_assessed", "points_beyond_range",
  ],
  zones: [
    "subject", "counterpart", "cells", "unknown_cells", "area_km2", "traffic_percent", "confirmed",
    "rerun_margin_db", "rerun_margin_low_db",
  ],
  distributions: ["subject", "quantity", "level_db", "time_percent"],
  deployments: ["subject", "counterpart", "deployment", "value", "margin_db", "margin_low_db", "margin_high_db"],
};

export function writeTables(
  reported: readonly Reported[],
  { grid, options }: Study,
  out: ResultWriter,
): void {
  const inReport = true;
  const receivers = reported.filter(({ subject }) => subject.kind === "receiver");
  out.table(
    { name: "areas", title: "Areas and their traffic", columns: COLUMNS.areas, inReport },
    grid.areas.map(areaRow),
  );
  out.table(
    { name: "receivers", title: "Receivers", columns: COLUMNS.receivers, inReport },
    receivers.map(receiverRow),
  );
  if (options.exclusion_zones) {
    out.table(
      { name: "exclusion", title: "Exclusion zones", columns: COLUMNS.zones, inReport },
      reported.flatMap(zoneRows),
    );
  }
  const title = "Time below each level of C/(N+I) and C/N, and above each level of I/N";
  out.table({ name: "distributions", title, columns: COLUMNS.distributions }, distributionRows(reported));
  if (options.deployments > 1) {
    out.table(
      { name: "deployments", title: "Each deployment", columns: COLUMNS.deployments },
      reported.flatMap(deploymentRows),
    );
  }
  out.table(
    {
      name: "contributions",
      title: "The points that contribute most",
      columns: ["subject", ...CONTRIBUTION_COLUMNS],
    },
    receivers.flatMap(({ subject: { id, stations }, contributions }) =>
      contributions
        ? contributionRows(contributions, POINTS_LISTED, stations[0], grid).map((row) => ({
            subject: id,
            ...row,
          }))
        : [],
    ),
  );
}

export function areaRow({ name, population, eirpDbw, heightM }: TrafficArea): Row {
  const { points, terminals: stations = points, busyHourCarriers: carriers } = population;
  const traffic = { stations, busy_hour_carriers: carriers, p_active: carriers / stations };
  return { area: name, grid_points: points, ...traffic, eirp_dbw: eirpDbw, height_m: heightM };
}

export function receiverRow({ subject, status, hops, meanIOverN }: Reported): Row {
  const [{ receiver, link, pointsNotAssessed, pointsBeyondRange }] = hops;
  const wanted = typeof link === "string" ? undefined : link;
  return {
    subject: subject.id,
    status,
    transmitter: wanted?.transmitter.id,
    hop_km: wanted?.distanceKm,
    multipath_occurrence_percent: wanted?.occurrencePercent,
    wanted_dbw: wanted?.signalDbw,
    noise_dbw: receiver.noiseDbw,
    c_over_n_db: wanted?.signal.cOverNDb,
    mean_i_over_n_db: pointsNotAssessed > 0 && meanIOverN === 0 ? undefined : meanDb(meanIOverN),
    points_not_assessed: pointsNotAssessed,
    points_beyond_range: pointsBeyondRange,
  };
}

export function zoneCells({ subject, zone, shape }: Reported): Row {
  const size = { cells: zone?.cells.length, unknown_cells: zone?.unknownCells, area_km2: shape?.areaKm2 };
  return {
    subject: subject.id,
    ...size,
    traffic_percent: zone && 100 * zone.trafficShare,
    confirmed: zone?.isConfirmed,
  };
}

function zoneRows(entry: Reported): Row[] {
  return (entry.zone?.rerun ?? []).map(({ objective, estimate }) => ({
    ...zoneCells(entry),
    counterpart: objective.name,
    rerun_margin_db: estimate?.marginDb,
    rerun_margin_low_db: estimate?.marginLowDb,
  }));
}

function* distributionRows(reported: readonly Reported[]): Generator<Row> {
  for (const { subject, curves } of reported) {
    const named: [string, Curve][] = [
      [QUANTITIES.cOverNPlusI, curves.cOverNPlusI],
      ["C/N", curves.cOverN],
      [QUANTITIES.iOverN, curves.iOverN],
    ];
    for (const [quantity, { levelsDb, percents }] of named) {
      yield* levelsDb.map((levelDb, i) => ({
        subject: subject.id,
        quantity,
        level_db: levelDb,
        time_percent: percents[i],
      }));
    }
  }
}

function deploymentRows({ subject, byDeployment }: Reported): Row[] {
  return subject.objectives.flatMap(({ name }, index) =>
    byDeployment.map(({ [index]: found }, deployment) => ({
      subject: subject.id,
      counterpart: name,
      deployment: deployment + 1,
      value: found?.valueDb,
      margin_db: found?.marginDb,
      margin_low_db: found?.marginLowDb,
      margin_high_db: found?.marginHighDb,
    })),
  );
}
