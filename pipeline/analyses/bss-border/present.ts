import type { Country } from "../../../geo/countries.js";
import { polygonFromDistances } from "../../../geo/shapes/index.js";
import type { Finding, Row } from "../../output/manifest/finding.js";
import { formatCount, STATUSES } from "../../output/manifest/format.js";
import type { Outcome, ResultWriter, RunContext } from "../analysis.js";
import { groupBy } from "../common/batches.js";
import { distancesTitle } from "../common/coordination/contour-marks.js";
import { longestSpoke } from "../common/coordination/spokes.js";
import { PathReports } from "../common/present/path-report.js";
import { type AdministrationCase, writeAdministrations } from "../common/territories/administrations.js";
import { AZIMUTH_COLUMNS, azimuthRows, contourDetail, edgeDetail } from "./details.js";
import type { Judged, Modelled } from "./judge.js";
import { type Drawn, writeLayers } from "./layers.js";

// Each takes two pages of the report.
const MOST_TABLES_IN_REPORT = 10;

export async function present(judged: Judged, { out, notes, territories }: RunContext): Promise<Outcome> {
  const { options, area, outOfBand } = judged.scope;
  const { countries } = await territories();
  const reports = new PathReports(out);
  const drawn: Drawn[] = [];
  const reached: { readonly country: Country; readonly subject: string }[] = [];
  const modelled = judged.modelled.map((one): Modelled => {
    const { candidate, contour, home } = one;
    if (!contour) return one;
    const { id } = candidate.station;
    const outline = polygonFromDistances(candidate.station, contour.spokes);
    const abroad = countries.touching(outline).filter((country) => country !== home.country);
    reached.push(...abroad.map((country) => ({ country, subject: id })));
    if (contour.spokes.some(({ truncated }) => truncated))
      notes.warn("The contour is truncated at dmax on some azimuths", id);
    const detail = out.detail(id, edgeDetail(one, reports));
    const administrations = abroad.map(({ code }) => code).join(" ");
    const cells = { contour_km: longestSpoke(contour.spokes).distanceKm, administrations, detail };
    const [finding, refined] = [{ ...one.finding, ...cells }, one.refined && { ...one.refined, detail }];
    const table = out.detail(`${id}-contour`, contourDetail(one, contour));
    drawn.push({ ...one, finding, refined, contour, outline, contourDetail: table });
    return drawn[drawn.length - 1];
  });
  const share = `${drawn.length} of ${formatCount(modelled.length)} transmitters`;
  if (drawn.length < modelled.length)
    notes.warn(`Only the worst ${share} have contours and details: raise max_details`);

  const findings = [
    ...modelled.map(({ finding }) => finding),
    ...judged.others,
    ...modelled.flatMap(({ refined }) => refined ?? []),
  ].sort((a, b) => STATUSES.indexOf(a.status) - STATUSES.indexOf(b.status));
  for (const finding of findings) out.finding(finding);
  const worst = [...groupBy(findings, ({ subject }) => subject).values()].map(([first]) => first);
  const transmitters = worst.filter(({ status }) => status === "exceeds").length;
  const cases: AdministrationCase[] = worst
    .slice(0, 1)
    .map((finding) => ({ country: area.administration ?? area, finding: { ...finding, transmitters } }));
  for (const [country, group] of groupBy(reached, (one) => one.country)) {
    if (country === area.administration) continue;
    notes.assume("Only this assignment is tested: other countries inside a contour are listed, not judged");
    const reason = "inside a coordination contour: affected if it has a like assignment in this band";
    const cells = { subject: group[0].subject, reason, transmitters: group.length };
    cases.push({ country, finding: { ...cells, status: "not-assessed" } });
  }
  writeAdministrations(out, cases, ["distance_km", "transmitters"]);
  if (options.refine) {
    writeRefined(modelled, out);
    reports.writeLosses();
  }
  if (drawn.length > 0) writeAzimuths(drawn, out);
  const isShown = ({ subject, status }: Finding): boolean => status !== "clear" || !outOfBand.has(subject);
  writeLayers(judged, drawn, worst.filter(isShown), out);
  return outcome(judged);
}

/** Both results side by side. */
function writeRefined(modelled: readonly Modelled[], out: ResultWriter): void {
  const rows = modelled.map(({ finding, refined }) => {
    const annex3 = { annex3_status: finding.status, annex3_margin_db: finding.margin_db };
    return { ...refined, ...annex3, pfd_dbw_m2: refined?.value, limit_dbw_m2: refined?.limit };
  });
  const terrain = ["status", "pfd_dbw_m2", "limit_dbw_m2", "margin_db", "lat", "lon", "distance_km"];
  const columns = ["subject", "annex3_status", "annex3_margin_db", ...terrain, "loss_db", "reason"];
  out.table({ name: "refined", title: "Annex 3 against P.452 over terrain", columns, inReport: true }, rows);
}

function writeAzimuths(drawn: readonly Drawn[], out: ResultWriter): void {
  const columns = ["subject", ...AZIMUTH_COLUMNS];
  const rows = (some: readonly Drawn[]): Row[] =>
    some.flatMap(({ finding: { subject }, contour }) =>
      azimuthRows(contour).map((row) => ({ subject, ...row })),
    );
  const inReport = drawn.length <= MOST_TABLES_IN_REPORT;
  out.table({ name: "azimuths", title: distancesTitle(""), columns, inReport }, rows(drawn));
  if (inReport) return;
  const title = distancesTitle(` of the ${MOST_TABLES_IN_REPORT} worst transmitters`);
  const worst = rows(drawn.slice(0, MOST_TABLES_IN_REPORT));
  out.table({ name: "azimuths-worst", title, columns, inReport: true }, worst);
}

function outcome({ scope: { options, area, settled }, modelled }: Judged): Outcome {
  const transmitters = modelled.length + settled.size;
  const statistics = { transmitters, modelled: modelled.length, edge_points: area.edge.lats.length };
  if (transmitters === 0) return { summary: "The register has no usable transmitter.", statistics };
  const exceeds = (finding?: Finding): boolean => finding?.status === "exceeds";
  const needing = modelled.filter(({ finding }) => exceeds(finding));
  const eased = needing.filter(({ refined }) => refined?.status === "clear").length;
  const added = modelled.filter(({ finding, refined }) => !exceeds(finding) && exceeds(refined)).length;
  const sentences = [
    `Transmitters that need coordination with the ${options.assignment} assignment at ${options.frequency_mhz} MHz ` +
      `in ${area.name}: ${formatCount(needing.length)} of ${formatCount(transmitters)}.`,
    "The edge was searched out to dmax, which is 375 km inland and up to 1,200 km over sea.",
  ];
  if (!options.refine) return { summary: sentences.join(" "), statistics };
  if (needing.length > 0)
    sentences.push(`P.452 over terrain clears ${eased} of them, if both administrations accept it.`);
  if (added > 0) sentences.push(`P.452 over terrain puts ${added} over the limit that Annex 3 does not.`);
  const paths = modelled.reduce((sum, { refinement }) => sum + (refinement?.paths ?? 0), 0);
  return { summary: sentences.join(" "), statistics: { ...statistics, refined_paths: paths } };
}
