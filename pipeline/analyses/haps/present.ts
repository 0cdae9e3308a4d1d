import type { Finding } from "../../output/manifest/finding.js";
import { counted, formatCount, formatNumber } from "../../output/manifest/format.js";
import type { Outcome, RunContext } from "../analysis.js";
import { collect } from "../common/batches.js";
import { writeAdministrations } from "../common/territories/administrations.js";
import { platformCharts } from "./charts.js";
import { countryDetail, receiverDetail } from "./details.js";
import type { Judged } from "./judge.js";
import { writeCoverage, writeFindingLayers, writeMapLayers, writePlatformLayers } from "./layers.js";
import { tasks } from "./tasks.js";

const RECEIVER_COLUMNS = [
  "receiver",
  "status",
  "i_over_n_db",
  "margin_db",
  "co_channel_i_over_n_db",
  "pfd_dbw_m2_mhz",
  "rx_gain_dbi",
  "frequency_mhz",
  "overlap_mhz",
  "distance_km",
  "elevation_deg",
  "lat",
  "lon",
  "reason",
];

export async function present(judged: Judged, { out, run }: RunContext): Promise<Outcome> {
  const { scope, land } = judged;
  const { options, emission } = scope;
  const neighbours = judged.neighbours.map((one) => {
    const { code, name } = one.neighbour;
    const detail = one.at && out.detail(code, countryDetail(scope, name, one.at));
    return { ...one, country: { code, name }, finding: { ...one.finding, detail } };
  });
  const receivers = judged.receivers.map(({ finding, at }, rank): Finding => {
    const id = finding.counterpart;
    const detail =
      at && rank < options.max_details ? out.detail(id, receiverDetail(scope, id, at)) : undefined;
    return { ...finding, receiver: id, detail };
  });
  for (const finding of [...neighbours.map((one) => one.finding), ...receivers]) out.finding(finding);

  const outline = scope.home?.area.geometry;
  const home = outline?.type === "MultiPolygon" ? outline : undefined;
  const { resolution_m: resolutionM, levels_dbw_m2_mhz: levels } = options;
  const input = { platform: emission.platform, land, resolutionM, levels, home };
  const [map] = await collect(run(tasks.drawPfdMap, [{ input, reads: [] }]));
  writeMapLayers(scope, map, out);
  writeCoverage(scope, out);
  writePlatformLayers(scope, out);
  writeFindingLayers(neighbours, receivers, out);
  writeAdministrations(out, neighbours, [
    "power_reduction_db",
    "border_distance_km",
    "compliant_distance_km",
  ]);
  if (receivers.length > 0)
    out.table({ name: "receivers", title: "Receivers", columns: RECEIVER_COLUMNS }, receivers);
  for (const chart of platformCharts(scope, neighbours.at(0)?.at)) out.chart(chart);
  const statistics = { neighbours: neighbours.length, receivers: scope.receivers.length };
  return { summary: summary(judged), statistics };
}

function summary({ scope, neighbours, receivers }: Judged): string {
  const { subject, emission, home, options } = scope;
  const km = (distanceKm: number): string => `${formatCount(Math.round(distanceKm))} km`;
  const seaKm = emission.horizonKm(0);
  const reachKm = Math.max(...scope.neighbours.map((one) => one.reachKm));
  const abroad = home ? `outside ${home.name}` : "in every country";
  const where = options.countries ? `in ${options.countries.join(", ")}` : abroad;
  const findings = neighbours.map(({ finding }) => finding);
  const over = findings.filter(({ status }) => status === "exceeds");
  const reductionDb = Math.max(...over.map((finding) => Number(finding.power_reduction_db)));
  const isHigher = findings.some((finding) => -Number(finding.missing_terrain_margin_db) > reductionDb);
  const sentences = [
    `pfd from ${subject} ${where}, searched to the radio horizon: ${km(seaKm)} at sea level${reachKm > seaKm ? ` and up to ${km(reachKm)} on high ground` : ""}.`,
    findings.length === 0 && "No other country lies within it.",
    over.length > 0 &&
      `The mask is exceeded in ${over.length} of ${findings.length}; ${formatNumber(reductionDb)} dB less power would meet it${isHigher ? ", with unknown ground at sea level" : ""}.`,
    scope.receivers.length > 0 && `I/N at ${counted(scope.receivers.length, "receiver")}.`,
    receivers.length === 0 && "The register has no receiver in the band.",
  ];
  return sentences.filter(Boolean).join(" ");
}
