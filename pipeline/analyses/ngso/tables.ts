import { formatUtc } from "../../../geo/orbits/index.js";
import type { Row } from "../../output/manifest/finding.js";
import type { ResultWriter } from "../analysis.js";
import { groupBy } from "../common/batches.js";
import { type CriterionResult, type SimulatedReceiver, worstByAim } from "./assess.js";
import { ALL_SYSTEMS } from "./constellations.js";
import type { Judged } from "./judge.js";
import { levelDb } from "./simulation/histogram.js";
import { totalTicks } from "./simulation/model.js";

export const SHARE_COLUMNS = [
  "constellation",
  "alone_i_over_n_db",
  "mean_i_over_n_db",
  "power_share_percent",
];

export function writeTables(
  { scope, simulated, failures }: Judged,
  names: string[],
  out: ResultWriter,
): void {
  // The rows are made one receiver at a time, since a register gives millions.
  function* rows(rowsOf: (one: SimulatedReceiver, names: string[]) => Row[]): Generator<Row> {
    for (const one of simulated) yield* rowsOf(one, names);
  }
  const table = (name: string, title: string, own: string[], content: Iterable<Row>): void =>
    out.table({ name, title, columns: ["receiver", "elevation_deg", "azimuth_deg", ...own] }, content);
  if (simulated.length === 0) return;
  const columns = ["constellation", "time_percent", "i_over_n_db", "first_node_deg"];
  table("distributions", "I/N by percentage of time", columns, rows(distributionRows));
  if (names.length > 1)
    table("shares", "Each system's share", ["criterion", "time_percent", ...SHARE_COLUMNS], rows(shareRows));
  if (simulated[0].scan) table("azimuths", "I/N by azimuth", ["criterion", "i_over_n_db"], rows(scanRows));
  if (failures.length === 0) return;
  const fleet = scope.constellations.flatMap(({ name, satellites }) =>
    satellites.map((satellite) => ({ constellation: name, satellite: satellite.name })),
  );
  const title = "Satellites that could not be propagated";
  out.table(
    { name: "failures", title, columns: ["constellation", "satellite", "first_failure", "reason"] },
    failures.map(({ satellite, timeMs, reason }) => ({
      ...fleet[satellite],
      first_failure: formatUtc(timeMs),
      reason,
    })),
  );
}

function cells({ finding }: CriterionResult): Row {
  const { subject: receiver, counterpart: criterion, elevation_deg, azimuth_deg, time_percent } = finding;
  return {
    receiver,
    elevation_deg,
    azimuth_deg,
    criterion,
    time_percent,
    first_node_deg: finding.first_node_deg,
  };
}

/** One curve for each azimuth: at each percentage, the worst of the phases that were judged there. */
function distributionRows(one: SimulatedReceiver, names: string[]): Row[] {
  return [...groupBy(worstByAim(one), ({ aim }) => aim.azimuthDeg).values()].flatMap((phases) =>
    phases[0].curves.flatMap((_, part) =>
      one.percents.map((percent, i) => {
        const levelsDb = phases.map(({ curves }) => curves[part].levelsDb[i]);
        const highestDb = Math.max(...levelsDb);
        return {
          ...cells(phases[levelsDb.indexOf(highestDb)]),
          constellation: [ALL_SYSTEMS, ...names][part],
          time_percent: percent,
          i_over_n_db: highestDb,
        };
      }),
    ),
  );
}

export function shareRows({ link, percents, results }: SimulatedReceiver, names: string[]): Row[] {
  return results.flatMap((result) => {
    const alone = result.curves.slice(1);
    const total = alone.reduce((sum, { energy }) => sum + energy, 0);
    return alone.map(({ levelsDb, energy }, i) => ({
      ...cells(result),
      constellation: names[i],
      alone_i_over_n_db: levelsDb[percents.indexOf(result.criterion.timePercent)],
      mean_i_over_n_db: levelDb(energy / totalTicks(link.simulation.clock)),
      power_share_percent: energy === 0 ? 0 : (100 * energy) / total,
    }));
  });
}

function scanRows({ percents, results, scan = [] }: SimulatedReceiver): Row[] {
  return results.flatMap((result, i) =>
    percents.includes(result.criterion.timePercent)
      ? scan.map((at) => ({ ...cells(result), azimuth_deg: at.azimuthDeg, i_over_n_db: at.levelsDb[i] }))
      : [],
  );
}
