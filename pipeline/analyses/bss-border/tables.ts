import type { Country } from "../../../geo/countries.js";
import type { Finding, Row } from "../../output/manifest/finding.js";
import type { ResultWriter } from "../analysis.js";
import { type AdministrationCase, writeAdministrations } from "../common/territories/administrations.js";
import { LOSSES_TABLE, lossRow } from "../common/present/path-report.js";
import { AZIMUTH_COLUMNS, azimuthRows } from "./detail.js";
import type { Drawn } from "./layers.js";
import type { ServiceArea } from "./service-area.js";

// Each takes two pages of the report.
const MOST_TABLES_IN_REPORT = 10;

export function writeAzimuthTables(drawn: readonly Drawn[], out: ResultWriter): void {
  const columns = ["subject", ...AZIMUTH_COLUMNS];
  const rows = (some: readonly Drawn[]): Row[] =>
    some.flatMap(({ finding, footprint }) =>
      azimuthRows(footprint).map((row) => ({ subject: finding.subject, ...row })),
    );
  const inReport = drawn.length <= MOST_TABLES_IN_REPORT;
  out.table({ name: "azimuths", title: "Coordination distances", columns, inReport }, rows(drawn));
  if (inReport) return;
  const title = `Coordination distances of the ${MOST_TABLES_IN_REPORT} worst transmitters`;
  out.table(
    { name: "azimuths-worst", title, columns, inReport: true },
    rows(drawn.slice(0, MOST_TABLES_IN_REPORT)),
  );
}

const REFINED_COLUMNS = [
  "subject",
  "annex3_status",
  "annex3_margin_db",
  "status",
  "pfd_dbw_m2",
  "limit_dbw_m2",
  "margin_db",
  "lat",
  "lon",
  "distance_km",
  "loss_db",
  "reason",
];

/** Both results side by side, and the profile and P.452 terms of each refined worst point. */
export function writeRefinedTables(drawn: readonly Drawn[], out: ResultWriter): void {
  const rows: Row[] = [];
  const losses: Row[] = [];
  for (const { finding, refinement } of drawn) {
    if (!refinement) continue;
    const { subject, counterpart } = finding;
    const { point, pfd } = refinement.worst ?? {};
    rows.push({
      subject,
      annex3_status: finding.status,
      annex3_margin_db: finding.margin_db,
      status: refinement.status,
      pfd_dbw_m2: pfd?.pfdDbwM2,
      limit_dbw_m2: pfd?.limitDbwM2,
      margin_db: pfd?.marginDb,
      lat: point?.lat,
      lon: point?.lon,
      distance_km: pfd?.report?.path.distanceKm,
      loss_db: pfd?.lossDb,
      reason: refinement.reason,
    });
    if (!pfd?.report) continue;
    const { path, loss } = pfd.report;
    losses.push({
      subject,
      counterpart,
      profile: out.profile(subject, path.profile),
      ...lossRow(path, loss),
    });
  }
  const title = "Annex 3 against P.452 over terrain";
  out.table({ name: "refined", title, columns: REFINED_COLUMNS, inReport: true }, rows);
  if (losses.length > 0) out.table(LOSSES_TABLE, losses);
}

/**
 * The service area's administration with its worst finding. Other countries that a contour reaches are listed as not
 * assessed: they are affected only if they have an assignment of their own in the band.
 */
export function writeAffected(
  { administration, code, name }: ServiceArea,
  findings: readonly Finding[],
  reached: readonly { readonly subject: string; readonly countries: readonly Country[] }[],
  out: ResultWriter,
): void {
  const protectedCountry = administration ?? { code, name };
  const cases: AdministrationCase[] = findings.slice(0, 1).map((finding) => ({
    country: protectedCountry,
    finding: { ...finding, transmitters: findings.filter(({ status }) => status === "exceeds").length },
  }));
  const others = new Map<Country, string[]>();
  for (const { subject, countries } of reached) {
    for (const country of countries) others.set(country, [...(others.get(country) ?? []), subject]);
  }
  for (const [country, subjects] of others) {
    if (country === administration) continue;
    const reason = "inside a coordination contour: affected if it has a like assignment in this band";
    cases.push({
      country,
      finding: { subject: subjects[0], status: "not-assessed", reason, transmitters: subjects.length },
    });
  }
  writeAdministrations(out, cases, ["distance_km", "transmitters"]);
}
