import { batch, signal } from "@preact/signals";
import type { Feature } from "geojson";
import type { Detail } from "../../pipeline/output/manifest/detail.js";
import type { Row } from "../../pipeline/output/manifest/finding.js";
import type { VectorLayer } from "../../pipeline/output/manifest/layer.js";
import type { AnalysisEntry } from "../../pipeline/output/manifest/manifest.js";
import { fetchJson, fileUrl } from "../data/files.js";
import { featureExtent } from "../data/geometry.js";
import type { NumberedRow } from "../data/table-store.js";
import { track } from "./activity.js";
import { featureAt, locate } from "./features.js";
import { livePath, type PathInputs, pathInputsOf } from "./live-path.js";
import { ask, changeQuery, openTable, pageNumber, query, table, tablePath } from "./table.js";
import { analysis, analysisId, defaultLayers, manifest, pane, shown, zoomTo } from "./view.js";

/** A feature of a layer, by its place in the file. */
export interface Hit {
  readonly layer: VectorLayer;
  readonly index: number;
  readonly name: string;
}

export interface Selection {
  readonly title: string;
  readonly kind: string;
  readonly row?: NumberedRow & { readonly table: string };
  readonly feature?: Hit & { readonly properties: Row };
  /** The other features under the same click. */
  readonly others?: readonly Hit[];
  /** Undefined while they are being looked up. */
  readonly marked?: readonly Feature[];
  readonly detail?: Detail;
  /** Set where the selection is a path that the server could compute again. */
  readonly path?: PathInputs;
}

export const selection = signal<Selection | undefined>(undefined);

/** Adds to the selection that it was made for, and does nothing once there is a newer one. */
type Update = (change: Partial<Selection>) => boolean;

function begin(first: Selection): Update {
  let current = first;
  batch(() => {
    livePath.value = undefined;
    selection.value = first;
    pane.value = "details";
  });
  return (change) => {
    if (selection.peek() !== current) return false;
    selection.value = current = { ...current, ...change };
    return true;
  };
}

export function closeDetails(): void {
  batch(() => {
    if (pane.value === "details") pane.value = selection.value?.row ? "table" : "analyses";
    if (selection.value?.feature && query.value.involving) changeQuery({ involving: undefined });
    selection.value = undefined;
    livePath.value = undefined;
  });
}

export function openAnalysis(entry: AnalysisEntry): void {
  batch(() => {
    closeDetails();
    analysisId.value = entry.id;
    shown.value = defaultLayers(entry);
    openTable(undefined);
    zoomTo(entry.extent ?? manifest().extent);
  });
}

const text = (cell: unknown): string | undefined =>
  cell === undefined || cell === null || cell === "" ? undefined : String(cell);

export function nameOf(values: Row, label = "name"): string {
  const pair = [text(values.subject), text(values.counterpart)].filter((part) => part !== undefined);
  return pair.join(" · ") || (text(values[label] ?? values.name ?? values.id) ?? "");
}

async function explain(update: Update, path: unknown): Promise<void> {
  if (typeof path === "string") update({ detail: await fetchJson<Detail>(fileUrl(path)) });
}

export function selectRow(numbered: NumberedRow, { zoom = true } = {}): void {
  const { row } = numbered;
  const { path = "", title = "", columns = [] } = table.peek() ?? {};
  const subject = text(row.subject ?? row.id ?? row[columns[0]]) ?? "";
  const update = begin({ title: nameOf(row) || subject, kind: title, row: { ...numbered, table: path } });
  const place = async (): Promise<void> => {
    const { marked, framed, exact } = await locate(row, subject, text(row.counterpart));
    const paths = exact.map((feature) => pathInputsOf(feature, row));
    if (update({ marked, path: paths.find(Boolean) }) && zoom) zoomTo(featureExtent(framed));
    const details = new Set(exact.map(({ properties }): unknown => properties?.detail).filter(Boolean));
    // Where rows have details of their own, a feature's may belong to another row of the same pair.
    if (!columns.includes("detail") && details.size === 1) await explain(update, [...details][0]);
  };
  track(explain(update, row.detail));
  track(place());
}

export function selectFeature(hit: Hit, others: readonly Hit[] = [], { inTable = true } = {}): void {
  const update = begin({ title: hit.name || hit.layer.title, kind: hit.layer.title, others });
  const resolve = async (): Promise<void> => {
    const feature = await featureAt(hit.layer, hit.index);
    if (!feature) return void update({ marked: [] });
    const properties: Row = feature.properties ?? {};
    const name = nameOf(properties, hit.layer.style.label);
    const known = { feature: { ...hit, name, properties }, marked: [feature], path: pathInputsOf(feature) };
    if (!update({ ...known, title: name || hit.layer.title })) return;
    track(explain(update, properties.detail));
    if (analysis.peek()?.layers.includes(hit.layer)) await showFindings(properties, update, inTable);
  };
  track(resolve());
}

/** A station narrows the table to its findings; a path turns to the page of its own. */
async function showFindings(properties: Row, update: Update, inTable: boolean): Promise<void> {
  const findings = analysis.peek()?.tables.find(({ name }) => name === "findings");
  const [subject, counterpart] = [text(properties.subject), text(properties.counterpart)];
  if (!findings?.rows || subject === undefined) return;
  if (inTable && table.peek() !== findings) openTable(findings.path);
  if (inTable && counterpart === undefined) openTable(tablePath.peek(), { involving: subject });
  if (table.peek() !== findings) return;
  const found = await ask((store) => store.find(subject, counterpart));
  if (!found || !update({ row: { ...found, table: findings.path } })) return;
  if (inTable && counterpart !== undefined) {
    const pageOf = (): Promise<number | undefined> => ask((store) => store.pageOf(query.peek(), found.index));
    if ((await pageOf()) === -1) openTable(tablePath.peek());
    pageNumber.value = Math.max(0, (await pageOf()) ?? 0);
  }
  if (!properties.detail) await explain(update, found.row.detail);
}
