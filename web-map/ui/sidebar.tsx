import type { VNode } from "preact";
import { acceptance, openDoubts } from "../../pipeline/output/manifest/doubts.js";
import { formatCount, STATUS_LABELS } from "../../pipeline/output/manifest/format.js";
import type { AnalysisEntry } from "../../pipeline/output/manifest/manifest.js";
import { openAnalysis } from "../state/selection.js";
import { analysis, manifest, shown } from "../state/view.js";
import { AnalysisView } from "./analysis-view.js";
import { Facts, factsOf } from "./facts.js";
import { StatusMark } from "./icons.js";
import { LayerList } from "./layer-list.js";
import { Fold, Notes } from "./notes.js";

function verdictText(entry: AnalysisEntry): string {
  const { verdict } = entry;
  const { counts } = entry.tally ?? entry;
  if (verdict === null) return "No verdict";
  if (verdict === "clear") return STATUS_LABELS.clear;
  const words = verdict === "not-assessed" ? "not assessed" : counts.exceeds === 1 ? "exceeds" : "exceed";
  return `${formatCount(counts[verdict])} ${words}`;
}

function DoubtNames({ entry }: { entry: AnalysisEntry }): VNode {
  const open = openDoubts(entry).map(({ kind }) => kind);
  const accepted = acceptance(entry);
  return (
    <>
      {open.length > 0 && <span class="kinds open">in doubt: {open.join(", ")}</span>}
      {accepted && <span class="kinds accepted">{accepted}</span>}
    </>
  );
}

function Verdicts(): VNode {
  return (
    <nav class="verdicts" aria-label="Analyses">
      {manifest().analyses.map((entry) => (
        <button
          data-analysis={entry.id}
          aria-current={entry === analysis.value}
          title={`${entry.title} (${entry.id})`}
          onClick={() => openAnalysis(entry)}
        >
          <StatusMark status={entry.verdict} />
          <span class="title">{entry.title}</span>
          <span class={`status ${entry.verdict ?? "none"}`}>{verdictText(entry)}</span>
          <DoubtNames entry={entry} />
        </button>
      ))}
    </nav>
  );
}

function OtherLayers(): VNode | null {
  const others = manifest().analyses.filter((entry) => entry !== analysis.value && entry.layers.length > 0);
  const on = others.flatMap(({ layers }) => layers).filter(({ path }) => shown.value.has(path)).length;
  if (others.length === 0) return null;
  return (
    <Fold title="Layers of other analyses" count={on > 0 ? `${on} on` : undefined}>
      {others.map(({ id, title, layers }) => (
        <section key={id}>
          <h3>{title}</h3>
          <LayerList layers={layers} />
        </section>
      ))}
    </Fold>
  );
}

function Inputs(): VNode {
  const { inputs, stations, tool } = manifest();
  const counts = {
    stations_read: stations.read,
    rows_rejected: stations.rejected,
    [tool.name]: tool.version,
  };
  return (
    <Fold title="Inputs" count={inputs.length}>
      <Facts facts={factsOf(counts)} />
      <ul class="inputs">
        {inputs.map(({ role, path, sha256 }) => (
          <li title={`SHA-256 ${sha256}`}>
            {path} <span class="muted">{role}</span>
          </li>
        ))}
      </ul>
    </Fold>
  );
}

export function Sidebar(): VNode {
  const { warnings, assumptions, stage } = manifest();
  const unfinished =
    stage === "site" ? [] : [`The run stopped after its ${stage} stage, so this result is incomplete.`];
  return (
    <aside class="sidebar" aria-label="Study">
      <Verdicts />
      <Notes kind="warning" of="the study" notes={[...unfinished, ...warnings]} />
      <Notes kind="assumption" of="the study" notes={assumptions} />
      {analysis.value && <AnalysisView key={analysis.value.id} entry={analysis.value} />}
      <OtherLayers />
      <Inputs />
    </aside>
  );
}
