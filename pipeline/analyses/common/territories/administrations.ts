import type { Country } from "../../../../geo/countries.js";
import type { Cell } from "../../../output/manifest/detail.js";
import type { Finding, Row } from "../../../output/manifest/finding.js";
import { STATUSES } from "../../../output/manifest/format.js";
import type { ResultWriter } from "../../analysis.js";

/** A finding, or any judgement with its subject, and the country that it concerns. */
export interface AdministrationCase {
  readonly country: Pick<Country, "code" | "name" | "isPartial">;
  readonly finding: Row & Pick<Finding, "subject" | "status" | "margin_db">;
}

const COLUMNS = [
  "administration",
  "name",
  "status",
  "subject",
  "value",
  "limit",
  "unit",
  "margin_db",
  "lat",
  "lon",
];

/** administrations.csv: each country's worst case, worst first. `extraColumns` are taken from that case's finding. */
export function writeAdministrations(
  out: ResultWriter,
  cases: Iterable<AdministrationCase>,
  extraColumns: readonly string[] = [],
): void {
  const worst = new Map<string, AdministrationCase>();
  for (const next of cases) {
    const held = worst.get(next.country.code);
    if (held === undefined || worseFirst(next, held) < 0) worst.set(next.country.code, next);
  }
  const columns = [...new Set([...COLUMNS, ...extraColumns, "reason"])];
  const rows = [...worst.values()].sort(worseFirst).map(({ country, finding }) => {
    const cells: Row = {
      ...finding,
      administration: country.code,
      name: country.name,
      reason: reasonFor(country, finding.reason),
    };
    return Object.fromEntries(columns.map((column) => [column, cells[column]]));
  });
  out.table({ name: "administrations", title: "Administrations", columns, inReport: true }, rows);
}

const PARTIAL = "only the part that the borders file holds was assessed";

/** A reason, with the caution that a country is only partly there. */
export function reasonFor({ isPartial }: Pick<Country, "isPartial">, reason: Cell): string | undefined {
  const given = reason ? [`${reason}`] : [];
  return (isPartial && !given[0]?.includes(PARTIAL) ? [...given, PARTIAL] : given).join("; ") || undefined;
}

function worseFirst(a: AdministrationCase, b: AdministrationCase): number {
  const order = <T>(x: T, y: T): number => (x < y ? -1 : x > y ? 1 : 0);
  return (
    order(STATUSES.indexOf(a.finding.status), STATUSES.indexOf(b.finding.status)) ||
    order(a.finding.margin_db ?? Infinity, b.finding.margin_db ?? Infinity) ||
    order(a.country.code, b.country.code) ||
    order(a.finding.subject, b.finding.subject)
  );
}
