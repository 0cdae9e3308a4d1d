import type { Feature } from "geojson";
import type { Finding } from "../../output/manifest/finding.js";
import { formatCount, formatNumber } from "../../output/manifest/format.js";
import type { Outcome, ResultWriter } from "../analysis.js";
import { reasonFor, writeAdministrations } from "../common/territories/administrations.js";
import { warnIfBorderMatters } from "../common/areas.js";
import { platformCharts } from "./charts.js";
import { type CountryVerdict, judgeCountry } from "./country-findings.js";
import { countryDetail, receiverDetail } from "./details.js";
import { borderFeatures, writeBorderLayer, writeCoverage, writeFindingPoints } from "./layers.js";
import { writeMapLayers, writePlatformLayers } from "./layers.js";
import type { NeighbourResult } from "./neighbour.js";
import { judgeReceiver, RECEIVER_COLUMNS } from "./receiver-findings.js";
import type { Reception } from "./receivers.js";
import { platformName, type Scene } from "./scene.js";
import type { HapsResult } from "./tasks.js";

const worstFirst = (a: Finding, b: Finding): number => (a.margin_db ?? 1e3) - (b.margin_db ?? 1e3);

export async function mergeResults(
  scene: Scene,
  results: AsyncIterable<HapsResult>,
  out: ResultWriter,
): Promise<Outcome> {
  const neighbours: NeighbourResult[] = [];
  const receptions: Reception[] = [];
  for await (const result of results) {
    if (result.kind === "map") writeMapLayers(scene, result, out);
    else if (result.kind === "neighbour") neighbours.push(result);
    else if (result.kind === "receivers") receptions.push(...result.receptions);
  }
  writeCoverage(scene, out);
  writePlatformLayers(scene, out);
  const verdicts = writeCountries(scene, neighbours, out);
  writeReceivers(scene, receptions, out);
  for (const chart of platformCharts(scene, verdicts.at(0)?.spot)) out.chart(chart);
  return {
    summary: summarise(scene, verdicts, receptions.length),
    statistics: { neighbours: verdicts.length, receivers: receptions.length },
  };
}

/** Worst first. */
function writeCountries(
  scene: Scene,
  results: readonly NeighbourResult[],
  out: ResultWriter,
): CountryVerdict[] {
  const verdicts: CountryVerdict[] = [];
  const borders: Feature[][] = [];
  const onlyAtSeaLevel: string[] = [];
  scene.neighbours.forEach((neighbour, i) => {
    const result = results[i];
    if (result.borderMatters) warnIfBorderMatters(neighbour, 0, scene.notes);
    const { finding, spot } = judgeCountry(scene, neighbour, result);
    if (neighbour.atSeaLevel && result.safeAltitudeM !== undefined) onlyAtSeaLevel.push(neighbour.code);
    // The search goes as far as the highest ground on Earth could see. Countries that nothing reaches need no row.
    if (
      !spot &&
      finding.status === "clear" &&
      !scene.options.countries &&
      !result.borderMatters &&
      !neighbour.isPartial
    )
      return;
    const detail = spot && out.detail(neighbour.code, countryDetail(scene, neighbour.name, spot));
    verdicts.push({
      neighbour,
      spot,
      finding: { ...finding, reason: reasonFor(neighbour, finding.reason), detail },
    });
    borders.push(borderFeatures(finding, result.border));
  });
  if (onlyAtSeaLevel.length > 0) {
    scene.notes.warn(
      `Higher ground could exceed in ${onlyAtSeaLevel.join(", ")}, judged here at sea level: give terrain or max_ground_altitude_m`,
    );
  }
  verdicts.sort((a, b) => worstFirst(a.finding, b.finding));
  for (const { finding } of verdicts) out.finding(finding);
  writeAdministrations(
    out,
    verdicts.map(({ neighbour, finding }) => ({ country: neighbour, finding })),
    ["power_reduction_db", "border_distance_km", "compliant_distance_km"],
  );
  writeBorderLayer(borders.flat(), out);
  writeFindingPoints(
    "worst-points",
    "Worst point of each neighbour",
    6,
    verdicts.filter(({ spot }) => spot).map(({ finding }) => finding),
    out,
  );
  return verdicts;
}

function writeReceivers(scene: Scene, receptions: readonly Reception[], out: ResultWriter): void {
  if (receptions.length === 0) return;
  const findings = receptions
    .map((reception) => ({ ...reception, finding: judgeReceiver(scene, reception) }))
    .sort((a, b) => worstFirst(a.finding, b.finding))
    .map(({ station, interference, finding }, rank): Finding => {
      if (!interference || rank >= scene.options.max_details) return finding;
      return { ...finding, detail: out.detail(station.id, receiverDetail(scene, station.id, interference)) };
    });
  for (const finding of findings) out.finding(finding);
  out.table({ name: "receivers", title: "Receivers", columns: RECEIVER_COLUMNS }, findings);
  writeFindingPoints("receivers", "Receivers", 4, findings, out);
}

function summarise(scene: Scene, verdicts: readonly CountryVerdict[], receivers: number): string {
  const { emission, home, options } = scene;
  const km = (distanceKm: number): string => `${formatCount(Math.round(distanceKm))} km`;
  const seaKm = emission.horizonKm(0);
  const reachKm = Math.max(seaKm, ...scene.neighbours.map((one) => (one.atSeaLevel ? 0 : one.reachKm)));
  const where = options.countries
    ? `in ${options.countries.join(", ")}`
    : home
      ? `outside ${home.name}`
      : "in every country";
  const sentences = [
    `pfd from ${platformName(scene)} ${where}, searched to the radio horizon: ${km(seaKm)} at sea level${reachKm > seaKm ? ` and up to ${km(reachKm)} on high ground` : ""}.`,
  ];
  const over = verdicts.filter(({ finding }) => finding.status === "exceeds");
  if (verdicts.length === 0) sentences.push("No other country lies within it.");
  if (over.length > 0) {
    const reductionDb = Math.max(...over.map(({ finding }) => Number(finding.power_reduction_db)));
    const reduction = formatNumber(reductionDb);
    const doubt = verdicts.some(({ finding }) => -Number(finding.missing_terrain_margin_db) > reductionDb);
    const caveat = !doubt ? "" : scene.hasTerrain ? ", with missing terrain at sea level" : " at sea level";
    sentences.push(
      `The mask is exceeded in ${over.length} of ${verdicts.length}; ${reduction} dB less power would meet it${caveat}.`,
    );
  }
  sentences.push(
    receivers > 0
      ? `I/N at ${formatCount(receivers)} receiver${receivers === 1 ? "" : "s"}.`
      : "The register has no receiver in the band.",
  );
  return sentences.join(" ");
}
