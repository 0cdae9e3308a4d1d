import { isGap } from "../../../geo/gap.js";
import type { Panel } from "../../output/manifest/detail.js";
import type { Finding } from "../../output/manifest/finding.js";
import { formatCount } from "../../output/manifest/format.js";
import type { Outcome, RunContext } from "../analysis.js";
import { longestSpoke } from "../common/coordination/spokes.js";
import { factsPanel } from "../common/present/panels.js";
import { PathReports } from "../common/present/path-report.js";
import { writeAdministrations } from "../common/territories/administrations.js";
import { predeterminedArea } from "./administrations.js";
import type { Contour } from "./contours.js";
import type { PathBudget } from "./interference.js";
import type { Judged } from "./judge.js";
import { writeContourLayers, writeFindingLayers } from "./layers.js";
import { type CoordinationArea, pathTasks } from "./register.js";
import { columnName } from "./sharing.js";
import { contourAreaKm2, writeContourTables, writeParameters } from "./tables.js";
import { tasks } from "./tasks.js";
import { lowestBeam } from "./tracking.js";

const COUNTRY_COLUMNS = ["distance_km", "azimuth_deg", "added_by_inclination", "clear_with_reduction_db"];

export async function present(judged: Judged, context: RunContext): Promise<Outcome> {
  const { scope, area, atSite } = judged;
  const { out } = context;
  writeParameters(scope, out);
  if (isGap(area)) {
    for (const finding of [...atSite, ...judged.stations]) out.finding(finding);
    writeFindingLayers(scope, [], judged.stations, undefined, out);
    return { summary: `No contour was drawn for ${scope.name}: ${area.gap}.` };
  }
  const details = writeContourTables(area, out);
  const [detail] = details;
  const cases = judged.countries.map(({ neighbour, finding }) => ({ country: neighbour, finding }));
  writeAdministrations(out, cases, COUNTRY_COLUMNS);

  const countries = cases.map(({ finding }) => ({ ...finding, detail }));
  const stations = await withDetails(judged.stations, area, context);
  for (const finding of [...countries, ...atSite.map((row) => ({ ...row, detail })), ...stations])
    out.finding(finding);
  writeContourLayers(area, details, out);
  writeFindingLayers(scope, countries, stations, detail, out);
  return outcome(judged, area);
}

/** The stations' findings, the worst with a profile and a budget. */
async function withDetails(
  stations: readonly Finding[],
  area: CoordinationArea,
  { out, run }: RunContext,
): Promise<Finding[]> {
  const { scope } = area;
  const byId = new Map(scope.stations.map(({ station }) => [station.id, station]));
  const worst = stations
    .filter((row) => row.margin_db !== undefined)
    .sort((a, b) => Number(a.margin_db) - Number(b.margin_db))
    .slice(0, scope.options.max_details);
  const others = worst.flatMap(({ counterpart }) => byId.get(counterpart) ?? []);
  const [details, reports] = [new Map<Finding, string>(), new PathReports(out)];
  for await (const batch of run(tasks.reportPaths, pathTasks(area, others))) {
    for (const report of batch) {
      if (isGap(report)) throw new Error(`a path was computed once, but not again: ${report.gap}`);
      const finding = worst[details.size];
      const { subject, counterpart: id } = finding;
      const title = scope.earth.transmits ? `${subject} into ${id}` : `${id} into ${subject}`;
      const panels = reports.add(id, finding, report, budgetPanels(report.budget));
      details.set(finding, out.detail(id, { title, panels }));
    }
  }
  if (worst.length > 0) reports.writeLosses();
  return stations.map((finding) => ({ ...finding, detail: details.get(finding) }));
}

function budgetPanels({ tests, powerDbw, offAxisDeg, gainDbi, terrestrialGainDbi }: PathBudget): Panel[] {
  return tests.map(({ term, timePercent, lossDb, feederLossDb, interferenceDbw, limitDbw, marginDb }) =>
    factsPanel(`${term} term: ${timePercent} % of the year, in the reference bandwidth`, [
      ["Power into the antenna", powerDbw, "dBW"],
      [`Earth station's gain, ${offAxisDeg.toFixed(1)}° off axis at the closest`, gainDbi, "dBi"],
      ["Terrestrial station's gain", terrestrialGainDbi, "dBi"],
      ["Basic transmission loss", -lossDb, "dB"],
      feederLossDb !== 0 && ["Receiver's feeder", -feederLossDb, "dB"],
      ["Interference", interferenceDbw, "dBW", "total"],
      ["Limit", limitDbw, "dBW"],
      ["Margin", marginDb, "dB", "total"],
    ]),
  );
}

function outcome({ scope, countries, stations, screened }: Judged, area: CoordinationArea): Outcome {
  const [{ earth, home, cases }, { main, stationary }] = [scope, area.contours];
  const { column } = cases[0].sharing;
  const predeterminedKm = predeterminedArea(area)?.map(({ distanceKm }) => distanceKm);
  const longestKm = longestSpoke(main.spokes).distanceKm;
  const areaKm2 = Math.round(contourAreaKm2(earth, main));
  const inside = stations.filter((row) => Number(row.distance_km) <= Number(row.contour_km)).length;
  const open = countries.map(({ finding }) => finding).filter(({ status }) => status !== "clear");
  const names = open.map((row) => `${row.status === "exceeds" ? "" : "perhaps "}${row.counterpart}`);
  const facing = formatCount(scope.stations.filter((one) => one.facing).length);
  const sentences = [
    `The coordination area of a ${earth.transmits ? "transmitting" : "receiving"} earth station` +
      `${home.country ? ` (${home.country.name})` : ""} extends up to ${Math.round(longestKm)} km, ` +
      `covers ${formatCount(areaKm2)} km² and` +
      `${predeterminedKm ? `, with Table 10's ${Math.round(Math.max(...predeterminedKm))} km,` : ""} ` +
      `reaches ${names.join(", ") || "no other country"}.`,
    column &&
      `It is drawn for ${columnName(column)}${cases.length > 1 ? `: the largest of ${cases.length} columns that fit` : ""}.`,
    area.actual !== area.contours &&
      `The beam is taken as no lower than ${lowestBeam(main.beams).elevationDeg}°.`,
    stationary && growth(main, stationary, areaKm2 / Math.round(contourAreaKm2(earth, stationary))),
    scope.stations.length > 0 &&
      `${earth.transmits ? "Receivers" : "Transmitters"} of the register inside it: ${formatCount(inside)} of ${facing}.`,
    screened > 0 && `Outside it and in band, but clear even with the least loss: ${formatCount(screened)}.`,
  ];
  const summary = sentences.filter(Boolean).join(" ");
  const administrations = open.filter(({ status }) => status === "exceeds").length;
  const statistics = { max_distance_km: longestKm, area_km2: areaKm2, administrations };
  return { summary, statistics: { ...statistics, stations_inside: inside, stations_screened: screened } };
}

/** The longest spoke may point away from the satellite, so this gives the one that grows most. */
function growth(inclined: Contour, stationary: Contour, areaRatio: number): string {
  const gainsKm = inclined.spokes.map((spoke, i) => spoke.distanceKm - stationary.spokes[i].distanceKm);
  const mostKm = Math.max(...gainsKm);
  const cause = `${inclined.inclinationDeg}° of inclination`;
  if (mostKm < 0.5) return `${cause} moves it by less than a kilometre.`;
  const { azimuthDeg } = inclined.spokes[gainsKm.indexOf(mostKm)];
  const area = (100 * (areaRatio - 1)).toFixed(1);
  return `${cause} adds up to ${Math.round(mostKm)} km, on azimuth ${Math.round(azimuthDeg)}°, and ${area} % to the area.`;
}
