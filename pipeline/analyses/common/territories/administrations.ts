import type { Country } from "../../../../geo/countries.js";
import { stateOf } from "../../../ingest/borders/states.js";
import type { Finding, Row } from "../../../output/manifest/finding.js";
import type { ResultWriter } from "../../analysis.js";
import { groupBy } from "../batches.js";
import type { Doubts } from "../doubts/doubts.js";
import type { Doubt } from "../doubts/kinds.js";
import { worstFirst } from "../findings.js";
import type { Neighbour } from "./territories.js";

/** One part of a neighbour, judged and not yet weighed, with the doubts about that judgement. */
export interface NeighbourFinding {
  readonly neighbour: Neighbour;
  readonly finding: Finding;
  readonly doubts?: readonly (Doubt | undefined | false)[];
}

/**
 * One weighed finding for each country, from those of its parts. A part that may be no neighbour never exceeds:
 * unless it is clear, its doubt touches the country's finding, or else gets a row with no margin.
 */
export function weighNeighbours<T extends NeighbourFinding>(judged: readonly T[], doubts: Doubts): T[] {
  return [...groupBy(judged, ({ neighbour }) => neighbour.code).values()].map((parts) => {
    const isOpen = (part: T): boolean =>
      part.finding.status !== "clear" || !!part.doubts?.some((doubt) => doubt && !doubts.accepts(doubt.kind));
    const open = parts.map((part) => isOpen(part) && part.neighbour.doubt);
    const [main] = parts.toSorted(
      (a, b) => Number(!!a.neighbour.doubt) - Number(!!b.neighbour.doubt) || worstFirst(a.finding, b.finding),
    );
    if (!main.neighbour.doubt)
      return { ...main, finding: doubts.weigh(main.finding, [...(main.doubts ?? []), ...open]) };
    const unjudged = {
      status: "clear",
      margin_db: undefined,
      reason: undefined,
      missing_tiles: undefined,
    } as const;
    return {
      ...main,
      finding: doubts.weigh(
        main.finding.status === "clear" ? main.finding : { ...main.finding, ...unjudged },
        open,
      ),
    };
  });
}

/** A finding, or any judgement with its subject, and the country that it concerns. */
export interface AdministrationCase {
  readonly country: Pick<Country, "code" | "name">;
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

/** administrations.csv: each territory's worst case, worst first. `extraColumns` are taken from that case's finding. */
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
  const columns = [...new Set([...COLUMNS, ...extraColumns, "reason", "state", "state_name"])];
  const rows = [...worst.values()].sort(worseFirst).map(({ country, finding }) => {
    const state = stateOf(country.code);
    const cells: Row = {
      ...finding,
      administration: country.code,
      name: country.name,
      state: state?.code,
      state_name: state?.name,
    };
    return Object.fromEntries(columns.map((column) => [column, cells[column]]));
  });
  out.table({ name: "administrations", title: "Administrations", columns, inReport: true }, rows);
}

function worseFirst(a: AdministrationCase, b: AdministrationCase): number {
  const order = <T>(x: T, y: T): number => (x < y ? -1 : x > y ? 1 : 0);
  return (
    worstFirst(a.finding, b.finding) ||
    order(a.country.code, b.country.code) ||
    order(a.finding.subject, b.finding.subject)
  );
}
