import type { Status } from "../../../output/manifest/manifest.js";
import type { Outcome, ResultWriter } from "../../analysis.js";
import { counted } from "../../../output/manifest/format.js";
import { notAssessed, worseStatus } from "../../common/findings.js";
import { LOSSES_TABLE } from "../../common/present/path-report.js";
import type { Assessment } from "../assess.js";
import { askedCells } from "../judge.js";
import type { Study } from "../plan.js";
import { distributionCharts } from "./charts.js";
import { writeDetail } from "./detail.js";
import { writeLayers } from "./layers.js";
import { type Reported, zoneShape } from "./reported.js";
import { writeTables } from "./tables.js";

/** `assessments` come worst first. */
export async function writeResult(
  study: Study,
  assessments: readonly Assessment[],
  highestByPoint: Float32Array,
  out: ResultWriter,
): Promise<Outcome> {
  const { options, grid } = study;
  const reported: Reported[] = [];
  for (const [rank, assessment] of assessments.entries()) {
    const shape = assessment.zone && zoneShape(assessment.zone.cells, grid);
    const statuses = assessment.verdicts.map(({ cells }): Status => cells.status);
    const status = statuses.length > 0 ? statuses.reduce(worseStatus) : "not-assessed";
    const explained = rank < options.max_details ? await writeDetail(assessment, shape, study, out) : {};
    reported.push({ ...assessment, status, shape, ...explained });
  }

  for (const entry of reported) writeFindings(entry, options.seed, out);
  for (const [{ id, stations, objectives }, reason] of study.refused) {
    const { lat, lon } = stations[stations.length - 1];
    const common = { subject: id, ...notAssessed(reason), lat, lon };
    if (objectives.length === 0) out.finding({ ...common, counterpart: NO_OBJECTIVE });
    for (const objective of objectives)
      out.finding({ ...common, counterpart: objective.name, ...askedCells(objective) });
  }
  writeTables(reported, study, out);
  out.table(
    LOSSES_TABLE,
    reported.flatMap(({ lossRow }) => (lossRow ? [lossRow] : [])),
  );
  writeLayers(reported, highestByPoint, study, out);
  for (const worst of reported.slice(0, 1))
    distributionCharts(worst, study).forEach((chart) => out.chart(chart));
  return outcome(study);
}

const NO_OBJECTIVE = "no objective";

function writeFindings(
  { subject, verdicts, zone, shape, detail }: Reported,
  seed: number,
  out: ResultWriter,
): void {
  const { lat, lon } = subject.stations[subject.stations.length - 1];
  const common = { subject: subject.id, seed, lat, lon, detail };
  if (verdicts.length === 0) {
    out.finding({
      ...common,
      counterpart: NO_OBJECTIVE,
      ...notAssessed("none of the study's objectives applies to it"),
    });
  }
  for (const { objective, cells } of verdicts) {
    const isMended = zone?.isConfirmed && zone.rerun.some((rerun) => rerun.objective === objective);
    out.finding({
      ...cells,
      ...common,
      counterpart: objective.name,
      exclusion_km2: isMended ? shape?.areaKm2 : undefined,
    });
  }
}

function outcome({ options, grid, sites, subjects, refused }: Study): Outcome {
  const { seed, steps, deployments, max_distance_km: rangeKm } = options;
  const band = `${options.band_mhz.join("–")} MHz`;
  const all = [...subjects, ...refused.keys()];
  const receivers = all.filter(({ kind }) => kind === "receiver").length;
  const routes = all.length - receivers;
  const carriers = grid.areas.reduce((sum, { population }) => sum + population.busyHourCarriers, 0);
  const paths = sites.reduce((sum, site) => sum + site.paths, 0);
  const statistics = {
    seed,
    steps,
    deployments,
    grid_points: grid.cells.length,
    busy_hour_carriers: carriers,
    receivers,
    routes,
    paths,
  };
  if (all.length === 0)
    return { summary: `No receiver in ${band} lies within ${rangeKm} km of a grid point.`, statistics };

  const summary =
    `${counted(receivers, "receiver")}${routes > 0 ? ` and ${counted(routes, "route")}` : ""} in ${band}, against ` +
    `${counted(carriers, "busy-hour carrier")} on ${counted(grid.cells.length, "grid point")}, searched to ${rangeKm} km. ` +
    `${counted(deployments, "deployment")} of ${counted(steps, "step")}, seed ${seed}. Percentages are of the worst month.`;
  return { summary, statistics };
}
