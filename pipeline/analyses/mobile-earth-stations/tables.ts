import { isGap } from "../../../geo/gap.js";
import { course } from "../../../geo/geodesic.js";
import { LOWEST_DB } from "../../itu/m1469/index.js";
import { toDb } from "../../itu/radio.js";
import type { Row } from "../../output/manifest/finding.js";
import type { ResultWriter } from "../analysis.js";
import { areaOfPoint, type GridPoints, type TrafficArea } from "./grid-points.js";
import type { Judged, JudgedSystem } from "./judge.js";
import { QUANTITIES } from "./systems.js";

const POINTS_LISTED = 100;

// prettier-ignore
const COLUMNS = {
  areas: ["area", "grid_points", "stations", "busy_hour_carriers", "p_active", "eirp_dbw", "height_m", "area_km2"],
  receivers: [
    "subject", "status", "transmitter", "hop_km", "multipath_occurrence_percent", "wanted_dbw", "noise_dbw",
    "c_over_n_db", "mean_i_over_n_db", "points_not_assessed", "points_beyond_range", "paths",
  ],
  exclusion: [
    "subject", "counterpart", "cells", "unknown_cells", "area_km2", "traffic_percent", "confirmed",
    "rerun_margin_db", "rerun_margin_low_db",
  ],
  distributions: ["subject", "quantity", "level_db", "time_percent"],
  deployments: ["subject", "counterpart", "deployment", "value", "margin_db", "margin_low_db", "margin_high_db"],
  contributions: ["subject", "area", "lat", "lon", "distance_km", "azimuth_deg", "mean_i_over_n_db", "share_percent"],
};

/** A mean I/N in dB, which stays finite where there is no interference. */
export const meanDb = (iOverN: number): number => Math.max(toDb(iOverN), LOWEST_DB);

export function writeTables({ scope: { grid, options }, systems }: Judged, out: ResultWriter): void {
  const table = (name: keyof typeof COLUMNS, title: string, rows: Iterable<Row>, inReport?: true): void =>
    out.table({ name, title, columns: COLUMNS[name], inReport }, rows);
  const receivers = systems.filter(({ isRoute }) => !isRoute);
  table("areas", "Areas and their traffic", grid.areas.map(areaRow), true);
  table("receivers", "Receivers", receivers.map(receiverRow), true);
  if (options.exclusion_zones) table("exclusion", "Exclusion zones", systems.flatMap(zoneRows), true);
  const title = "Time below each level of C/(N+I) and C/N, and above each level of I/N";
  table("distributions", title, distributionRows(systems));
  if (options.deployments > 1) table("deployments", "Each deployment", systems.flatMap(deploymentRows));
  const strongest = receivers.flatMap((system) => contributionRows(system, POINTS_LISTED, grid));
  table("contributions", "The points that contribute most", strongest);
}

export function areaRow({
  name,
  population,
  pointCount: points,
  areaKm2,
  eirpDbw,
  heightM,
}: TrafficArea): Row {
  const { terminals, busyHourCarriers: carriers } = population;
  // Countless stations are shown as §4.1 counts them, one to a grid point.
  const stations = terminals ?? Math.max(points, Math.ceil(carriers));
  const traffic = { stations, busy_hour_carriers: carriers, p_active: carriers / stations };
  return {
    area: name,
    grid_points: points,
    ...traffic,
    eirp_dbw: eirpDbw,
    height_m: heightM,
    area_km2: areaKm2,
  };
}

export function receiverRow({ id, worst, ends, meanIOverN }: JudgedSystem): Row {
  const [{ receiver, wanted: hop, gaps, pointsBeyondRange, paths }] = ends;
  const wanted = isGap(hop) ? undefined : hop;
  return {
    subject: id,
    status: worst.status,
    transmitter: wanted?.transmitter.id,
    hop_km: wanted?.distanceKm,
    multipath_occurrence_percent: wanted?.occurrencePercent,
    wanted_dbw: wanted?.signalDbw,
    noise_dbw: receiver.noiseDbw,
    c_over_n_db: wanted?.signal.cOverNDb,
    mean_i_over_n_db: gaps.size > 0 && meanIOverN === 0 ? undefined : meanDb(meanIOverN),
    points_not_assessed: gaps.size,
    points_beyond_range: pointsBeyondRange,
    paths,
  };
}

export function zoneCells({ id, zone }: JudgedSystem): Row {
  const size = { cells: zone?.cells.size, unknown_cells: zone?.unknownCells, area_km2: zone?.areaKm2 };
  return { subject: id, ...size, traffic_percent: zone?.trafficPercent, confirmed: zone?.isConfirmed };
}

function zoneRows(system: JudgedSystem): Row[] {
  return [...(system.zone?.rerun ?? [])].map(([{ name }, estimate]) => ({
    ...zoneCells(system),
    counterpart: name,
    rerun_margin_db: estimate?.marginDb,
    rerun_margin_low_db: estimate?.marginLowDb,
  }));
}

function* distributionRows(systems: readonly JudgedSystem[]): Generator<Row> {
  for (const { id: subject, curves } of systems) {
    for (const key of ["cOverNPlusI", "cOverN", "iOverN"] as const) {
      const [quantity, { levelsDb, percents }] = [key === "cOverN" ? "C/N" : QUANTITIES[key], curves[key]];
      yield* levelsDb.map((levelDb, i) => ({
        subject,
        quantity,
        level_db: levelDb,
        time_percent: percents[i],
      }));
    }
  }
}

function deploymentRows({ id, criteria, byDeployment }: JudgedSystem): Row[] {
  return criteria.flatMap(({ name }, index) =>
    byDeployment.map(({ [index]: found }, deployment) => ({
      subject: id,
      counterpart: name,
      deployment: deployment + 1,
      value: found?.valueDb,
      margin_db: found?.marginDb,
      margin_low_db: found?.marginLowDb,
      margin_high_db: found?.marginHighDb,
    })),
  );
}

/** The grid points that contribute to a receiver's interference, strongest first. */
export function strongestPoints(means: Float32Array = new Float32Array()): number[] {
  return [...means.keys()].filter((point) => means[point] > 0).sort((a, b) => means[b] - means[a] || a - b);
}

export function contributionRows(system: JudgedSystem, count: number, grid: GridPoints): Row[] {
  const [means] = system.contributions;
  const points = strongestPoints(means);
  const total = points.reduce((sum, point) => sum + means[point], 0);
  return points.slice(0, count).map((point) => {
    const place = grid.places[point];
    const { distanceKm, azimuthDeg } = course(system.stations[0], place);
    const where = { ...place, distance_km: distanceKm, azimuth_deg: azimuthDeg };
    const part = { mean_i_over_n_db: meanDb(means[point]), share_percent: (100 * means[point]) / total };
    return { subject: system.id, area: areaOfPoint(grid, point).name, ...where, ...part };
  });
}
