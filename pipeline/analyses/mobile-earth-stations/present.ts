import { counted } from "../../output/manifest/format.js";
import type { Outcome, RunContext } from "../analysis.js";
import { PathReports } from "../common/present/path-report.js";
import { distributionCharts, writeDetail } from "./details.js";
import type { Judged } from "./judge.js";
import { writeLayers } from "./layers.js";
import type { Scope } from "./plan.js";
import { writeTables } from "./tables.js";

export async function present(judged: Judged, context: RunContext): Promise<Outcome> {
  const { scope, systems, others } = judged;
  const { out } = context;
  const reports = new PathReports(out);
  const details = new Map<string, string>();
  for (const system of systems.slice(0, scope.options.max_details))
    details.set(system.id, await writeDetail(system, scope, reports, context));
  for (const finding of [...systems.flatMap(({ findings }) => findings), ...others])
    out.finding({ ...finding, detail: details.get(finding.subject) });
  writeTables(judged, out);
  reports.writeLosses();
  writeLayers(judged, details, context);
  if (systems.length > 0) for (const chart of distributionCharts(systems[0], scope)) out.chart(chart);
  return outcome(scope);
}

function outcome({ options, grid, paths, systems, skipped }: Scope): Outcome {
  const { seed, steps, deployments, max_distance_km: rangeKm } = options;
  const band = `${options.band_mhz.join("–")} MHz`;
  const all = [...systems, ...skipped.keys()];
  const routes = all.filter(({ isRoute }) => isRoute).length;
  const receivers = all.length - routes;
  const carriers = grid.areas.reduce((sum, { population }) => sum + population.busyHourCarriers, 0);
  const traffic = { grid_points: grid.cells.length, busy_hour_carriers: carriers };
  const statistics = { seed, steps, deployments, ...traffic, receivers, routes, paths };
  if (all.length === 0)
    return { summary: `No receiver in ${band} lies within ${rangeKm} km of a grid point.`, statistics };

  const summary =
    `${counted(receivers, "receiver")}${routes > 0 ? ` and ${counted(routes, "route")}` : ""} in ${band}, against ` +
    `${counted(carriers, "busy-hour carrier")} on ${counted(grid.cells.length, "grid point")}, searched to ${rangeKm} km. ` +
    `${counted(deployments, "deployment")} of ${counted(steps, "step")}, seed ${seed}. Percentages are of the worst month.`;
  return { summary, statistics };
}
