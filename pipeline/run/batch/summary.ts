import fs from "node:fs";
import path from "node:path";
import { csvLine, csvRow } from "../../output/csv.js";
import { acceptedDoubts, openDoubts } from "../../output/manifest/doubts.js";
import type { Row } from "../../output/manifest/finding.js";
import type { AnalysisEntry, DoubtEntry, Manifest } from "../../output/manifest/manifest.js";
import { checkRoom } from "../result/publish.js";
import { MANIFEST, privatePath } from "../result/layout.js";
import type { BatchItem } from "./items.js";

// Every release's header starts with these, which is how an earlier summary is known.
const FIRST_COLUMNS = [
  "source",
  "result",
  "analysis",
  "type",
  "verdict",
  "exceeds",
  "not_assessed",
  "clear",
  "stations",
  "rejected",
  "error",
];
const COLUMNS = [...FIRST_COLUMNS, "doubts", "accepted"];

/** A row of summary.csv, with its analysis unless the item failed. */
export interface SummaryRow {
  readonly row: Row;
  readonly entry?: AnalysisEntry;
}

export interface ItemOutcome {
  readonly exitCode: number;
  readonly error?: string;
}

const outcomeFile = (out: string, item: BatchItem): string =>
  path.join(privatePath(out, "batch"), `${item.name}.json`);

/** One file for each item, so that items may run side by side. */
export function recordOutcome(out: string, item: BatchItem, outcome: ItemOutcome): void {
  writeAtomically(outcomeFile(out, item), JSON.stringify(outcome), out);
}

export function outcomeOf(out: string, item: BatchItem): ItemOutcome {
  const file = outcomeFile(out, item);
  if (!fs.existsSync(file)) return { exitCode: 1, error: "it has not been run" };
  return JSON.parse(fs.readFileSync(file, "utf8")) as ItemOutcome;
}

/** Writes summary.csv: a row for each analysis of each item. A failed item shows its error, never an earlier result. */
export function writeSummary(out: string, items: readonly BatchItem[]): SummaryRow[] {
  const file = path.join(out, "summary.csv");
  const isOurs =
    fs.statSync(file, { throwIfNoEntry: false })?.isFile() &&
    fs.readFileSync(file, "utf8").startsWith(csvLine(FIRST_COLUMNS).trimEnd());
  if (!isOurs) checkRoom(out, ["summary.csv"]);
  const rows = items.flatMap((item) => itemRows(out, item));
  writeAtomically(file, csvLine(COLUMNS) + rows.map(({ row }) => csvRow(COLUMNS, row)).join(""), out);
  return rows;
}

function itemRows(out: string, item: BatchItem): SummaryRow[] {
  const { source, name } = item;
  const { exitCode, error } = outcomeOf(out, item);
  if (exitCode !== 0) return [{ row: { source, verdict: "failed", error } }];
  const { analyses, stations } = JSON.parse(
    fs.readFileSync(path.join(out, name, MANIFEST), "utf8"),
  ) as Manifest;
  const kinds = (doubts: readonly DoubtEntry[]): string => doubts.map(({ kind }) => kind).join(" ");
  return analyses.map((entry) => {
    const { id, type, verdict, counts } = entry;
    const row = {
      source,
      result: name,
      analysis: id,
      type,
      verdict,
      exceeds: counts.exceeds,
      not_assessed: counts["not-assessed"],
      clear: counts.clear,
      stations: stations.read,
      rejected: stations.rejected,
      doubts: kinds(openDoubts(entry)),
      accepted: kinds(acceptedDoubts(entry)),
    };
    return { row, entry };
  });
}

function writeAtomically(file: string, text: string, out: string): void {
  const partial = path.join(privatePath(out, "batch"), `${process.pid}.partial`);
  fs.mkdirSync(path.dirname(partial), { recursive: true });
  fs.writeFileSync(partial, text);
  fs.renameSync(partial, file);
}
