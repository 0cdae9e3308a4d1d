import { formatCount } from "../../output/manifest/format.js";
import type { Outcome, RunContext } from "../analysis.js";
import { collect } from "../common/batches.js";
import { receives } from "../common/stations/values.js";
import type { Judged } from "./judge.js";
import { writeAreaLayers, writeStationLayers } from "./layers.js";
import {
  writeAgreementTables,
  writeAzimuthStatistics,
  writeDrift,
  writeModelTables,
  writeUplinkExposure,
} from "./tables.js";
import { tasks } from "./tasks.js";

const TRANSMITTER_COLUMNS = [
  ...["station", "status", "frequency_mhz", "eirp_dbw", "max_eirp_dbw", "orbit_separation_deg"],
  ...["required_separation_deg", "inclination_deg", "satellite", "min_separation_deg", "enters_beam"],
  ...["minutes_per_day", "lat", "lon", "worst_day"],
];

const ROUTE_COLUMNS = [
  ...["route", "receiver", "inclination_deg", "increase_percent", "stationary_increase_percent"],
  ...["outage_percent", "stationary_outage_percent", "outage_without_percent"],
];

export async function present(judged: Judged, context: RunContext): Promise<Outcome> {
  const { scope, stations, agreement, drift, unexamined, leftOut, routes, ownPfd } = judged;
  const { out, run } = context;
  writeAreaLayers(judged, context);
  writeAgreementTables(out, agreement);
  if (drift) writeDrift(out, drift);
  writeModelTables(out, scope);
  if (scope.sweeps.length > 0)
    writeAzimuthStatistics(out, (await collect(run(tasks.sweepAzimuths, scope.sweeps))).flat());

  const batches = await scope.tasksFor(
    stations.slice(0, scope.options.max_details).map(({ station }) => station),
  );
  const ids = batches.flatMap(({ input }) => input.stations.map(({ id }) => id));
  const details = new Map<string, string>();
  for await (const batch of run(tasks.chartStations, batches))
    for (const detail of batch) details.set(ids[details.size], out.detail(ids[details.size], detail));
  for (const row of stations.flatMap(({ findings }) => findings))
    out.finding({ ...row, detail: details.get(row.subject) });
  const countries = agreement.countries.map(({ finding }) => finding);
  const others = [unexamined, leftOut, agreement.findings, drift?.findings ?? [], ownPfd ?? []].flat();
  for (const row of [...others, ...routes.map(({ finding }) => finding)]) out.finding(row);
  if (routes.length > 0) {
    const spec = {
      name: "routes",
      title: "Outage of routes and their hops (§2.3.4)",
      columns: ROUTE_COLUMNS,
    };
    out.table(
      { ...spec, inReport: true },
      routes.flatMap(({ hops }) => hops),
    );
  }
  const title = "Transmitters: SF.406, and whether an inclined satellite enters the beam";
  const rows = stations.flatMap(({ transmitterRows }) => transmitterRows);
  out.table({ name: "transmitters", title, columns: TRANSMITTER_COLUMNS }, rows);
  writeUplinkExposure(out, scope, rows);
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
    members.length === 1
      ? members[0].satellite.name
      : `each of ${members.length} satellites and from their sum`;
  const inclinations = fleet.groups.map(({ inclinationDeg: deg }) =>
    deg === undefined ? "the real inclination" : `${deg}°`,
  );
  const receivers = formatCount(stations.filter(({ station }) => receives(station)).length);
  const transmitters = formatCount(stations.filter((one) => one.transmitterRows.length > 0).length);
  return (
    `The day's worst I/N at ${receivers} receivers from ${satellites}, at ${inclinations.join(", ")}, against ` +
    `${options.max_i_over_n_db} dB, wherever the satellite is above the skyline; and ${transmitters} transmitters against SF.406 and No. 21.5.`
  );
}
