import type { VNode } from "preact";
import type { AnalysisEntry } from "../../pipeline/output/manifest/manifest.js";
import { currentOptions } from "../../pipeline/output/manifest/settings.js";
import { ChartFigure } from "./chart-figure.js";
import { Doubts } from "./doubts.js";
import { Download } from "./download.js";
import { Facts, factsOf } from "./facts.js";
import { LayerList } from "./layer-list.js";
import { Fold, Notes } from "./notes.js";

export function AnalysisView({ entry }: { entry: AnalysisEntry }): VNode {
  const { title, summary, warnings, assumptions, layers, charts, kmz, standards, statistics } = entry;
  return (
    <section class="analysis" aria-label={title}>
      <h2>{title}</h2>
      <p>{summary}</p>
      <Doubts entry={entry} />
      <Notes kind="warning" of="this analysis" notes={warnings} />
      <Notes kind="assumption" of="this analysis" notes={assumptions} />
      {layers.length > 0 && (
        <div class="heading">
          <h3>Layers</h3>
          {kmz && <Download path={kmz} title="the layers for Google Earth" text="KMZ" />}
        </div>
      )}
      <LayerList layers={layers} />
      {charts.map((chart) => (
        <ChartFigure chart={chart} />
      ))}
      <Fold title="Method and settings">
        <ul class="notes">
          {standards.map((standard) => (
            <li>{standard}</li>
          ))}
        </ul>
        <Facts title="Settings" facts={factsOf(currentOptions(entry))} />
        <Facts title="Work done" facts={factsOf(statistics)} />
      </Fold>
    </section>
  );
}
