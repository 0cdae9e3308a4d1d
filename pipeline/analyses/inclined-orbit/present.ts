import { formatCount } from "../../output/manifest/format.js";
import type { Outcome, RunContext } from "../analysis.js";
import { receives } from "../common/stations/values.js";
import type { Judged } from "./judge.js";
import { writeAreaLayers, writeStationLayers } from "./layers.js";
import { writeAgreementTables, writeDrift, writeModelTables } from "./tables.js";
import { tasks } from "./tasks.js";

const TRANSMITTER_COLUMNS = [
  ...["station", "status", "frequency_mhz", "eirp_dbw", "max_eirp_dbw", "orbit_separation_deg"],
  ...["required_separation_deg", "inclination_deg", "satellite", "min_separation_deg", "enters_beam"],
  ...["minutes_per_day", "lat", "lon"],
];

export async function present(judged: Judged, context: RunContext): Promise<Outcome> {
  const { scope, stations, agreement, drift, unexamined, leftOut } = judged;
  const { out, run } = context;
  writeAreaLayers(judged, context);
  writeAgreementTables(out, agreement);
  if (drift) writeDrift(out, drift);
  writeModelTables(out, scope.options, scope.fleet);

  const batches = scope.tasksFor(stations.slice(0, scope.options.max_details).map(({ station }) => station));
  const ids = batches.flatMap(({ input }) => input.stations.map(({ id }) => id));
  const details = new Map<string, string>();
  for await (const batch of run(tasks.chartStations, batches))
    for (const detail of batch) details.set(ids[details.size], out.detail(ids[details.size], detail));
  for (const row of stations.flatMap(({ findings }) => findings))
    out.finding({ ...row, detail: details.get(row.subject) });
  const countries = agreement.countries.map(({ finding }) => finding);
  for (const row of [unexamined, leftOut, agreement.findings, drift?.findings ?? []].flat()) out.finding(row);
  const title = "Transmitters: SF.406, and whether an inclined satellite enters the beam";
  const rows = stations.flatMap(({ transmitterRows }) => transmitterRows);
  out.table({ name: "transmitters", title, columns: TRANSMITTER_COLUMNS }, rows);
  writeStationLayers(judged, details, context);

  const affected = countries.filter(({ status }) => status !== "clear").length;
  const clause = scope.options.threshold_db
    ? "are affected under recommends 2.1 and 2.2"
    : "lie in the area of recommends 2.1";
  const sentences = [
    context.stations.length > 0 ? stationSentence(judged) : "The study has no stations to judge.",
    affected > 0 && `${affected} administrations ${clause}.`,
    drift &&
      `For ${drift.years.at(-1)} years without station-keeping, recommends 1 asks for at least ${drift.leastDeg}° of pre-inclination.`,
  ];
  return { summary: sentences.filter(Boolean).join(" ") };
}

function stationSentence({ scope: { fleet, options }, stations }: Judged): string {
  const members = fleet.groups.at(0)?.members ?? [];
  const satellites =
    members.length === 1 ? members[0].satellite.name : `each of ${members.length} satellites`;
  const inclinations = fleet.groups.map(({ inclinationDeg: deg }) =>
    deg === undefined ? "the real inclination" : `${deg}°`,
  );
  const receivers = formatCount(stations.filter(({ station }) => receives(station)).length);
  const transmitters = formatCount(stations.filter((one) => one.transmitterRows.length > 0).length);
  return (
    `The day's worst I/N at ${receivers} receivers from ${satellites}, at ${inclinations.join(", ")}, against ` +
    `${options.max_i_over_n_db} dB, wherever the satellite is above the skyline; and ${transmitters} transmitters against SF.406.`
  );
}
